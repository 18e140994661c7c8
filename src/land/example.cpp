#include "land/example.hpp"

#include "core/order.hpp"
#include "core/ranges.hpp"
#include "kernels/resample.hpp"
#include "land/rung.hpp"

namespace upland {
namespace {

/// A survey is looked over at no more places than this along a side.
constexpr int kMostPlaces = 513;
/// Samples this near to a window's edge do not count.
constexpr int kRim = 4;
/// Each of a survey's samples is a mean of the ground within about this many of its cells.
constexpr float kInstrumentBlur = 0.48F;
constexpr float kLeastBlur = 0.1F;
/// Even gentle ground is uneven from one sample to the next, by about this share of a cell. Any more is noise.
constexpr float kRealSpeckle = 0.012F;

/// The ground around one sample.
struct Spot {
  float slope = 0.0F;
  /// What is left when every plane, ridge and valley along the grid is taken out, for noise of a standard deviation
  /// of 1 (Immerkær, "Fast Noise Variance Estimation").
  float speckle = 0.0F;
  bool is_level = true;
};

Spot spot_at(const Heightfield& heights, int x, int y, glm::dvec2 cell) {
  const auto at = [&](int east, int south) { return heights.clamped(x + east, y + south); };
  Spot spot{.slope = length((at(2, 0) - at(-2, 0)) / static_cast<float>(4.0 * cell.x),
                            (at(0, 2) - at(0, -2)) / static_cast<float>(4.0 * cell.y))};
  for (int south = -1; south <= 1; ++south) {
    for (int east = -1; east <= 1; ++east) {
      spot.speckle += (east == 0 ? -2.0F : 1.0F) * (south == 0 ? -2.0F : 1.0F) * (at(east, south) - at(0, 0)) / 6.0F;
      spot.is_level = spot.is_level && at(east, south) == at(0, 0);
    }
  }
  return spot;
}

/// Real forms fade on gentle ground, and noise does not.
float noise_of(const std::vector<Spot>& spots) {
  constexpr float kMedianOfNormal = 0.6745F;  // Of its size, in standard deviations.
  const float gentle = quantile(mapped(spots, &Spot::slope), 0.33F);
  std::vector<float> speckles;
  for (const Spot& spot : spots) {
    if (spot.slope <= gentle) speckles.push_back(std::abs(spot.speckle));
  }
  return quantile(std::move(speckles), 0.5F) / kMedianOfNormal;
}

}  // namespace

Example::Example(const Heightfield& heights, glm::dvec2 ground, const ByteGrid& voids)
    : heights_(heights), ground_(ground), land_(heights.size().at_most(kMostPlaces)) {
  const auto last = [](Size size) { return glm::max(glm::dvec2(size.width - 1, size.height - 1), 1.0); };
  const glm::dvec2 cell = ground / last(heights.size());
  cell_ = std::max(cell.x, cell.y);
  // What lies wholly under zero is a basin, or another planet.
  const float sea = min_max(heights).high > 0.0F ? 0.0F : -INFINITY;
  const ByteGrid filled = voids.empty() ? ByteGrid(land_.size()) : resize_by_repeating(voids, land_.size());
  std::vector<Spot> spots;
  double slopes = 0.0;
  for (int i = 0; i < land_.count(); ++i) {
    const glm::ivec2 at =
        glm::round(glm::dvec2(i % land_.width(), i / land_.width()) * last(heights.size()) / last(land_.size()));
    const Spot spot = spot_at(heights, at.x, at.y, cell);
    if (filled[i] != 0 || heights(at.x, at.y) <= sea || spot.is_level) continue;
    land_[i] = 1.0F;
    slopes += spot.slope;
    spots.push_back(spot);
  }
  land_samples_ = static_cast<double>(spots.size()) * heights.count() / land_.count();
  mean_slope_ = static_cast<float>(slopes / std::max<double>(spots.size(), 1.0));
  if (heights.size().longer() > 2 * kMostPlaces)
    reduced_ = resize(heights, heights.size().with_longer(2 * kMostPlaces));
  noise_ = std::sqrt(std::max(square(noise_of(spots)) - square(kRealSpeckle * static_cast<float>(cell_)), 0.0F));
}

float Example::blur_at(double spacing) const {
  return std::max(kInstrumentBlur * static_cast<float>(cell_ / spacing), kLeastBlur);
}

float Example::noise_at(double spacing) const { return noise_ * static_cast<float>(std::min(cell_ / spacing, 1.0)); }

Heightfield Example::resampled(const Heightfield& field, const Window& window) const {
  const auto taps = [&](int given, double length, int count, double first) {
    const double per_metre = (given - 1) / length;
    return make_taps({given, count, first * per_metre, window.spacing * per_metre}, Interpolation::kCubic);
  };
  return apply_taps(field, taps(field.width(), ground_.x, window.size.width, window.x(0)),
                    taps(field.height(), ground_.y, window.size.height, window.y(0)));
}

Heightfield Example::heights(const Window& window) const {
  const bool is_coarse = !reduced_.empty() && window.spacing * reduced_.width() > 2.0 * ground_.x;
  return resampled(is_coarse ? reduced_ : heights_, window);
}

Heightfield Example::counted(const Window& window) const {
  constexpr float kLeastLand = 0.8F;
  const Heightfield land = soften(resampled(land_, window), 2.0F);
  return generate(window.size, [&](int x, int y) {
    const int in = std::min({x, y, window.size.width - 1 - x, window.size.height - 1 - y});
    return in >= kRim && land(x, y) > kLeastLand ? 1.0F : 0.0F;
  });
}

}  // namespace upland
