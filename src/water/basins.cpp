#include "water/basins.hpp"

#include "core/hash.hpp"
#include "kernels/distance.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

/// Calls visit(sample) for the samples within `radius` cells of one.
template <class Visit>
void visit_square(Size size, int sample, int radius, const Visit& visit) {
  const int x = sample % size.width;
  const int y = sample / size.width;
  for (int row = std::max(y - radius, 0); row <= std::min(y + radius, size.height - 1); ++row) {
    for (int column = std::max(x - radius, 0); column <= std::min(x + radius, size.width - 1); ++column)
      visit(row * size.width + column);
  }
}

/// The samples that pass `test` and are joined to `start` by others that do.
template <class Test>
std::vector<int> joined_to(int start, Size size, const Test& test) {
  std::vector<int> found = {start};
  std::vector<bool> is_seen(size.count());
  is_seen[start] = true;
  for (std::size_t i = 0; i < found.size(); ++i) {
    visit_square(size, found[i], 1, [&](int beside) {
      if (!is_seen[beside] && test(beside)) found.push_back(beside);
      is_seen[beside] = true;
    });
  }
  return found;
}

std::vector<int> basin_samples(const ValleyNet& net, const LakeSite& site) {
  const Heightfield& ground = net.catchment.ground;
  return joined_to(site.spine[0], ground.size(), [&](int at) { return ground[at] < site.level; });
}

void choose_basins(ValleyNet& net, std::vector<LakeSite>& sites, ByteGrid& is_taken) {
  const Catchment& catchment = net.catchment;
  if (catchment.basins.empty() || net.hydrology.basin_fill <= 0.0F) return;
  const Heightfield& ground = catchment.ground;
  const Heightfield spill = spill_levels(ground, net.order, net.next);
  std::vector<int> hollows;
  for (const int at : net.order) {
    if (catchment.basins[at] != 0 && spill[at] - ground[at] > 0.05F * net.cell()) hollows.push_back(at);
  }
  std::stable_sort(hollows.begin(), hollows.end(), [&](int a, int b) { return ground[a] < ground[b]; });
  for (const int bottom : hollows) {
    if (is_taken[bottom] != 0) continue;
    LakeSite site{{bottom}, 0.0F, spill[bottom]};
    for (const int at : basin_samples(net, site)) is_taken[at] = 1;
    site.level = mix(ground[bottom], spill[bottom], 0.98F * net.hydrology.basin_fill);
    const std::vector<int> flooded = basin_samples(net, site);
    if (site.level <= net.hydrology.sea_level || flooded.size() < 6) continue;
    for (const int at : flooded) net.pools[at] = site.level;
    sites.push_back(site);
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
                 [&](int beside) { is_near = is_near || net.next[beside] == beside || net.area[beside] > 3.0F * net.area[site.spine[0]]; });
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
    const float chance = square(hydrology.lakes) * (is_cirque ? 5.0F : is_icy ? 2.5F : 0.6F) * 0.16F /
                         (catchment.lake_cells * static_cast<float>(catchment.detail == 1 ? 1 : 3));
    if (net.luck(at, 2) >= chance) continue;
    const float radius = std::clamp(mix(0.2F, 0.6F, net.luck(at, 3)) * std::sqrt(net.area[at]) / cell, 2.6F, catchment.lake_cells);
    const LakeSite site = site_above(net, donors, at, radius, is_cirque ? 0.2F : catchment.detail == 1 ? 0.1F : 0.015F);
    if (site.spine.size() >= 4 && std::all_of(site.spine.begin(), site.spine.end(), is_clear) && !nears_mouth(net, site)) take(site);
  }
}

/// The part of the grid around some samples.
Window part_around_samples(const Window& whole, const std::vector<int>& samples, int border) {
  glm::ivec2 low(whole.size.width, whole.size.height);
  glm::ivec2 high(0);
  for (const int at : samples) {
    const glm::ivec2 place(at % whole.size.width, at / whole.size.width);
    low = glm::min(low, place);
    high = glm::max(high, place);
  }
  return whole.part(low.x, low.y, {high.x - low.x + 1, high.y - low.y + 1}).grown(border);
}

