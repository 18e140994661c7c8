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

}  // namespace

RiverValleys::RiverValleys(const WaterSet& waters, const Window& window, const Country& country,
                           const Tableland& tableland)
    : window_(window),
      wall_slope_(country.style.wall_slope),
      sea_level_(country.sea_level),
      lakes_(lake_samples(waters, window)) {
  const auto cell = static_cast<float>(window.spacing);
  const Bounds bounds = Bounds::of(window).grown((kValleyCells + 1.0F) * cell);
  valleys_ = reaches_within(waters, bounds, Course::kValley, 1.5 * cell);
  channels_ = reaches_within(waters, bounds, Course::kChannel, cell);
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
        if (end->level > sea_level_) end->level += bank_height(end->width);
        if (has_beds) end->level = tableland.unfinished(end->level, end->at);
      }
    }
  }
  if (valleys_.empty()) return;
  for (const LakeSample& sample : lakes_) {
    if (sample.shore > -1.5F * cell) continue;
    if (offshore_.empty()) offshore_ = ByteGrid(window.size);
    offshore_[sample.index] = 1;
  }
  near_ = find_nearness(valleys_, window, [cell](const Reach&, const Station& end) {
    return Influence{std::max(end.plain, 0.3F * cell), kValleyCells * cell, end.plain};
  });
}

void RiverValleys::shift(Rung& rung) const {
  if (valleys_.empty() && lakes_.empty()) return;
  const Heightfield heights = rung.heights();
  Heightfield lacks(window_.size);
  Heightfield weights(window_.size);
  Heightfield shares(window_.size);
  Heightfield levels(window_.size, -INFINITY);
  const auto note = [&](int i, float level, float out, float fade) {
    const float weight = smoothstep(0.7F * rung.cell(), 0.0F, out);
    const float lack = level - heights[i];
    weights[i] += weight;
    lacks[i] += weight * (level > sea_level_ && heights[i] > sea_level_ ? lack : std::min(lack, 0.0F));
    if (const float share = smoothstep(0.9F, 0.0F, fade); share > shares[i])
      std::tie(shares[i], levels[i]) = std::pair(share, level);
  };
  for (const LakeSample& sample : lakes_)
    note(sample.index, sample.level, std::abs(sample.shore), sample.shore < 0.0F ? 1.0F : sample.fade);
  for (int i = 0; i < near_.count(); ++i) {
    if (near_[i].reach >= 0 && !is_offshore(i)) note(i, near_[i].level, near_[i].out, near_[i].fade);
  }
  // Nothing is sunk below the water that it is being brought down to.
  rung.raise(map_lanes([](F4 lack, F4 weight, F4 share, F4 level,
                          F4 height) { return max(share * lack / (weight + 1e-6F), min(level - height, F4{})); },
                       soften(lacks, 1.9F), soften(weights, 1.9F), shares, levels, heights));
}

void RiverValleys::trim(Rung& rung) const {
  const float cell = rung.cell();
  const auto confine = [&](int i, float low, float high, float cover) {
    rung.rock[i] = std::min(rung.rock[i], high - cover);
    rung.fill[i] = std::min(std::max(rung.fill[i], low), high);
  };
  for (const LakeSample& sample : lakes_) confine(sample.index, sample.low, sample.high, 0.0F);
  for (int i = 0; i < near_.count(); ++i) {
    const Nearness& near = near_[i];
    if (near.reach < 0) continue;
    const float steep = steepening(near.fade);
    const float out = std::max(near.out, 0.0F);
    // A rung whose samples are much finer than a floor is wide may give it a little relief.
    const float slack = 0.04F * cell * smoothstep(3.0F, 8.0F, near.carried / cell);
    const float low =
        near.level > sea_level_ && !is_offshore(i) ? near.level - slack - 0.1F * out * steep * steep : -INFINITY;
    const float open = smoothstep(0.3F, 1.0F, near.carried / cell);
    confine(i, low, near.level + slack + wall_slope_ * out * steep,
            open * std::min(-wall_slope_ * (near.out - out), cell));
  }
  for (const LakeSample& sample : lakes_) {
    if (sample.shore < 0.0F) confine(sample.index, -INFINITY, sample.high, 0.0F);
  }
}

void RiverValleys::mark_outlets(Heightfield& water) const {
  const float above = 0.05F * static_cast<float>(window_.spacing);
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
  for (int i = 0; i < near_.count() && !keeps_rivers; ++i) {
    const Nearness& near = near_[i];
    if (near.fade < 0.8F && rung.area[i] > 0.5F * valleys_[near.reach].from.area) rung.area[i] = 0.0F;
  }
  if (!keeps_rivers) return;
  const auto mark = [&](int at, const Station& station) { rung.area[at] = std::max(rung.area[at], station.area); };
  visit_line(channels_, window_, mark);
  visit_line(valleys_, window_, [&](int at, const Station& station) {
    if (station.width <= 0.0F) mark(at, station);
  });
}

}  // namespace upland
