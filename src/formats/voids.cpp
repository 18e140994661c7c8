#include "core/text.hpp"
#include "formats/image.hpp"
#include "kernels/areas.hpp"

namespace upland {
namespace {

/// Halves the grid until no holes are left, then fills each level's holes from the one below.
void fill_holes(Heightfield& field) {
  if (all_of(field, is_height)) return;
  Heightfield coarse = generate({(field.width() + 1) / 2, (field.height() + 1) / 2}, [&](int x, int y) {
    float sum = 0.0F;
    float count = 0.0F;
    for (int i = 0; i < 4; ++i) {
      const float value = field.clamped(2 * x + i % 2, 2 * y + i / 2);
      if (!is_height(value)) continue;
      sum += value;
      ++count;
    }
    return count > 0.0F ? sum / count : NAN;
  });
  fill_holes(coarse);
  std::vector<int> holes;
  for (int i = 0; i < field.count(); ++i) {
    if (is_height(field[i])) continue;
    holes.push_back(i);
    field[i] = bilinear(coarse, 0.5F * static_cast<float>(i % field.width()) - 0.25F,
                        0.5F * std::floor(static_cast<float>(1.0 * i / field.width())) - 0.25F);
  }
  for (int pass = 0; pass < 8; ++pass) {
    for (const int hole : holes) {
      const int x = hole % field.width();
      const int y = hole / field.width();
      field[hole] = 0.25F * (field.clamped(x - 1, y) + field.clamped(x + 1, y) + field.clamped(x, y - 1) +
                             field.clamped(x, y + 1));
    }
  }
}

/// Many surveys leave the sea out. Sets voids that reach the edge, and whose rim is at about sea level, to 0. Returns
/// how many samples that was.
int flood_open_voids(Heightfield& heights) {
  const Range range = known_range(heights);
  const float shore = std::min(0.05F * range.high, 25.0F);
  if (std::abs(range.low) > shore) return 0;
  const Areas voids =
      find_areas(map_samples([](float height) -> std::uint8_t { return is_height(height) ? 0 : 1; }, heights));
  std::vector<int> low_rim(voids.list.size());  // Less the rim that is high.
  for_each_border(voids.ids, [&](int here, int there) {
    if (is_height(heights[there])) low_rim[voids.ids[here]] += heights[there] <= shore ? 1 : -2;
  });
  int flooded = 0;
  for (int i = 0; i < heights.count(); ++i) {
    if (is_height(heights[i]) || voids.list[voids.ids[i]].on_edge == 0 || low_rim[voids.ids[i]] <= 0) continue;
    heights[i] = 0.0F;
    ++flooded;
  }
  return flooded;
}

}  // namespace

Range known_range(const Heightfield& values) {
  Range range = {INFINITY, -INFINITY};
  for (const float value : values) {
    if (is_height(value)) range = range.with({value, value});
  }
  return range;
}

void mark_untagged_voids(Dataset& dataset) {
  constexpr std::array kMarks = {-999999.0F, -99999.0F, -32768.0F, -32767.0F, -9999.0F,
                                 -999.0F,    99999.0F,  65535.0F,  32767.0F,  9999.0F};
  constexpr float kLeastGap = 400.0F;
  for (const float mark : kMarks) {
    if (!contains(dataset.values, mark)) continue;
    Range rest = {INFINITY, -INFINITY};
    for (const float value : dataset.values) {
      if (is_height(value) && value != mark) rest = rest.with({value, value});
    }
    const float gap = mark < 0.0F ? rest.low - mark : mark - rest.high;
    // Land that was stretched to fill its integers reaches their ends by degrees.
    if (rest.span() < 0.0F || gap < std::max(kLeastGap, 0.15F * std::min(rest.span(), 30000.0F))) continue;
    std::replace(dataset.values.begin(), dataset.values.end(), mark, NAN);
    dataset.notes.push_back("It does not say so, but " + to_text(mark) + " is taken to mean no data.");
  }
}

void fill_no_data(Dataset& dataset) {
  auto missing = dataset.values.count() - count_where(dataset.values, is_height);
  if (missing == dataset.values.count()) throw Error("it holds no heights: every sample is marked as no data.");
  if (missing > 0 && dataset.in_metres) {
    const int flooded = flood_open_voids(dataset.values);
    if (flooded > 0)
      dataset.notes.push_back(grouped(flooded) + " samples off its coast had no data, and are taken as sea.");
    missing -= flooded;
  }
  if (missing == 0) return;
  dataset.notes.push_back(grouped(static_cast<double>(missing)) +
                          " samples had no data, and were filled from those around them.");
  fill_holes(dataset.values);
}

}  // namespace upland