/// A valley's lake is partly dug out, and partly held up by a sill. It drowns no river that comes from outside.
float dammed_level(const ValleyNet& net, const LakeSite& site) {
  const int outlet = site.spine[0];
  const float lowest = net.level[outlet];
  if (net.next[outlet] == outlet || net.catchment.detail > 1) return lowest;
  float level = mix(lowest, std::max(net.level[site.spine.back()], lowest), 0.45F);
  for (const Spring& spring : net.catchment.springs) {
    if (spring.point.level >= lowest) level = std::min(level, spring.point.level);
  }
  return level;
}

/// One lake's surroundings, on the grid's own lattice.
class LakeDigger {
 public:
  LakeDigger(ValleyNet& net, const LakeSite& site)
      : net_(net), site_(site), is_basin_(!std::isnan(site.level)), level_(is_basin_ ? site.level : dammed_level(net, site)) {
    const Window& whole = net.catchment.window;
    const std::vector<int> core = is_basin_ ? basin_samples(net, site) : site.spine;
    part_ = part_around_samples(whole, core, round_to_int(1.4F * site.radius) + (net.catchment.detail == 1 ? 6 : 3));
    // A lake may only spread over what drains through it.
    ByteGrid feeds(whole.size);
    for (const int at : core) feeds[at] = 1;
    for (const int at : net.order) feeds[at] |= feeds[net.next[at]];
    feeds_ = std::move(feeds);
  }

  /// Its `shore` is empty if it came to nothing.
  Lake dig() {
    const int detail = std::max(2 * net_.catchment.detail, net_.catchment.lake_cells < 12.0F ? 4 : 2);
    Window fine = part_.covering(part_.spacing / detail, 0);
    Lake lake{feature_id(net_.catchment.window, site_.spine[0], 1), level_, 0.0F, fine, {}};
    lake.shore = shore_of(reproject(rises(), part_, fine), fine);
    if (lake.shore.empty()) return lake;
    lake.shore = shore_of(with_bays(lake.shore, fine), fine);
    const float widest = lake.shore.empty() ? 0.0F : -min_max(lake.shore).low;
    if (widest < 0.6F * fine.spacing) lake.shore = {};
    lake.depth = std::min(2.0F + 0.18F * widest, 60.0F);
    return lake;
  }

  /// Makes the valleys level within the lake, and lets them down to it gently.
  void level_valleys(const Lake& lake) {
    for (const int at : net_.order) {
      if (net_.is_valley[at] == 0 || feeds_[at] == 0) continue;
      const float out = std::max(shore_distance(lake, net_.place(at)) - 0.7F * net_.cell(), 0.0F);
      const float ramp = out * (net_.catchment.detail == 1 ? 0.08F : 0.01F) * (1.0F + out / net_.cell());
      net_.level[at] = std::max(std::min(net_.level[at], level_ + ramp), level_);
    }
  }

 private:
  template <class T>
  [[nodiscard]] Grid<T> cropped(const Grid<T>& field) const {
    const Window& whole = net_.catchment.window;
    return crop(field, static_cast<int>(part_.left - whole.left), static_cast<int>(part_.top - whole.top), part_.size);
  }

