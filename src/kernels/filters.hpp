#pragma once

#include <cstdint>
#include <vector>

#include "core/colour.hpp"
#include "core/grid.hpp"
#include "kernels/resample.hpp"

/// Filters in the spatial domain: smoothing, distances, slopes and tiling. In smoothing, samples past an edge repeat
/// it.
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

/// The variance, in samples squared, that halving and doubling add between them.
constexpr float kPyramidVariance = 2.0F;

/// Halves `field`, convolves that with `kernel`, and doubles it again (Burt and Adelson, "The Laplacian Pyramid as a
/// Compact Image Code"). A sample's result depends a little on whether it is odd or even, so pieces that must meet to
/// the bit need convolve().
Heightfield convolve_halved(const Heightfield& field, const HalfKernel& kernel);

/// The distance in samples from each sample to the nearest marked one; a huge value if none is marked
/// (Felzenszwalb and Huttenlocher, "Distance Transforms of Sampled Functions").
Heightfield distance_to(const ByteGrid& marked);

/// The distance in samples to the outline of the ground above `level`: positive inside it, negative outside.
Heightfield signed_distance(const Heightfield& field, float level);

/// A normal map from 3×3 Sobel slopes: red is east, green is north (the "green up" convention) and blue is up.
Picture sobel_normals(const Heightfield& heights, float cell_size);

/// Rise over run at each sample.
Heightfield slopes(const Heightfield& heights, float cell_size);

/// What must be the same on the two sides of a seam.
enum class Match { kValues, kSlopes };

/// Makes a field tile: makes the last row and column equal the first, and by default their slopes too. What opposite
/// edges disagree on is split by wavelength, and each part is made up over about its own length (after Burt and
/// Adelson, "A Multiresolution Spline with Application to Image Mosaics"), so nothing is blurred or flattened.
void close_seams(Heightfield& field, Match match = Match::kSlopes);

/// A field that tiles, with `border` more samples of its neighbours all round.
Heightfield tiled(const Heightfield& field, int border);

struct FeaturePointOptions {
  std::uint32_t seed = 0;
  float cell_size = 4.0F;   // In samples; one or more.
  int points_per_cell = 2;  // 1 to 4.
  int nearest = 4;          // 1 to 8.
};

/// Softens and roughens hard edges: each sample becomes a weighted mean of the bitmap at its nearest scattered
/// points (Sima and Sabou). A point's weight falls to zero as it stops being one of them, so no creases show.
Heightfield smooth_by_feature_points(const Heightfield& bitmap, const FeaturePointOptions& options);

}  // namespace upland
