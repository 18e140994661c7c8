#pragma once

#include "render/light_maps.hpp"
#include "render/tree_shadows.hpp"

namespace upland {

/// Draws the 3D view into a texture of its own, so that the panels can change without the land being drawn again.
class Renderer {
 public:
  explicit Renderer(const TileCache& cache);

  /// Slow upkeep is spread over frames unless `finish` is set. Returns whether some is left.
  bool draw(const Frame& frame, const Tiling& tiling, TileCache& cache, const Selection& selection, bool finish);
  /// Puts the last picture on the bound framebuffer's viewport.
  void present();
  /// The last picture. Alpha is 0 where no ground or tree was drawn.
  [[nodiscard]] Picture read_picture() const;
  [[nodiscard]] DrawCounts counts() const { return counts_; }

 private:
  /// The shaders and maps of one quality.
  struct Kit {
    explicit Kit(Quality quality);
    gl::Program terrain, sky, trees;
    LightMaps light_maps;
    std::optional<TreeShadows> tree_shadows;  // Not at low quality.
  };
  struct Target {
    Target(Size size, int sample_count);
    int samples;
    gl::Texture colours;
    gl::Framebuffer plain, multisampled;
    gl::Renderbuffer depths, sampled_colours;
  };

  void draw_ground(const Frame& frame, const Tiling& tiling, const Selection& selection);

  TileTextures textures_;
  gl::Texture noise_, cells_;
  gl::Program present_;
  gl::VertexArray patch_array_;
  gl::Buffer patch_vertices_, patch_indices_, patch_instances_;
  std::array<std::optional<Kit>, 3> kits_;  // Kept, as a slow machine changes quality whenever the view comes to rest.
  Kit* kit_ = nullptr;
  std::optional<Target> target_;
  Forest forest_;
  bool smooth_edges_ = false;
  DrawCounts counts_;
};

}  // namespace upland
