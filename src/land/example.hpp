#pragma once

#include "core/window.hpp"

namespace upland {

/// A survey whose kind of land is to be learnt.
class Example {
 public:
  /// `heights` is in metres, and must outlast the example. It spans `ground`, in metres from its first sample to its
  /// last. `voids` is stretched over it, and marks where it has been filled in. It may be empty.
  Example(const Heightfield& heights, glm::dvec2 ground, const ByteGrid& voids = {});

  [[nodiscard]] Bounds bounds() const { return {0.0, 0.0, ground_.x, ground_.y}; }
  /// Whether it has the forms of a rung of that spacing.
  [[nodiscard]] bool resolves(double spacing) const { return spacing > 0.85 * cell_; }
  /// The standard deviation of its noise in metres, which is left in samples that are `spacing` apart.
  [[nodiscard]] float noise_at(double spacing) const;
  /// How far its instrument has blurred it, as a standard deviation in such samples.
  [[nodiscard]] float blur_at(double spacing) const;
  /// The samples that are of surveyed land, and their mean slope.
  [[nodiscard]] double land_samples() const { return land_samples_; }
  [[nodiscard]] float mean_slope() const { return mean_slope_; }

  [[nodiscard]] Heightfield heights(const Window& window) const;
  /// 1 well within the window and its surveyed land, and 0 near voids, the sea and lakes.
  [[nodiscard]] Heightfield counted(const Window& window) const;

 private:
  [[nodiscard]] Heightfield resampled(const Heightfield& field, const Window& window) const;

  const Heightfield& heights_;
  glm::dvec2 ground_;
  double cell_;          // Its longer side.
  Heightfield reduced_;  // Of a large one, so that coarse windows need not read it all. Otherwise it is empty.
  Heightfield land_;
  double land_samples_ = 0.0;
  float mean_slope_ = 0.0F;
  float noise_ = 0.0F;
};

}  // namespace upland
