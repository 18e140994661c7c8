#include "core/hash.hpp"
#include "kernels/areas.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"
#include "water/given_lakes.hpp"
#include "water/neighbours.hpp"
#include "water/steps.hpp"

namespace upland {
namespace {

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

ByteGrid draining_through(const ValleyNet& net, const std::vector<int>& samples) {
  ByteGrid feeds(net.area.size());
  for (const int at : samples) feeds[at] = 1;
  for (const int at : net.order) feeds[at] |= feeds[net.next[at]];
  return feeds;
}

/// Makes the valleys level within the lake, and lets them down to it gently.
void level_valleys(ValleyNet& net, const Lake& lake, const ByteGrid& feeds) {
  for (const int at : net.order) {
    if (net.is_valley[at] == 0 || feeds[at] == 0) continue;
    const float out = std::max(shore_distance(lake, net.place(at)) - 0.7F * net.cell(), 0.0F);
    const float ramp = out * (net.catchment.detail == 1 ? 0.08F : 0.01F) * (1.0F + out / net.cell());
    net.level[at] = std::max(std::min(net.level[at], lake.level + ramp), lake.level);
  }
}

/// One lake's surroundings, on the grid's own lattice.
class LakeDigger {
 public:
  LakeDigger(ValleyNet& net, const LakeSite& site)
      : net_(net),
        site_(site),
        is_basin_(!std::isnan(site.level)),
        level_(is_basin_ ? site.level : dammed_level(net, site)) {
    const Window& whole = net.catchment.window;
    const std::vector<int> core = is_basin_ ? basin_samples(net, site) : site.spine;
    part_ = part_around_samples(whole, core, round_to_int(1.4F * site.radius) + (net.catchment.detail == 1 ? 6 : 3));
    feeds_ = draining_through(net, core);  // A lake may only spread over that.
    ByteGrid flooded(whole.size);
    for (const int at : core) flooded[at] = is_basin_ ? 1 : 0;
    flooded_ = cropped(flooded);
  }

  [[nodiscard]] const ByteGrid& feeds() const { return feeds_; }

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
    lake.depth = lake_depth(widest);
    return lake;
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
      return map_lanes(
          [&](F4 height, F4 is_fed) {
            return is_fed > 0.0F ? (height - level_) / unit : max(height - level_, splat(0.2F * unit)) / unit;
          },
          ground, feeds);
    }
    float highest = level_;
    for (const int at : site_.spine) highest = std::max(highest, net_.catchment.ground[at]);
    const float dug =
        0.8F * (highest - level_) + 0.15F * site_.radius * cell * std::min(net_.slope[site_.spine[0]] + 0.01F, 0.3F);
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
      const float rise =
          std::clamp((ground(x, y) - level_) / dug, -0.28F, 1.5F) + 0.3F - 1.3F * bowl + 1.2F * (1.0F - own(x, y));
      return is_terminal && bowl > 0.9F ? std::min(rise, -0.5F) : rise;
    });
  }

  /// The distance from the shore of the deepest part of `rise` that is under zero. Empty if none is. A basin keeps its
  /// other large parts too, for a narrow neck may close on the finer lattice.
  [[nodiscard]] Heightfield shore_of(const Heightfield& rise, const Window& fine) const {
    const int deepest = static_cast<int>(std::min_element(rise.begin(), rise.end()) - rise.begin());
    if (rise[deepest] >= 0.0F) return {};
    const Areas parts = find_areas(mask_where(rise, [](float own) { return own < 0.0F; }), true);
    const double least = kLeastPondSamples * square(part_.spacing / fine.spacing);
    std::vector<bool> is_kept(parts.list.size());
    is_kept[parts.ids[deepest]] = true;
    const ByteGrid flooded = reproject_nearest(flooded_, part_, fine);
    for (int at = 0; at < rise.count(); ++at) {
      if (flooded[at] != 0 && rise[at] < 0.0F && parts.list[parts.ids[at]].count >= least)
        is_kept[parts.ids[at]] = true;
    }
    const Heightfield wet =
        map_samples([&](float own, int id) { return is_kept[id] ? -own : -std::abs(own) - 1e-6F; }, rise, parts.ids);
    return map_lanes([&](F4 cells) { return -cells * static_cast<float>(fine.spacing); },
                     blur(signed_distance(wet, 0.0F), 0.6F));
  }

  /// The shore with the bays and points that are too small for the grid. Its middle stays wet.
  [[nodiscard]] Heightfield with_bays(const Heightfield& shore, const Window& fine) const {
    const float widest = -min_max(shore).low;
    const float reach = std::min((is_basin_ ? 0.15F : 0.4F) * widest, 1.3F * net_.cell());
    return map_lanes([reach](F4 out, F4 noise) { return out + reach * clamp(1.6F * noise, -1.0F, 1.0F); }, shore,
                     synthesise_noise(fine, {.seed = derive_seed(net_.hydrology.seed, 4),
                                             .wavelength = std::max(7.0 * reach, 4.0 * fine.spacing),
                                             .octaves = 5,
                                             .persistence = 0.5F}));
  }

  ValleyNet& net_;
  const LakeSite& site_;
  bool is_basin_;
  float level_;
  Window part_;
  ByteGrid feeds_;
  ByteGrid flooded_;  // On `part_`: 1 in a basin, under its level.
};

}  // namespace

std::vector<Lake> fill_lakes(ValleyNet& net, const std::vector<LakeSite>& sites) {
  std::vector<Lake> lakes;
  for (const LakeSite& site : sites) {
    LakeDigger digger(net, site);
    Lake lake = digger.dig();
    if (lake.shore.empty()) continue;
    level_valleys(net, lake, digger.feeds());
    if (const auto mouth = net.mouths.find(site.spine[0]); mouth != net.mouths.end()) mouth->second.into = lake.id;
    lakes.push_back(std::move(lake));
  }
  for (const Lake& lake : net.catchment.lakes) {
    if (!net.catchment.keeps_ground)
      level_valleys(net, lake, draining_through(net, samples_in(lake, net.catchment.window)));
    lakes.push_back(lake);
  }
  net.cut_down(0.0F);
  return lakes;
}

}  // namespace upland
