#include "works/building.hpp"

#include "edits/earthworks.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"
#include "kernels/seams.hpp"
#include "water/hydrology.hpp"

namespace upland {
namespace {

/// Calls visit(index in `whole`, index in `part`).
template <class Visit>
void visit_part(const Window& whole, const Window& part, const Visit& visit) {
  const auto corner = static_cast<int>((part.top - whole.top) * whole.size.width + part.left - whole.left);
  for (int y = 0; y < part.size.height; ++y) {
    for (int x = 0; x < part.size.width; ++x) visit(corner + y * whole.size.width + x, y * part.size.width + x);
  }
}

/// A multiple of a bank's slope, about 1, so that it has spurs and bays. It comes from one small pattern that tiles,
/// for only a few samples of a window are ever on a bank.
class Unevenness {
 public:
  Unevenness(const Window& window, double wavelength) : window_(window), scale_(kWave / wavelength) {}

  float operator[](int sample) const {
    static const Heightfield pattern = [] {
      Heightfield noise = synthesise_noise({{kSide + 1, kSide + 1}},
                                           {.seed = 77, .wavelength = kWave, .octaves = 4, .persistence = 0.6F});
      close_seams(noise);
      return map_lanes([](F4 own) { return exp2(own); }, noise);
    }();
    const auto wrapped = [&](double position) {
      return static_cast<float>(position * scale_ - kSide * std::floor(position * scale_ / kSide));
    };
    return bilinear(pattern, wrapped(window_.x_of(sample)), wrapped(window_.y_of(sample)));
  }

 private:
  static constexpr int kSide = 192;
  static constexpr double kWave = 40.0;
  Window window_;
  double scale_;
};

std::vector<Reach> reaches_of(const Work& work, const Bounds& bounds) {
  return reaches_along(work.line.size(), bounds, [&](std::size_t i) {
    return Station{.at = work.line[i].at, .level = work.line[i].height, .plain = work.line[i].reach};
  });
}

float widest_reach(const Work& work) {
  return std::max_element(work.line.begin(), work.line.end(),
                          [](const auto& a, const auto& b) { return a.reach < b.reach; })
      ->reach;
}

/// The bed of a drawn lake, which reaches its depth well before its middle.
float lake_bed(const Lake& lake, float shore, float widest) {
  const float off = saturate(-shore / (0.7F * widest));
  return lake.level - lake.depth * mix(off, smoothstep(0.0F, 1.0F, off), 0.7F) - 0.01F * (1.0F - off);
}

void dig_lake(Heightfield& heights, const Window& window, const Lake& lake, bool has_banks) {
  const Window part = Bounds::of(lake.window).part_of(window);
  if (part.size.count() == 0) return;
  const Heightfield shore = reproject(lake.shore, lake.window, part);
  const float widest = -min_max(lake.shore).low;
  if (!has_banks) {
    return visit_part(window, part, [&](int at, int i) {
      if (shore[i] < 0.0F) heights[at] = lake_bed(lake, shore[i], widest);
    });
  }
  const float range = 0.95F * shore_margin(lake);
  const float crest = std::min(3.0F + 3.0F * static_cast<float>(window.spacing), 0.5F * range);
  const Unevenness unevenness(part, 1.2 * widest);
  visit_part(window, part, [&](int at, int i) {
    const float out = shore[i];
    if (out < 0.0F || out >= range) return;
    const float uneven = unevenness[i];
    const float beach = lake.level + 0.03F + std::min(0.1F * out, 0.6F + 0.5F * uneven);
    const float excess = heights[at] - beach;
    const float allowed = excess > 0.0F ? bank_allowance(out, 0.6F * uneven, 5.0F * uneven, out / range)
                                        : bank_allowance(out - crest, 0.4F * uneven, 8.0F, out / range);
    heights[at] = beach + eased_within(excess, allowed);
  });
}

void dig_river(Heightfield& heights, const Window& window, const River& river, double extent, float sea_level) {
  const auto cell = static_cast<float>(window.spacing);
  const float reach = valley_reach(river.points[river.points.size() / 2].width, extent);
  const Window part = river.bounds.grown(reach + 4.0 * cell).part_of(window);
  if (part.size.count() == 0) return;
  const WaterSet alone = {std::make_shared<const Waters>(Waters{{river}, {}})};
  const std::vector<Reach> reaches = reaches_within(alone, Bounds::of(part).grown(reach), Course::kValley,
                                                    std::max(1.5F * cell, 1.5F * river.points[0].width));
  const Grid<Nearness> near = find_nearness(reaches, part, [&](const Reach&, const Station& end) {
    return Influence{std::max(end.plain, 0.5F * end.width), reach, bank_height(end.width)};
  });
  const Unevenness uneven(part, 1.8 * reach);
  Heightfield piece = crop(heights, window, part);
  for (int i = 0; i < piece.count(); ++i) {
    const float floor = near[i].level + near[i].carried;
    const float excess = piece[i] - floor;
    if (near[i].reach < 0 || (excess < 0.0F && near[i].level <= sea_level)) continue;
    const float slope = (excess > 0.0F ? 0.75F : 0.25F) * uneven[i];
    piece[i] = floor + eased_within(excess, bank_allowance(near[i].out, slope, 2.0F, near[i].fade));
  }
  cut_channels(piece, part, alone, sea_level);
  paste(heights, window, piece, part);
}

/// How far a sample is from the bed that samples this far apart hold.
float from_bed(const Current& river, float cell) {
  return std::abs(river.offset) - std::max(0.5F * river.width, 0.75F * cell);
}

/// How high anything may be built beside a river. It rises steeply, to any height, within the reach of a Current.
float abutment(const Current& river, float out, float cell) {
  return bank_allowance(out, 1.5F, 0.0F, saturate(out / (2.0F * cell + river.width + 1.5F)));
}

/// Sites and roads on one patch. What is built first keeps its level surface.
class Builder {
 public:
  Builder(Patch& patch, float sea_level)
      : patch_(patch), cell_(static_cast<float>(patch.window.spacing)), sea_level_(sea_level) {}

