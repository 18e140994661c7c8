#pragma once

#include <vector>

#include "kernels/resample.hpp"

/// Smooth surfaces through given samples, by radial basis functions (Hoekveen, "Infinite 3D Worlds").
namespace upland {

/// Gaussians centred on a grid of `samples`, each worth `overlap` at its neighbour. They are separable, so one small
/// system along each axis replaces the large one. The maps place the output among the samples.
Heightfield interpolate_gaussian_rbf(const Heightfield& samples, const AxisMap& across, const AxisMap& down,
                                     double overlap = 0.15);

struct RbfCentre {
  float x = 0.0F;
  float y = 0.0F;
};

/// Inverse multiquadrics, 1/√(1 + (εr)²), on scattered centres. The system is factored once, for any number of uses.
class MultiquadricRbf {
 public:
  MultiquadricRbf(std::span<const RbfCentre> centres, float epsilon);

  [[nodiscard]] const std::vector<RbfCentre>& centres() const { return centres_; }
  /// The surface through one value at each centre. Where the window is much finer than 1/ε, the sums are taken on a
  /// coarser one and interpolated.
  [[nodiscard]] Heightfield interpolate(std::span<const float> values, const Window& window) const;

 private:
  std::vector<RbfCentre> centres_;
  float epsilon_;
  Grid<double> factor_;
};

}  // namespace upland
