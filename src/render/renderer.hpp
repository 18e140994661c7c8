#pragma once

#include "render/light_maps.hpp"
#include "render/prop_shadows.hpp"
#include "render/turf.hpp"

namespace upland {

/// Draws the 3D view into a texture of its own, so that the panels can change without the land being drawn again.
class Renderer {
 public:
  explicit Renderer(const TileCache& cache);

  /// Slow upkeep is spread over frames unless `finish` is set. Returns whether some is left.
  bool draw(const Frame& frame, const Tiling& tiling, TileCache& cache, const Selection& selection, bool finish);
  /// Puts the last picture on the bound framebuffer's viewport, which has this size. One of another shape is cropped.
  void present(Size viewport);
  /// The last picture, as present() shows it.
  [[nodiscard]] Picture read_shown();
  [[nodiscard]] DrawCounts counts() const { return counts_; }

 private:
  /// The shaders and maps of one quality.
  struct Kit {
    explicit Kit(Quality quality);
    gl::Program terrain, sky;
    std::optional<gl::Program> cards, meshes, turf;  // Compiled when they first come into view.
    LightMaps light_maps;
    std::optional<PropShadows> shadows;  // Not at low quality.
  };
  struct Target {
    Target(Size size, int sample_count);
    int samples;
    gl::Texture colours;
    gl::Framebuffer plain, multisampled;
    gl::Renderbuffer depths, sampled_colours;
    std::optional<gl::Texture> mean;  // Of the samples so far.
  };

  using Prepare = std::function<gl::Program&(gl::Program&)>;
  void draw_props(const Frame& frame, const Tiling& tiling, const TileCache& cache, const Prepare& prepare);
  void blend_into_mean(const Frame& frame);
  void copy(const gl::Texture& picture, bool smooths_edges, glm::vec2 shown = glm::vec2(1.0F));
  void draw_ground(const Frame& frame, const Tiling& tiling, const Selection& selection);

  TileTextures textures_;
  gl::Texture noise_, cells_;
  gl::Texture materials_;  // Blank until the assets have come.
  std::optional<PropModels> models_;
  BridgeModels bridges_;
  gl::Program present_;
  gl::VertexArray patch_array_;
  gl::Buffer patch_vertices_, patch_indices_, patch_instances_;
  std::array<std::optional<Kit>, 3> kits_;  // Kept, as a slow machine changes quality whenever the view comes to rest.
  Kit* kit_ = nullptr;
  std::optional<Target> target_;
  std::array<Forest, 2> forests_ = {Forest(Forest::Storey::kTrees), Forest(Forest::Storey::kUndergrowth)};
  Turf turf_;
  gl::Framebuffer spare_;
  bool is_refined_ = false;
  bool smooth_edges_ = false;
  DrawCounts counts_;
};

}  // namespace upland
