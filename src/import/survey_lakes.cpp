#include "import/survey_lakes.hpp"

#include "core/limits.hpp"
#include "core/order.hpp"
#include "water/neighbours.hpp"

namespace upland {
namespace {

constexpr int kLeastLakeSamples = 24;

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

}  // namespace

std::vector<std::vector<int>> find_flat_lakes(const Heightfield& heights, float sea_level) {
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
  flats.resize(std::min(flats.size(), limits::kMaxGivenLakes));
  return flats;
}

}  // namespace upland
