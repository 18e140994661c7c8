#include "land/river_valleys.hpp"

namespace upland {
namespace {

constexpr float kValleyCells = 4.5F;

/// Calls visit(sample, station) for the samples that the reaches pass through.
template <class Visit>
void visit_line(const std::vector<Reach>& reaches, const Window& window, const Visit& visit) {
  const Bounds bounds = Bounds::of(window);
  for (const Reach& reach : reaches) {
    const int steps = 1 + static_cast<int>(glm::distance(reach.from.at, reach.to.at) / (0.7 * window.spacing));
    for (int step = 0; step < steps; ++step) {
      const Station station = between(reach.from, reach.to, 1.0 * step / steps);
      if (!bounds.holds(station.at.x, station.at.y)) continue;
      visit(round_to_int((station.at.y - bounds.north) / window.spacing) * window.size.width +
                round_to_int((station.at.x - bounds.west) / window.spacing),
            station);
    }
  }
}

Bounds reach_around(const Window& window) {
  return Bounds::of(window).grown((kValleyCells + 1.0F) * static_cast<float>(window.spacing));
}

double step_along(Course course, const Window& window) {
  return (course == Course::kValley ? 1.5 : 1.0) * static_cast<float>(window.spacing);
}

}  // namespace

std::uint64_t RiverValleys::digest(const WaterSet& waters, const Window& window) {
  Digest digest;
  for (const Course course : {Course::kValley, Course::kChannel})
    digest.add(digest_reaches(waters, reach_around(window), course, step_along(course, window)));
  for (const auto& region : waters) {
    for (const Lake& lake : region->lakes) {
      if (!Bounds::of(lake.window).meets(Bounds::of(window))) continue;
      digest.add_number(lake.level).add_number(lake.depth).add(upland::as_bytes(std::span(&lake.window, 1)));
      digest.add(upland::as_bytes(lake.shore.samples()));
    }
  }
  return digest.value();
}

RiverValleys::RiverValleys(const WaterSet& waters, const Window& window, const Country& country,
                           const Tableland& tableland)
    : window_(window),
      wall_slope_(country.style.wall_slope),
      sea_level_(country.sea_level),
      small_relief_(country.small_relief),
      lakes_(lake_samples(waters, window)) {
  const auto cell = static_cast<float>(window.spacing);
  valleys_ = reaches_within(waters, reach_around(window), Course::kValley, step_along(Course::kValley, window));
  channels_ = reaches_within(waters, reach_around(window), Course::kChannel, step_along(Course::kChannel, window));
  const bool has_beds = tableland.is_present_on(window.grown(8));
  for (LakeSample& sample : lakes_) {
    const glm::dvec2 at(window.x_of(sample.index), window.y_of(sample.index));
    for (float* height : {&sample.level, &sample.low, &sample.high}) {
      if (has_beds) *height = tableland.unfinished(*height, at);
    }
  }
  for (std::vector<Reach>* reaches : {&valleys_, &channels_}) {
    for (Reach& reach : *reaches) {
      // From here on, a level is that of the floor beside the river.
      for (Station* end : {&reach.from, &reach.to}) {
        if (end->level > sea_level_) end->level += small_relief_ * bank_height(end->width);
        if (has_beds) end->level = tableland.unfinished(end->level, end->at);
      }
    }
  }
  for (const LakeSample& sample : lakes_) {
    if (valleys_.empty() || sample.shore > -1.5F * cell) continue;
    if (offshore_.empty()) offshore_ = ByteGrid(window.size);
    offshore_[sample.index] = 1;
  }
  near_ = find_near_samples(valleys_, window, [cell](const Reach&, const Station& end) {
    return Influence{std::max(end.plain, 0.5F * cell), kValleyCells * cell, end.plain};
  });
  pulls_ = find_pulls();
}

std::vector<RiverValleys::Pull> RiverValleys::find_pulls() const {
  const auto cell = static_cast<float>(window_.spacing);
  std::vector<Pull> pulls;
  pulls.reserve(lakes_.size() + near_.size());
  Grid<int> leaders(lakes_.empty() ? Size{} : window_.size, -1);
  const auto add = [&](int index, float level, float out, float fade) {
    Pull pull{index, level, smoothstep(0.7F * cell, 0.0F, out), smoothstep(0.9F, 0.0F, fade)};
    // Only the one with the greatest share moves a sample.
    if (int* leader = leaders.empty() ? nullptr : &leaders[index]; leader != nullptr) {
      if (*leader >= 0 && pulls[*leader].share >= pull.share) {
        pull.share = 0.0F;
      } else {
        if (*leader >= 0) pulls[*leader].share = 0.0F;
        *leader = static_cast<int>(pulls.size());
      }
    }
    pulls.push_back(pull);
  };
  for (const LakeSample& sample : lakes_)
    add(sample.index, sample.level, std::abs(sample.shore), sample.shore < 0.0F ? 1.0F : sample.fade);
  for (const NearSample& near : near_) {
    if (!is_offshore(near.index)) add(near.index, near.level, near.out, near.fade);
  }
  return pulls;
}

UPLAND_HOT_LOOP void RiverValleys::shift(Rung& rung) const {
  if (pulls_.empty()) return;
  const auto height_at = [&](int i) { return std::max(rung.rock[i], rung.fill[i]); };
  Heightfield lacks(window_.size);
  Heightfield weights(window_.size);
  for (const Pull& pull : pulls_) {
    const float height = height_at(pull.index);
    const float lack = pull.level - height;
    weights[pull.index] += pull.weight;
    lacks[pull.index] += pull.weight * (pull.level > sea_level_ && height > sea_level_ ? lack : std::min(lack, 0.0F));
  }
  lacks = rung.smoothed(lacks, 1.9F);
  weights = rung.smoothed(weights, 1.9F);
  for (const auto& [i, level, weight, share] : pulls_) {
    if (share <= 0.0F) continue;
    // Nothing is sunk below the water that it is being brought down to.
    const float change = std::max(share * lacks[i] / (weights[i] + 1e-6F), std::min(level - height_at(i), 0.0F));
    rung.rock[i] += change;
    rung.fill[i] += change;
  }
}

void RiverValleys::trim(Rung& rung) const {
  const float cell = rung.cell();
  const auto confine = [&](int i, float low, float high, float cover) {
    rung.rock[i] = std::min(rung.rock[i], high - cover);
    rung.fill[i] = std::min(std::max(rung.fill[i], low), high);
  };
  for (const LakeSample& sample : lakes_) confine(sample.index, sample.low, sample.high, 0.0F);
  for (const NearSample& near : near_) {
    const int i = near.index;
    const float steep = steepening(near.fade);
    const float out = std::max(near.out, 0.0F);
    // A rung whose samples are much finer than a floor is wide may give it a little relief.
    const float slack = 0.04F * small_relief_ * cell * smoothstep(3.0F, 8.0F, near.carried / cell);
    const float low = near.level > sea_level_ && !is_offshore(i)
                          ? near.level - slack - 0.1F * small_relief_ * out * steep * steep
                          : -INFINITY;
    const float open = smoothstep(0.3F, 1.0F, near.carried / cell);
    confine(i, low, near.level + slack + wall_slope_ * out * steep,
            open * small_relief_ * std::min(-wall_slope_ * (near.out - out), cell));
  }
  for (const LakeSample& sample : lakes_) {
    if (sample.shore < 0.0F) confine(sample.index, -INFINITY, sample.high, 0.0F);
  }
}

void RiverValleys::mark_outlets(Heightfield& water) const {
  const float above = 0.05F * small_relief_ * static_cast<float>(window_.spacing);
  const auto mark = [&](int at, const Station& station) { water[at] = std::max(water[at], station.level + above); };
  visit_line(channels_, window_, mark);
  visit_line(valleys_, window_, [&](int at, const Station& station) {
    if (station.width <= 0.0F || station.plain < window_.spacing) mark(at, station);
  });
  for (const LakeSample& sample : lakes_) {
    if (sample.shore < 0.0F) water[sample.index] = std::max(water[sample.index], sample.level);
  }
}

void RiverValleys::mark_areas(Rung& rung, bool keeps_rivers) const {
  if (!keeps_rivers) {
    for (const NearSample& near : near_) {
      float& area = rung.area[near.index];
      if (near.fade < 0.8F && area > 0.5F * valleys_[near.reach].from.area) area = 0.0F;
    }
    return;
  }
  const auto mark = [&](int at, const Station& station) { rung.area[at] = std::max(rung.area[at], station.area); };
  visit_line(channels_, window_, mark);
  visit_line(valleys_, window_, [&](int at, const Station& station) {
    if (station.width <= 0.0F) mark(at, station);
  });
}

}  // namespace upland
