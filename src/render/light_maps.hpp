#pragma once

#include "render/frame.hpp"
#include "render/tile_textures.hpp"

namespace upland {

/// Shadows and ambient occlusion, in three nested maps around the viewer. They are made from the tiles as seen from
/// above, so they know nothing of tile borders, and are only made again when the land, the sun or the place changes.
class LightMaps {
 public:
  explicit LightMaps(Quality quality);

  /// Renews one map that needs it, or all of them. Returns whether any still does.
  bool update(const Frame& frame, const Tiling& tiling, const TileCache& cache, const Selection& selection,
              const TileTextures& textures, bool all, DrawCounts& counts);
  void bind(gl::Program& program, glm::dvec3 eye) const;

 private:
  /// What a map shows.
  struct Subject {
    glm::dvec2 corner{};
    double width = 0.0;  // 0 for a map that is not in use.
    glm::vec2 to_sun{};
    Range heights;
    float lowest = 0.0F;
    std::uint64_t tiles = 0;  // A digest of those that it is drawn from.
    bool operator==(const Subject&) const = default;
  };
  struct Cascade {
    gl::Texture heights, light;
    Subject subject;
  };

  void draw(int index, const std::vector<glm::vec4>& tiles, const TileTextures& textures);

  std::vector<Cascade> cascades_;  // Nearest first.
  int next_ = 0;
  gl::Program height_program_;
  gl::Program light_program_;
  gl::Framebuffer framebuffer_;
  gl::VertexArray vertex_array_;
  gl::Buffer instances_;
};

}  // namespace upland
