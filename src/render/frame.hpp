#pragma once

#include "assets/view_assets.hpp"
#include "gpu/gl.hpp"
#include "project/recipe.hpp"
#include "scene/selection.hpp"

namespace upland {

enum class Quality { kLow, kMedium, kHigh };

/// A tint over the ground.
struct Overlay {
  const gl::Texture* picture = nullptr;  // Null for none.
  std::uint64_t revision = 0;
  glm::dvec4 bounds{};  // West, north, east and south.
  bool operator==(const Overlay&) const = default;
};

/// Everything that decides one picture, beside the tiles.
struct Frame {
  Recipe recipe;
  Camera camera;
  Size size;  // In pixels.
  Quality quality = Quality::kHigh;
  double time = 0.0;   // Of waves and clouds, in seconds.
  double focus = 0.0;  // How far ahead the viewer is looking, in the model view.
  glm::dvec4 brush{};  // Its centre east and south, its radius or 0, and the share of that which is solid.
  bool wireframe = false;
  bool colour_by_level = false;
  double grid = 0.0;  // The distance between its lines, or 0.
  Overlay overlay;
  std::shared_ptr<const Works> works;        // Null if there are none.
  std::shared_ptr<const ViewAssets> assets;  // Null until they have been made.

  /// From 1 on, the frames of a view at rest are each moved by part of a pixel, and the mean of the last few is shown.
  int sample = 0;
  int samples_kept = 0;

  bool operator==(const Frame&) const = default;
};

struct DrawCounts {
  int triangles = 0;
  int draw_calls = 0;
};

/// The height of the longest waves.
inline float wave_height(const Recipe& recipe) {
  return recipe->view.water ? 0.11F * square(recipe->view.wave_height) * static_cast<float>(recipe->view.wave_length)
                            : 0.0F;
}

/// Sets the uniforms of view.glsl and air.glsl that follow from the frame alone.
void set_atmosphere(gl::Program& program, const Frame& frame, const Tiling& tiling);

bool is_underwater(const Frame& frame, const Tiling& tiling);

/// Tells the terrain's program what it needs of the ground's settings, beside what the tiles hold.
void set_ground_look(gl::Program& program, const Recipe& recipe);

}  // namespace upland