  /// Below zero where the lake is, and about 1 well away from it.
  [[nodiscard]] Heightfield rises() const {
    const Heightfield ground = cropped(net_.catchment.ground);
    const Heightfield feeds = map_samples([](std::uint8_t flag) { return static_cast<float>(flag); }, cropped(feeds_));
    const float cell = net_.cell();
    if (is_basin_) {
      const float unit = level_ - net_.catchment.ground[site_.spine[0]];
      return map_lanes([&](F4 height, F4 is_fed) { return is_fed > 0.0F ? (height - level_) / unit : max(height - level_, splat(0.2F * unit)) / unit; },
                       ground, feeds);
    }
    float highest = level_;
    for (const int at : site_.spine) highest = std::max(highest, net_.catchment.ground[at]);
    const float dug = 1.3F * (highest - level_) + 0.3F * site_.radius * cell * std::min(net_.slope[site_.spine[0]] + 0.01F, 0.3F);
    const bool is_terminal = net_.next[site_.spine[0]] == site_.spine[0];
    const Heightfield own = blur(feeds, 0.6F);
    return generate(part_.size, [&](int x, int y) {
      float bowl = 0.0F;
      for (std::size_t k = 0; k < site_.spine.size(); ++k) {
        const float along = (static_cast<float>(k) + 0.3F) / static_cast<float>(site_.spine.size());
        const float radius = site_.radius * (is_terminal ? 1.2F : 1.3F * std::sqrt(std::sin(kPi * along)));
        const auto out = static_cast<float>(glm::distance(net_.place(site_.spine[k]), {part_.x(x), part_.y(y)})) / cell;
        bowl = std::max(bowl, 1.0F - square(out / radius));
      }
      const float rise = std::clamp((ground(x, y) - level_) / dug, -0.28F, 1.5F) + 0.3F - 1.3F * bowl + 1.2F * (1.0F - own(x, y));
      return is_terminal && bowl > 0.9F ? std::min(rise, -0.5F) : rise;
    });
  }

  /// The distance from the shore of the deepest part of `rise` that is under zero. Empty if none is.
  static Heightfield shore_of(const Heightfield& rise, const Window& fine) {
    const int start = static_cast<int>(std::min_element(rise.begin(), rise.end()) - rise.begin());
    if (rise[start] >= 0.0F) return {};
    Heightfield wet = map_lanes([](F4 own) { return -abs(own) - 1e-6F; }, rise);
    for (const int at : joined_to(start, fine.size, [&](int sample) { return rise[sample] < 0.0F; })) wet[at] = -rise[at];
    return map_lanes([&](F4 cells) { return -cells * static_cast<float>(fine.spacing); }, blur(signed_distance(wet, 0.0F), 0.6F));
  }

  /// The shore with the bays and points that are too small for the grid. Its middle stays wet.
  [[nodiscard]] Heightfield with_bays(const Heightfield& shore, const Window& fine) const {
    const float widest = -min_max(shore).low;
    const float reach = std::min((is_basin_ ? 0.15F : 0.75F) * widest, 1.3F * net_.cell());
    return map_lanes([reach](F4 out, F4 noise) { return out + reach * clamp(1.6F * noise, -1.0F, 1.0F); }, shore,
                     synthesise_noise(fine, {.seed = derive_seed(net_.hydrology.seed, 4),
                                             .wavelength = std::max(3.2 * reach, 4.0 * fine.spacing),
                                             .octaves = 5,
                                             .persistence = 0.55F}));
  }

  ValleyNet& net_;
  const LakeSite& site_;
  bool is_basin_;
  float level_;
  Window part_;
  ByteGrid feeds_;
};

}  // namespace

std::vector<LakeSite> choose_lakes(ValleyNet& net) {
  std::vector<LakeSite> sites;
  ByteGrid is_taken(net.catchment.window.size);
  choose_basins(net, sites, is_taken);
  choose_troughs(net, sites, is_taken);
  const float wet = net.hydrology.wet_area;
  for (const LakeSite& site : sites) {
    // Springs make sure of a stream out of it.
    const int at = site.spine[std::min<std::size_t>(site.spine.size() - 1, 2)];
    net.open_valley(at, std::isfinite(wet) ? std::max(1.3F * wet - net.area[at], 0.0F) : 0.0F);
    for (int below = at; std::isfinite(wet) && net.sprung[below] < 1.3F * wet; below = net.next[below]) net.sprung[below] = 1.3F * wet;
  }
  return sites;
}

std::vector<Lake> fill_lakes(ValleyNet& net, const std::vector<LakeSite>& sites) {
  std::vector<Lake> lakes;
  for (const LakeSite& site : sites) {
    LakeDigger digger(net, site);
    Lake lake = digger.dig();
    if (lake.shore.empty()) continue;
    digger.level_valleys(lake);
    if (const auto mouth = net.mouths.find(site.spine[0]); mouth != net.mouths.end()) mouth->second.into = lake.id;
    lakes.push_back(std::move(lake));
  }
  net.cut_down(0.0F);
  return lakes;
}

}  // namespace upland
