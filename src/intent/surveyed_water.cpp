#include "intent/surveyed_water.hpp"

#include "core/order.hpp"
#include "import/survey_sea.hpp"
#include "kernels/areas.hpp"
#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "water/given_lakes.hpp"
#include "water/neighbours.hpp"

namespace upland {

namespace {

/// A larger survey is searched at this size.
constexpr int kLargestSide = 2049;
constexpr int kLeastLakeSamples = 24;
constexpr std::size_t kMostLakes = 500;
constexpr float kDeepestBed = 0.07F;  // In cells.

/// The least step between two neighbours, which is the rounding of a survey in whole metres.
float rounding_of(const Heightfield& heights) {
  float least = INFINITY;
  for (int i = 1; i < heights.count(); ++i) {
    if (heights[i] != heights[i - 1]) least = std::min(least, std::abs(heights[i] - heights[i - 1]));
  }
  return least;
}

/// Rounding makes level terraces of a gentle slope too. But those have lower ground along much of their edge, and only
/// one step up along the rest.
bool has_banks(const Heightfield& heights, const std::vector<int>& flat, float rounding) {
  constexpr float kMostOutlet = 0.06F;  // Of the shore.
  const float level = heights[flat[0]];
  float shore = 0.0F;
  float lower = 0.0F;
  float steep = 0.0F;
  for (const int at : flat) {
    visit_square(heights.size(), at, 1, [&](int beside) {
      shore += heights[beside] != level ? 1.0F : 0.0F;
      lower += heights[beside] < level ? 1.0F : 0.0F;
      steep += heights[beside] > level + 1.5F * rounding ? 1.0F : 0.0F;
    });
  }
  return lower <= kMostOutlet * shore && steep > 0.25F * shore;
}

/// Each level area that is at least three samples wide somewhere, and has banks. The largest is first.
std::vector<std::vector<int>> find_flats(const Heightfield& heights, float sea_level) {
  const float rounding = rounding_of(heights);
  std::vector<std::vector<int>> flats;
  ByteGrid is_seen(heights.size());
  for (int start = 0; start + 1 < heights.count(); ++start) {
    const float level = heights[start];
    if (is_seen[start] != 0 || heights[start + 1] != level || level <= sea_level) continue;
    int level_around = 0;
    visit_square(heights.size(), start, 1, [&](int beside) { level_around += heights[beside] == level ? 1 : 0; });
    if (level_around < 9) continue;
    std::vector<int> flat = {start};
    is_seen[start] = 1;
    for (std::size_t i = 0; i < flat.size(); ++i) {
      visit_square(heights.size(), flat[i], 1, [&](int beside) {
        if (heights[beside] == level && std::exchange(is_seen[beside], 1) == 0) flat.push_back(beside);
      });
    }
    if (flat.size() >= kLeastLakeSamples && has_banks(heights, flat, rounding)) flats.push_back(std::move(flat));
  }
  put_in_order(flats, [](const auto& a, const auto& b) { return a.size() > b.size(); });
  flats.resize(std::min(flats.size(), kMostLakes));
  return flats;
}

}  // namespace

void dig_bed(Heightfield& heights, const Window& window, const Lake& lake) {
  constexpr float kRounding = 0.005F;  // Metres.
  const auto cell = static_cast<float>(window.spacing);
  const Window part = Bounds::of(lake.window).part_of(window);
  Heightfield bed = crop(heights, window, part);
  update_lanes(
      bed,
      [&](F4 height, F4 shore) {
        const F4 offshore = max(-shore, splat(0.25F * cell));
        return ((abs(height - lake.level) < kRounding) & (shore < cell)) ? height - lake.depth * offshore / (offshore + cell) : height;
      },
      reproject(lake.shore, lake.window, part, Interpolation::kBilinear));
  paste(heights, window, bed, part);
}

SurveyedWater find_surveyed_water(const Heightfield& heights, double extent, float sea_level) {
  const Window whole = Window::centred(heights.size(), extent);
  const Window window = Window::centred(heights.size().at_most(kLargestSide), extent);
  const Heightfield samples = resize_by_repeating(heights, window.size);
  SurveyedWater water;
  for (const std::vector<int>& flat : find_flats(samples, sea_level)) {
    water.lakes.push_back(trace_lake(flat, window));
    water.lakes.back().level = samples[flat[0]];
    water.lakes.back().depth = kDeepestBed * static_cast<float>(whole.spacing);
    
  }
  if (min_max(samples).low >= sea_level) return water;
  ByteGrid polders = find_polders(samples, static_cast<float>(window.spacing), sea_level);
  if (covered_share(polders) == 0.0F) return water;
  // Each place goes with the nearest low ground, so the border between wet and dry lies on the dyke.
  spread_from(polders, mask_where(samples, [sea_level](float height) { return height < sea_level; }));
  water.polders = std::move(polders);
  return water;
}

}  // namespace upland