  void level(const Work& site) {
    const Window part = site.bounds.grown(margin()).part_of(patch_.window);
    if (part.size.count() == 0) return;
    begin(patch_.site);
    const Heightfield outside = distances_outside(site.layer->path(), part);
    const float reach = site.line[0].reach;
    const auto height = static_cast<float>(site.layer->height);
    const float shown = smoothstep(3.0F, 1.0F, cell_ / static_cast<float>(site.layer->bounds().longer()));
    const Unevenness uneven(part, 20.0 + 0.4 * reach);
    visit_part(patch_.window, part, [&](int at, int i) {
      const float out = outside[i] - margin();
      if (out >= reach) return;
      const float excess = patch_.heights[at] - height;
      const float allowed = bank_allowance(out, kSiteSlope * (excess > 0.0F ? 1.3F : 1.0F) * uneven[i], 4.0F,
                                           std::max(out, 0.0F) / reach);
      const float banked = height + eased_within(excess, allowed);
      patch_.heights[at] = outside[i] <= 0.0F && shown == 1.0F ? height : fitted(at, banked, shown);
      if (outside[i] <= 0.0F && height > patch_.water[at] && !patch_.currents.empty()) patch_.currents[at] = {};
      patch_.site[at] = std::min(patch_.site[at], outside[i]);
      held_[at] = std::min(held_[at], out);
    });
  }

