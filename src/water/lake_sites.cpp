#include "core/order.hpp"
#include "kernels/drainage.hpp"
#include "water/given_lakes.hpp"
#include "water/neighbours.hpp"
#include "water/steps.hpp"

namespace upland {
namespace {

/// `spill` is the level at which each sample's hollow would overflow.
void choose_basins(ValleyNet& net, const Heightfield& spill, std::vector<LakeSite>& sites, ByteGrid& is_taken) {
  const Catchment& catchment = net.catchment;
  const auto fullness = [&](int at) {
    const auto kind = static_cast<Hollow>(catchment.basins[at]);
    return kind == Hollow::kBasin                                    ? net.hydrology.basin_fill
           : kind == Hollow::kBrimming && net.hydrology.lakes > 0.0F ? 1.0F
                                                                     : 0.0F;
  };
  const Heightfield& ground = catchment.ground;

  std::vector<int> hollows;
  for (const int at : net.order) {
    if (fullness(at) > 0.0F && spill[at] - ground[at] > 0.05F * net.cell()) hollows.push_back(at);
  }
  put_in_order(hollows, [&](int a, int b) { return ground[a] < ground[b]; });
  for (const int bottom : hollows) {
    if (is_taken[bottom] != 0) continue;
    LakeSite site{{bottom}, 0.0F, spill[bottom]};
    for (const int at : basin_samples(net, site)) is_taken[at] = 1;
    site.level = mix(ground[bottom], spill[bottom], 0.98F * fullness(bottom));
    const std::vector<int> flooded = basin_samples(net, site);
    if (site.level <= net.hydrology.sea_level || flooded.size() < kLeastPondSamples) continue;
    for (const int at : flooded) net.pools[at] = site.level;
    sites.push_back(site);
  }
}

/// No other lake lies in a given one's hollow. Returns where the most water leaves each.
std::vector<int> take_given_lakes(ValleyNet& net, const Heightfield& spill, ByteGrid& is_taken) {
  constexpr int kClearance = 8;       // Samples.
  constexpr float kLeastFed = 0.02F;  // Of the area that makes a brook. A pond that is fed by less has no outflow.
  std::vector<int> outflows;
  for (const Lake& lake : net.catchment.lakes) {
    const std::vector<int> wet = samples_in(lake, net.catchment.window);
    for (const int at : wet) {
      net.pools[at] = lake.level;
      visit_square(is_taken.size(), at, kClearance, [&](int near) { is_taken[near] = 1; });
    }
    const int outflow = least_by(wet, [&](int at) { return -net.area[at]; });
    for (const int at : basin_samples(net, {{outflow}, 0.0F, spill[outflow]})) is_taken[at] = 1;
    if (net.area[outflow] > kLeastFed * net.hydrology.wet_area && contains(net.order, outflow))
      outflows.push_back(outflow);
  }
  return outflows;
}

/// No water runs into a lake from lower ground. So a hollow upstream that is lower ponds up to the same level.
void pond_upstream(ValleyNet& net, const Heightfield& spill, std::vector<LakeSite>& sites, ByteGrid& is_taken) {
  const Heightfield& ground = net.catchment.ground;
  Heightfield floors(ground.size(), -INFINITY);
  for (const int at : net.order) {
    floors[at] = std::max(floors[net.next[at]], net.pools[at]);
    LakeSite pond{{at}, 0.0F, std::min(floors[at], spill[at])};
    if (std::max(ground[at], net.pools[at]) >= pond.level) continue;
    const std::vector<int> flooded = basin_samples(net, pond);
    for (const int own : flooded) std::tie(net.pools[own], is_taken[own]) = std::pair(pond.level, 1);
    std::erase_if(sites, [&](const LakeSite& own) { return net.pools[own.spine[0]] > own.level; });
    pond.spine = {least_by(flooded, [&](int own) { return ground[own]; })};
    if (flooded.size() >= kLeastPondSamples) sites.push_back(pond);
  }
}

/// Goes upstream from an outlet for as far as the valley is gentle enough to have been dug out.
LakeSite site_above(const ValleyNet& net, const std::vector<int>& donors, int outlet, float radius, float steepest) {
  LakeSite site{{outlet}};
  const Heightfield& ground = net.catchment.ground;
  for (int at = donors[outlet]; at >= 0 && static_cast<float>(site.spine.size()) < 2.0F * radius; at = donors[at]) {
    if (ground[at] - ground[outlet] > steepest * radius * net.cell()) break;
    site.spine.push_back(at);
  }
  site.radius = 0.3F * static_cast<float>(site.spine.size()) + 0.8F;
  return site;
}

/// Whether the lake could spread into the sea, or over a river that its own only joins.
bool nears_mouth(const ValleyNet& net, const LakeSite& site) {
  bool is_near = false;
  for (const int at : site.spine) {
    visit_square(net.area.size(), at, round_to_int(1.3F * site.radius) + (net.catchment.detail == 1 ? 2 : 0),
                 [&](int beside) {
                   is_near = is_near || net.next[beside] == beside || net.area[beside] > 3.0F * net.area[site.spine[0]];
                 });
  }
  return is_near;
}

void choose_troughs(const ValleyNet& net, std::vector<LakeSite>& sites, ByteGrid& is_taken) {
  const Catchment& catchment = net.catchment;
  const Hydrology& hydrology = net.hydrology;
  const std::vector<int> donors = net.main_donors();
  const float cell = net.cell();
  const auto take = [&](const LakeSite& site) {
    for (const int at : site.spine)
      visit_square(is_taken.size(), at, round_to_int(2.0F * site.radius) + 2, [&](int near) { is_taken[near] = 1; });
    sites.push_back(site);
  };
  const auto is_clear = [&](int at) {
    const glm::dvec2 place = net.place(at);
    return is_taken[at] == 0 && (catchment.fixed.empty() || catchment.fixed[at] == 0) && net.next[at] != at &&
           !catchment.keep_out.grown(0.9 * catchment.lake_cells * cell).holds(place.x, place.y) &&
           Bounds::of(catchment.window).grown(-0.7 * catchment.lake_cells * cell).holds(place.x, place.y);
  };
  for (const auto& [at, mouth] : net.mouths) {
    if (mouth.ending != Ending::kLake || mouth.into != 0 || net.is_valley[at] == 0) continue;
    // The larger the river, the larger the lake that it takes to evaporate it.
    const float radius = std::clamp(0.05F * std::sqrt(net.area[at]) / cell, 1.0F, 1.5F * catchment.lake_cells);
    LakeSite site = site_above(net, donors, at, radius, 0.05F);
    site.radius = std::max(site.radius, 0.7F * radius + 0.6F);
    take(site);
  }
  if (catchment.keeps_ground || hydrology.lakes <= 0.0F) return;
  const bool is_icy = hydrology.snow_line < 1e8F;
  for (const int at : net.order) {
    const float ground = catchment.ground[at];
    const bool is_cirque = catchment.detail == 1 && ground > hydrology.snow_line && net.is_valley[at] == 0 &&
                           net.area[at] > std::max(0.35F * catchment.valley_area, 14.0F * cell * cell);
    if ((net.is_valley[at] == 0 && !is_cirque) || ground < hydrology.sea_level + 0.05F * cell + 3.0F) continue;
    // Lakes are as many along a valley whatever the lattice that it was found on.
    const float chance = square(hydrology.lakes) *
                         (is_cirque ? 5.0F
                          : is_icy  ? 2.5F
                                    : 0.6F) *
                         0.16F / (catchment.lake_cells * static_cast<float>(catchment.detail == 1 ? 1 : 3));
    if (net.luck(at, 2) >= chance) continue;
    const float radius =
        std::clamp(mix(0.2F, 0.6F, net.luck(at, 3)) * std::sqrt(net.area[at]) / cell, 2.6F, catchment.lake_cells);
    const LakeSite site = site_above(net, donors, at, radius, is_cirque ? 0.2F : catchment.detail == 1 ? 0.1F : 0.015F);
    if (site.spine.size() >= 4 && all_of(site.spine, is_clear) && !nears_mouth(net, site)) take(site);
  }
}

}  // namespace

std::vector<int> basin_samples(const ValleyNet& net, const LakeSite& site) {
  const Heightfield& ground = net.catchment.ground;
  return joined_to(site.spine[0], ground.size(), [&](int at) { return ground[at] < site.level; });
}

std::vector<LakeSite> choose_lakes(ValleyNet& net) {
  std::vector<LakeSite> sites;
  std::vector<int> outflows;
  ByteGrid is_taken(net.catchment.window.size);
  if (const Catchment& catchment = net.catchment;
      !catchment.keeps_ground &&
      (!catchment.lakes.empty() || count_of(catchment.basins, 0) < catchment.basins.count())) {
    const Heightfield spill = fill_hollows(catchment.ground, Heightfield(is_taken.size(), net.hydrology.sea_level));
    outflows = take_given_lakes(net, spill, is_taken);
    choose_basins(net, spill, sites, is_taken);
    pond_upstream(net, spill, sites, is_taken);
  }
  choose_troughs(net, sites, is_taken);
  const float wet = net.hydrology.wet_area;
  for (const LakeSite& site : sites) outflows.push_back(site.spine[std::min<std::size_t>(site.spine.size() - 1, 2)]);
  for (const int at : outflows) {
    // Springs make sure of a stream out of each.
    net.open_valley(at, std::isfinite(wet) ? std::max(1.3F * wet - net.area[at], 0.0F) : 0.0F);
    for (int below = at; std::isfinite(wet) && net.sprung[below] < 1.3F * wet; below = net.next[below])
      net.sprung[below] = 1.3F * wet;
  }
  return sites;
}

}  // namespace upland
