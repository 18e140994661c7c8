#include "core/hash.hpp"
#include "water/channels.hpp"
#include "water/nearness.hpp"
#include "water/neighbours.hpp"
#include "water/network.hpp"
#include "world/rivers.hpp"

namespace upland {
namespace {

/// Makes mouths of the samples that are in the trunks' lakes, or that their valleys pass through.
void add_trunk_outlets(Catchment& catchment, Watershed& watershed, const WaterSet& trunks) {
  const Window& window = catchment.window;
  const Bounds bounds = Bounds::of(window);
  const auto add = [&](int at, const Mouth& mouth) {
    if (!watershed.is_open(at)) return;
    // Ground that lies well below a trunk finds another way, or its stream would have to be banked up.
    watershed.add_outlet(at, mouth.point.level - 0.2F * static_cast<float>(window.spacing));
    catchment.mouths[at] = mouth;
  };
  for (const LakeSample& sample : lake_samples(trunks, window)) {
    const RiverPoint point{window.x_of(sample.index), window.y_of(sample.index), sample.level};
    if (sample.shore < -0.3F * window.spacing) add(sample.index, {Ending::kLake, sample.lake, nullptr, point});
  }
  // A stream that comes near is taken in, or it would run on beside the trunk.
  const auto cell = static_cast<float>(window.spacing);
  const std::vector<Reach> reaches = reaches_within(trunks, bounds.grown(3.0 * cell), Course::kValley, 0.5 * cell);
  const Grid<Nearness> nearness = find_nearness(reaches, window, [cell](const Reach&, const Station&) {
    return Influence{0.0F, 2.3F * cell, 0.0F};
  });
  for (int at = 0; at < nearness.count(); ++at) {
    if (nearness[at].reach < 0) continue;
    const Reach& reach = reaches[nearness[at].reach];
    const Station station = between(reach.from, reach.to, nearness[at].share);
    add(at, {Ending::kRiver, reach.river->id, reach.river, {station.at.x, station.at.y, station.level}});
  }
}

/// Whether the district that owns the `mouth` holds the `sample` well within its window.
bool is_seen_from(const Window& window, int mouth, int sample) {
  constexpr int kSight = kDistrictCells / 2 + kDistrictMargin - 8;
  const auto is_seen = [](std::int64_t from, std::int64_t at) {
    return std::abs(at - kDistrictCells * floor_divide(from + kDistrictCells / 2, kDistrictCells)) < kSight;
  };
  const int width = window.size.width;
  return is_seen(window.left + mouth % width, window.left + sample % width) &&
         is_seen(window.top + mouth / width, window.top + sample / width);
}

/// A crater's stream may end so far away that the district which draws it cannot see the crater. That one is taken from
/// the catchment's basins, and gets a lake with no outflow from the district that it lies in.
std::vector<Lake> fill_lone_craters(Catchment& catchment, const Watershed& watershed, Hydrology hydrology) {
  hydrology.lakes = 0.0F;
  const Size size = catchment.window.size;
  std::vector<Lake> lakes;
  ByteGrid unvisited = catchment.basins;
  for (int start = 0; start < unvisited.count(); ++start) {
    if (unvisited[start] == 0) continue;
    const std::vector<int> crater = joined_to(start, size, [&](int at) { return catchment.basins[at] != 0; });
    for (const int at : crater) unvisited[at] = 0;
    const int bottom = least_by(crater, [&](int at) { return catchment.ground[at]; });
    int end = bottom;
    while (end >= 0 && watershed.next[end] != end) end = watershed.next[end];
    if (end < 0 || (lies_within(size, end, 1) && is_seen_from(catchment.window, end, bottom))) continue;
    for (const int at : crater) catchment.basins[at] = 0;
    if (!lies_within(size, bottom, kDistrictMargin)) continue;
    const RiverPoint outlet{catchment.window.x_of(end), catchment.window.y_of(end)};
    Catchment alone{.window = catchment.window,
                    .ground = catchment.ground,
                    .rain = catchment.rain,
                    .basins = ByteGrid(size),
                    .mouths = {{end, {.ending = Ending::kEdge, .point = outlet}}},
                    .valley_area = INFINITY,
                    .lake_cells = catchment.lake_cells};
    for (const int at : crater) alone.basins[at] = 1;
    for (Lake& lake : make_waters(alone, watershed, hydrology).lakes) lakes.push_back(std::move(lake));
  }
  return lakes;
}

}  // namespace

Window district_window(const Country& country, std::int64_t x, std::int64_t y) {
  return Window{{kDistrictCells, kDistrictCells},
                std::ldexp(country.extent, -kTributaryRung),
                x * kDistrictCells - kDistrictCells / 2,
                y * kDistrictCells - kDistrictCells / 2}
      .grown(kDistrictMargin);
}

Waters find_tributaries(Heightfield ground, ByteGrid craters, const Window& window, const WaterSet& trunks,
                        const Country& country, const Tableland& tableland, const Bounds& outline) {
  const auto cell = static_cast<float>(window.spacing);
  const Hydrology& hydrology = country.hydrology;
  tableland.finish_bare(ground, window);
  Catchment catchment{.window = window,
                      .ground = std::move(ground),
                      .rain = Heightfield(window.size, cell * cell),
                      .basins = std::move(craters),
                      .valley_area = std::min(hydrology.wet_area, static_cast<float>(square(country.extent)) / 300.0F),
                      .pit_depth = 0.08F * cell,
                      .incision = 0.15F,
                      .lake_cells = 8.0F,
                      .keep_out = outline};
  const Heightfield ways = roughened(catchment.ground, window, derive_seed(hydrology.seed, 9));
  Watershed watershed(turned_from(outline, ways, window, 7.0F, 0.5F, derive_seed(hydrology.seed, 10)));
  const Bounds model = outline.grown(cell);
  const auto lies_in = [&](const Bounds& bounds, int at) { return bounds.holds(window.x_of(at), window.y_of(at)); };
  add_sea_outlets(catchment, watershed, country.sea_level);
  add_trunk_outlets(catchment, watershed, trunks);
  std::erase_if(catchment.mouths, [&](const auto& mouth) {
    return !lies_within(window.size, mouth.first, kDistrictMargin) || lies_in(outline, mouth.first);
  });
  if (model.meets(Bounds::of(window))) {
    // Slopes that run down into the model are left to it. Nothing else may drain through it, for it cannot be cut.
    const std::vector<int> ends = descent_ends(watershed, ways);
    for (int at = 0; at < window.size.count(); ++at) {
      if (watershed.is_open(at) && (lies_in(model, at) || lies_in(outline.grown(-cell), ends[at]))) watershed.close(at);
    }
  }
  for (int at = 0; at < window.size.count(); ++at) {
    if (!lies_within(window.size, at, 1) && watershed.is_open(at)) watershed.add_outlet(at);
  }
  watershed.spread();
  std::vector<Lake> lone = fill_lone_craters(catchment, watershed, hydrology);
  Waters waters = make_waters(catchment, watershed, hydrology);
  std::move(lone.begin(), lone.end(), std::back_inserter(waters.lakes));
  return waters;
}

}  // namespace upland