  void lay(const Work& road) {
    const auto width = static_cast<float>(road.layer->width);
    // A bed narrower than this would slip between the samples. One that is far narrower leaves no mark.
    const float half = std::max(0.5F * width + 0.5F * cell_, margin());
    const float shown = smoothstep(10.0F, 5.0F, cell_ / width);
    const Window part = road.bounds.grown(half).part_of(patch_.window);
    if (part.size.count() == 0) return;
    const std::vector<Reach> reaches = reaches_of(road, Bounds::of(part).grown(half + widest_reach(road)));
    if (reaches.empty()) return;
    begin(patch_.road);
    Grid<Banks> banks(part.size);
    for (const Reach& reach : reaches) add_reach(banks, part, reach, half);
    visit_part(patch_.window, part, [&](int at, int i) {
      const Banks& own = banks[i];
      if (own.out == INFINITY) return;
      // Between two legs of a switchback, each bank gives way to the other.
      const float middle = mix(own.low, own.high, own.to_low / (own.to_low + own.to_high + 1e-6F));
      const float centre = 0.5F * (own.low + own.high);
      const float banked = own.low > own.high ? middle : shouldered(patch_.heights[at], own, centre);
      // Its own bed runs right up to a site or another road.
      const float to_surface = std::min(patch_.road[at], patch_.site.empty() ? INFINITY : patch_.site[at]);
      if (own.out <= 0.0F && to_surface > 0.0F) held_[at] = INFINITY;
      patch_.heights[at] = fitted(at, mix(own.level, banked, smoothstep(0.0F, 1.0F, own.out)), shown);
      patch_.road[at] = std::min(patch_.road[at], own.out + half - std::max(0.5F * width, 0.7F * cell_ * shown));
      held_[at] = std::min(held_[at], own.out);
    });
  }

 private:
  struct Banks {
    float out = INFINITY, level = 0.0F;  // From the nearest piece of bed, and its height.
    float low = -INFINITY, high = INFINITY;
    float to_low = 0.0F, to_high = 0.0F;  // From the pieces that set those.
  };

  [[nodiscard]] float margin() const { return 1.42F * cell_; }

  void begin(Heightfield& distances) {
    for (Heightfield* field : {&distances, &held_}) {
      if (field->empty()) *field = Heightfield(patch_.window.size, INFINITY);
    }
  }

  static float shouldered(float ground, const Banks& banks, float centre) {
    return centre + eased_within(ground - centre, 0.5F * (banks.high - banks.low));
  }

  static void add_reach(Grid<Banks>& banks, const Window& window, const Reach& reach, float half) {
    const Station& from = reach.from;
    const Station& to = reach.to;
    const Window part = bounds_of({from.at, to.at}).grown(half + std::max(from.plain, to.plain)).part_of(window);
    const glm::vec2 way(to.at - from.at);
    const float inverse = 1.0F / (glm::dot(way, way) + 1e-12F);
    for (int y = 0; y < part.size.height; ++y) {
      Banks* row = &banks(static_cast<int>(part.left - window.left), static_cast<int>(part.top - window.top) + y);
      for (int x = 0; x < part.size.width; ++x) {
        const glm::vec2 offset(part.x(x) - from.at.x, part.y(y) - from.at.y);
        const float share = saturate(glm::dot(offset, way) * inverse);
        const float out = glm::length(offset - share * way) - half;
        const float fade = std::max(out, 0.0F) / mix(from.plain, to.plain, share);
        if (fade >= 1.0F) continue;
        Banks& own = row[x];
        const float level = mix(from.level, to.level, share);
        const float allowed = bank_allowance(out, kCutSlope, 0.6F, fade);
        if (out < own.out) std::tie(own.out, own.level) = std::pair(out, level);
        if (level - allowed > own.low) std::tie(own.low, own.to_low) = std::pair(level - allowed, std::max(out, 0.0F));
        if (level + allowed < own.high)
          std::tie(own.high, own.to_high) = std::pair(level + allowed, std::max(out, 0.0F));
      }
    }
  }

