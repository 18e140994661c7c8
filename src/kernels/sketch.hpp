#pragma once

#include <cstdint>
#include <vector>

#include "core/grid.hpp"

/// Turns drawings and coarse images into surfaces. Values run from 0 to 1.
namespace upland {

/// The values that fill flat areas of a drawing, lowest first, and the share of the image that those areas cover.
struct FlatLevels {
  std::vector<float> levels;
  float coverage = 0.0F;
};

FlatLevels find_flat_levels(const Heightfield& image);

struct SketchOptions {
  std::uint32_t seed = 0;
  float slope_width = 0.03F;  // As a share of the longer side.
  float outline = 0.5F;       // How far outlines wander, from 0 to 1.

  float sea_level = 0.1F;    // Where the coast lands in the result.
  float coast_width = 0.0F;  // If it is wider than `slope_width`, the lowest land rises from the sea over this.
  /// The distance from the coast in samples, if the lowest level is a sea. The coast does not wander.
  Heightfield inland;
};

/// Replaces the cliffs between a drawing's flat levels by slopes, and its drawn outlines by natural ones.
Heightfield slopes_from_sketch(const Heightfield& sketch, const std::vector<float>& levels,
                               const SketchOptions& options);

/// Pushes `field` about with noise, by up to about `reach` samples.
Heightfield warp_by_noise(const Heightfield& field, std::uint32_t seed, float reach);
ByteGrid warp_by_noise(const ByteGrid& labels, std::uint32_t seed, float reach);
/// The reach of an `outline` of one, as a share of the longer side.
constexpr float kOutlineReach = 0.05F;

/// A smooth surface that stays within half of `step` of an image that was rounded to such steps.
Heightfield remove_terraces(const Heightfield& image, float step);

}  // namespace upland
