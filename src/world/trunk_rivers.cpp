#include "core/hash.hpp"
#include "water/network.hpp"
#include "world/rivers.hpp"

namespace upland {
namespace {

/// The cells that must drain to a valley for it to be a trunk.
constexpr float kTrunkCells = 14.0F;
/// How near to the model a trunk may run, in cells.
constexpr double kClearance = 0.6;

/// Closes the samples whose steepest way down ends outside the province's square. Every province that sees a sample
/// finds the same end, so none shares it with another.
void close_other_provinces(Watershed& watershed, const Heightfield& ways) {
  const std::vector<int> ends = descent_ends(watershed, ways);
  for (int at = 0; at < ways.count(); ++at) {
    if (watershed.is_open(at) && !lies_within(ways.size(), ends[at], kProvinceMargin)) watershed.close(at);
  }
}

/// A place on the model's edge, and the samples that lie straight out from it.
struct Gate {
  glm::dvec2 at, outward;

  Gate(const RiverPoint& point, const Bounds& outline) : at(place_of(point)) {
    const bool is_side = outline.east - std::abs(at.x) < outline.south - std::abs(at.y);
    outward = is_side ? glm::dvec2(std::copysign(1.0, at.x), 0.0) : glm::dvec2(0.0, std::copysign(1.0, at.y));
  }