  /// `wanted`, as far as earlier surfaces and the water allow.
  [[nodiscard]] float fitted(int at, float wanted, float shown) const {
    const float ground = patch_.heights[at];
    if (patch_.water[at] > std::max(ground, sea_level_)) return ground;
    if (!patch_.currents.empty() && patch_.currents[at].width > 0.0F) {
      const Current& river = patch_.currents[at];
      const float out = from_bed(river, cell_);
      const float allowed = abutment(river, out, cell_);
      wanted = std::clamp(wanted, std::min(ground, river.level + 0.1F - std::max(allowed - 2.0F * out, 0.0F)),
                          std::max(ground, river.level + allowed));
      if (out <= 0.0F) return ground;
    }
    const float share = shown * smoothstep(0.0F, 1.5F + cell_, held_[at]);
    return share >= 1.0F ? wanted : mix(ground, wanted, share);
  }

  Patch& patch_;
  float cell_, sea_level_;
  Heightfield held_;  // How far each sample is from a level surface.
};

}  // namespace

float valley_reach(float width, double extent) { return 10.0F + 2.0F * width + static_cast<float>(0.008 * extent); }

void raise_crests(Heightfield& heights, const Window& window, const Works& works) {
  for (const Work& crest : works.crests) {
    const Window part = crest.bounds.part_of(window);
    if (part.size.count() == 0) continue;
    const Grid<Nearness> near = find_nearness(reaches_of(crest, Bounds::of(part).grown(widest_reach(crest))), part,
                                              [](const Reach&, const Station& end) {
                                                return Influence{0.0F, end.plain, 0.0F};
                                              });
    visit_part(window, part, [&](int at, int i) { heights[at] += near[i].level * square(1.0F - near[i].fade); });
  }
}

void dig_waters(Heightfield& heights, const Window& window, const Works& works, double extent, float sea_level) {
  for (const Lake& lake : works.dug.lakes) dig_lake(heights, window, lake, true);
  for (const River& river : works.dug.rivers) dig_river(heights, window, river, extent, sea_level);
  for (const Lake& lake : works.dug.lakes) dig_lake(heights, window, lake, false);
}

void clear_rivers(Patch& patch, const Heightfield& before) {
  const auto cell = static_cast<float>(patch.window.spacing);
  for (int i = 0; i < patch.currents.count(); ++i) {
    const Current& river = patch.currents[i];
    if (river.width < 0.15F * cell || patch.heights[i] <= before[i] || patch.water[i] > patch.heights[i]) continue;
    const float out = from_bed(river, cell);
    const float top =
        river.level + (out < 0.0F ? std::max(out, -river_depth(river.width)) : abutment(river, out, cell));
    patch.heights[i] = std::min(patch.heights[i], std::max(before[i], top));
  }
}

void seal_lakes(Patch& patch, const Works& works) {
  if (works.dug.lakes.empty()) return;
  const Heightfield before = patch.heights;
  for (const Lake& lake : works.dug.lakes) {
    const Window part = Bounds::of(lake.window).part_of(patch.window);
    if (part.size.count() == 0) continue;
    const Heightfield shore = reproject(lake.shore, lake.window, part);
    const float range = 0.95F * shore_margin(lake);
    const float crest = std::min(1.0F + 1.5F * static_cast<float>(part.spacing), 0.5F * range);
    visit_part(patch.window, part, [&](int at, int i) {
      const auto is_on = [at](const Heightfield& outside) { return !outside.empty() && outside[at] <= 0.0F; };
      if (shore[i] < 0.0F || shore[i] >= range || is_on(patch.site) || is_on(patch.road)) return;
      patch.heights[at] = std::max(patch.heights[at],
                                   lake.level + 0.03F - bank_allowance(shore[i] - crest, 1.5F, 0.0F, shore[i] / range));
    });
  }
  clear_rivers(patch, before);
}

void build_on(Patch& patch, const Works& works, float sea_level) {
  Builder builder(patch, sea_level);
  for (const Work& site : works.sites) builder.level(site);
  for (const Work& road : works.roads) builder.lay(road);
}

}  // namespace upland
