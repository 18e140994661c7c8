#include "world/survey_match.hpp"

#include "core/order.hpp"
#include "import/reading.hpp"
#include "kernels/filters.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// The sample is this many extents wide. It is eroded from this many cells to the extent, up to that many.
constexpr double kSampleExtents = 2.5;
constexpr int kFirstCells = 32;
constexpr int kLastCells = 128;
constexpr int kTrials = 2;
/// Coasts and the valleys of great rivers steepen the world by about this much more than the sample.
constexpr float kLeftOut = 1.14F;
/// The land falls to the sea by this share of the survey's steep slope, and by no more than the second.
constexpr float kSeawardShare = 0.06F;
constexpr float kMostSeaward = 0.012F;

struct Relief {
  float median = 0.0F;       // Of the heights.
  float steep_slope = 0.0F;  // The 90th percentile.
};

/// Of the ground above `sea`. It is 0 if there is none.
Relief relief_of(const Heightfield& ground, double spacing, float sea) {
  const Heightfield all_slopes = slopes(ground, static_cast<float>(spacing));
  std::vector<float> heights, steepness;
  for (int i = 0; i < ground.count(); ++i) {
    if (ground[i] <= sea) continue;
    heights.push_back(ground[i]);
    steepness.push_back(all_slopes[i]);
  }
  return {quantile(heights, 0.5F), quantile(steepness, 0.9F)};
}

/// In the recipe's metres.
Heightfield small_survey(const Source& survey, const Recipe& recipe, int cells) {
  // A large one is not read whole, for each of the world's threads does this.
  const Heightfield some = resize_by_repeating(survey.values, survey.values.size().at_most(8 * cells + 1));
  return map_lanes([bounds = recipe.bounds()](F4 share) { return bounds.low + share * bounds.span(); },
                   resize(stretched_to_unit(some), recipe.size().with_longer(cells + 1)));
}

Relief eroded_relief(const HeightSource& uplands, float height, Country country, int cells) {
  country.sea_level = country.mouth_level = -height;
  const Bounds sample = Bounds::around(0.0, 0.0, 0.5 * kSampleExtents * country.extent);
  Window window = sample.window(country.extent / kFirstCells, 0);
  Rung rung = Rung::bare(window, height * uplands(window));
  while (true) {
    weather(rung, {Heightfield(window.size, country.sea_level), rock_hardness(country, window), {}}, country);
    if (window.spacing * cells < 1.5 * country.extent) return relief_of(rung.heights(), window.spacing, -INFINITY);
    window = window.covering(0.5 * window.spacing, 0);
    rung = enlarge(rung, window, country);
  }
}

}  // namespace

std::optional<SurveyMatch> match_survey(const Source& survey, const Recipe& recipe, const Country& country,
                                        const HeightSource& uplands) {
  int cells = kLastCells;
  while (cells > kFirstCells && cells > survey.values.size().longer()) cells /= 2;
  const Relief given = relief_of(small_survey(survey, recipe, cells), country.extent / cells, country.sea_level);
  const float span = country.dry.span();
  if (given.steep_slope <= 0.0F || span <= 0.0F) return {};
  float height = 0.6F * span;
  float median = 0.0F;
  for (int trial = 0; trial < kTrials; ++trial) {
    const Relief made = eroded_relief(uplands, height, country, cells);
    median = made.median / height;
    height = std::min(height * given.steep_slope / (kLeftOut * made.steep_slope + 1e-9F), span);
  }
  const float floor = std::clamp(given.median - country.dry.low - median * height, 0.0F, span - height);
  const auto fall = static_cast<float>(std::min(kSeawardShare * given.steep_slope, kMostSeaward) * country.extent);
  return SurveyMatch{{floor, floor + height}, std::clamp((given.median - country.sea_level) / fall, 1.0F, 100.0F)};
}

}  // namespace upland
