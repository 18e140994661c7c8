#pragma once

#include <vector>

#include "kernels/resample.hpp"

/// Smoothing in the spatial domain. Samples past an edge repeat it.
namespace upland {

/// One side of a symmetric kernel, centre first. Both sides together sum to one.
using HalfKernel = std::vector<float>;

HalfKernel mean_kernel(int radius);
HalfKernel gaussian_kernel(float sigma);
/// Radius 2 is the row 1 4 6 4 1.
HalfKernel binomial_kernel(int radius);

/// Applies `kernel` along both axes.
Heightfield convolve(const Heightfield& field, const HalfKernel& kernel);

/// A Gaussian along one axis as two narrower ones, with only every few samples kept between them. It costs the same for
/// any sigma from kMinSplitSigma up, and is good to about 1e-5 of the field's range.
struct SplitGaussian {
  SplitGaussian(int count, float sigma);
  AxisTaps there, back;
};
constexpr float kMinSplitSigma = 4.5F;

/// Close to a Gaussian blur, at a cost that does not grow with `sigma`.
Heightfield blur(const Heightfield& field, float sigma);

constexpr int kMaxMedianRadius = 3;

/// The median of each square of side 2 · radius + 1.
Heightfield median(const Heightfield& field, int radius);

/// The commonest value in each square of side 2 · radius + 1. A tie goes to the centre, or else to the lowest value.
ByteGrid majority(const ByteGrid& labels, int radius);

}  // namespace upland