  [[nodiscard]] int sample(const Window& window, int step) const {
    const glm::dvec2 cells =
        (at - glm::dvec2(window.x(0), window.y(0))) / window.spacing + outward * (kClearance + 0.51 + step);
    return round_to_int(cells.y) * window.size.width + round_to_int(cells.x);
  }
};

bool enters_model(const River& river, const Bounds& outline) {
  const RiverPoint& head = river.points.front();
  return river.ending != Ending::kOxbow && !outline.grown(-1e-6 * outline.east).holds(head.x, head.y);
}

/// Makes a spring of each river that leaves the model, and a way down from it.
void add_outflows(Catchment& catchment, const Waters& model, float sea_level) {
  for (const River& river : model.rivers) {
    const RiverPoint& last = river.points.back();
    if (river.ending != Ending::kEdge || last.level <= sea_level) continue;
    const Gate gate(last, catchment.keep_out);
    catchment.springs.push_back(
        {gate.sample(catchment.window, 0), river.into, {last.x, last.y, last.level, last.area}});
    for (int step = 0; step < 3; ++step) {
      float& ground = catchment.ground[gate.sample(catchment.window, step)];
      const float wanted = last.level - std::min(0.004F * static_cast<float>(catchment.window.spacing * (step + 1)),
                                                 0.3F * (last.level - sea_level));
      ground = std::min(ground, mix(wanted, ground, 0.3F * static_cast<float>(step)));
    }
  }
}

/// Leads a valley down to each river that enters the model. Whatever lies higher may drain to it. Returns the level of
/// the highest.
float add_feeders(Catchment& catchment, Watershed& watershed, const Waters& model) {
  float highest = -INFINITY;
  for (const River& river : model.rivers) {
    if (!enters_model(river, catchment.keep_out)) continue;
    const RiverPoint& head = river.points.front();
    const Gate gate(head, catchment.keep_out);
    int below = gate.sample(catchment.window, -1);
    if (catchment.mouths.count(below) > 0) continue;
    watershed.add_outlet(below, head.level);
    highest = std::max(highest, head.level);
    catchment.rain[below] = 0.0F;
    catchment.mouths[below] = {Ending::kRiver, river.id, nullptr, head};
    for (int step = 0; step < 4; ++step) {
      const int at = gate.sample(catchment.window, step);
      // A river that leaves the model lower down cannot share the way.
      const auto is_lower = [&](const Spring& spring) {
        return spring.sample == at && spring.point.level < head.level;
      };
      if (!watershed.is_open(at) || any_of(catchment.springs, is_lower)) break;
      watershed.add_link(at, std::exchange(below, at));
      catchment.fixed[at] = 1;
      const float wanted = head.level + 0.012F * static_cast<float>(catchment.window.spacing * (step + 1));
      catchment.ground[at] = std::max(wanted, mix(wanted, catchment.ground[at], 0.25F * static_cast<float>(step)));
    }
  }
  return highest;
}

/// Gives each part of the province that has no way to the sea a lake, in its lowest place that is clear of the model.
void add_terminal_lakes(Catchment& catchment, Watershed& watershed) {
  std::vector<std::pair<float, int>> stranded;
  const Window& window = catchment.window;
  const Bounds near_model = catchment.keep_out.grown(24.0 * window.spacing);
  const Bounds middle = Bounds::of(window).grown(-1.5 * kProvinceMargin * window.spacing);
  for (int at = 0; at < window.size.count(); ++at) {
    if (!watershed.is_open(at)) continue;
    const double x = window.x_of(at);
    const double y = window.y_of(at);
    stranded.emplace_back(catchment.ground[at] + (near_model.holds(x, y) || !middle.holds(x, y) ? 1e5F : 0.0F), at);
  }
  std::make_heap(stranded.begin(), stranded.end(), std::greater<>());
  for (std::size_t left = stranded.size(); left > 0; stranded.pop_back()) {
    std::pop_heap(stranded.begin(), stranded.end(), std::greater<>());
    const int at = stranded.back().second;
    if (!watershed.is_open(at)) continue;
    const std::size_t before = watershed.order.size();
    watershed.add_outlet(at);
    catchment.mouths[at] = {Ending::kLake, 0, nullptr, {}};
    watershed.spread();
    left -= watershed.order.size() - before;
  }
}

/// The land that drains to a feeder could surround a place that is too low to. So the model's outflows, and the hollows
/// under `level`, keep the ways that they have `without_feeders`.
void keep_ways_out(Catchment& catchment, Watershed& watershed, Watershed without_feeders, float level) {
  for (int at = 0; at < catchment.fixed.count(); ++at) {
    if (catchment.fixed[at] != 0) without_feeders.close(at);
  }
  without_feeders.spread();
  add_terminal_lakes(catchment, without_feeders);
  const std::vector<int>& next = without_feeders.next;
  const Heightfield spill = spill_levels(catchment.ground, without_feeders.order, next);
  ByteGrid is_kept =
      map_samples([level](float ground, float rim) -> std::uint8_t { return ground < std::min(level, rim) ? 1 : 0; },
                  catchment.ground, spill);
  for (const Spring& spring : catchment.springs) is_kept[spring.sample] = 1;
  for (auto at = without_feeders.order.rbegin(); at != without_feeders.order.rend(); ++at)
    is_kept[next[*at]] |= is_kept[*at];
  for (const int at : without_feeders.order) {
    if (!watershed.is_open(at)) continue;
    if (next[at] == at)
      watershed.add_outlet(at);
    else if (is_kept[at] != 0)
      watershed.add_link(at, next[at]);
  }
}

}  // namespace

Window province_window(const Country& country, std::int64_t x, std::int64_t y) {
  return Window{{kProvinceCells, kProvinceCells},
                std::ldexp(country.extent, -kTrunkRung),
                x * kProvinceCells - kProvinceCells / 2,
                y * kProvinceCells - kProvinceCells / 2}
      .grown(kProvinceMargin);
}

Waters find_trunk_rivers(Heightfield guide, const Window& window, const Country& country, const Tableland& tableland,
                         const Bounds& outline, const Waters* model) {
  const auto cell = static_cast<float>(window.spacing);
  const float sea = country.sea_level;
  tableland.finish_bare(guide, window);
  Catchment catchment{.window = window,
                      .ground = std::move(guide),
                      .rain = Heightfield(window.size, cell * cell),
                      .fixed = ByteGrid(window.size),
                      .valley_area = kTrunkCells * cell * cell,
                      .incision = 0.3F,
                      .drowning = sea - country.mouth_level,
                      .detail = 5,
                      .lake_cells = 6.0F,
                      .keep_out = outline};
  if (model != nullptr) add_outflows(catchment, *model, sea);
  const Heightfield ways = roughened(catchment.ground, window, derive_seed(country.hydrology.seed, 8));
  Watershed watershed(turned_from(outline, ways, window, 4.0F, 0.02F, derive_seed(country.hydrology.seed, 11)));
  const Bounds closed = outline.grown(kClearance * cell);
  for (int at = 0; at < window.size.count(); ++at) {
    if (closed.holds(window.x_of(at), window.y_of(at))) watershed.close(at);
  }
  add_sea_outlets(catchment, watershed, sea);
  // Before the feeders, whose samples would count as ends.
  close_other_provinces(watershed, ways);
  if (model != nullptr) {
    Watershed without_feeders = watershed;
    const float highest = add_feeders(catchment, watershed, *model);
    if (std::isfinite(highest)) keep_ways_out(catchment, watershed, std::move(without_feeders), highest);
  }
  watershed.spread();
  add_terminal_lakes(catchment, watershed);
  return make_waters(catchment, watershed, country.hydrology);
}

}  // namespace upland
