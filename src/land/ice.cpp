#include "land/processes.hpp"

#include "core/hash.hpp"

namespace upland {
namespace {

constexpr float kWidestCells = 6.0F;

/// Lowers `bed` to a channel whose walls rise by `depth` at `width` cells out. With a higher `flatness`, more of it is
/// floor.
void scoop(Heightfield& bed, const Node& from, const Node& to, Range levels, float width, float depth, float flatness) {
  paint_reach(bed, from, to, 1.6F * width, [&](F4 old, F4 distance, F4 share) {
    const F4 out = square(distance * (1.0F / width));
    return min(old, levels.high - levels.span() * share + depth * out * mix(splat(1.0F), out, flatness));
  });
}

}  // namespace

void hollow_out(Rung& rung, const Country& country) {
  const Style& style = country.style;
  const float share =
      octave_share(rung.cell(), 0.3F * style.hillside) + 0.4F * octave_share(rung.cell(), 0.15F * style.hillside);
  if (style.ice <= 0.0F || share <= 0.0F) return;
  const Heightfield broad = rung.smoothed(rung.rock, 4.0F);
  const Heightfield relief = rung.rock - broad;
  const Heightfield spread = rung.smoothed(relief * relief, 4.4F);
  const float snow_line = mix(country.dry.high, country.dry.low, style.ice);
  update_lanes(
      rung.rock,
      [&](F4 rock, F4 own, F4 variance, F4 mean) {
        const F4 unit = sqrt(variance) + 0.01F * rung.cell();
        const F4 rank = clamp(own / unit, -1.7F, 2.5F);
        const F4 iced = 0.3F + 0.7F * smoothstep(-0.2F, 0.15F, (mean - snow_line) * country.dry.inverse_span());
        return rock + share * iced * unit * (0.25F * (rank * rank - 0.8F) + 0.1F * rank);
      },
      relief, spread, broad);
}

void grind_troughs(Rung& rung, const Ground& ground, const Country& country) {
  const Style& style = country.style;
  const float cell = rung.cell();
  const float share = octave_share(cell, 0.3F * style.hillside);
  if (style.ice <= 0.0F || share <= 0.0F) return;
  Heightfield heights = rung.heights();
  const Heightfield before = heights;
  const float head = 12.0F * square(style.hillside);
  const std::vector<Node> channels = trace_channels(
      find_streams(heights, rung.area, ground.water, rung.window, rung_seed(country, rung.window, Use::kFlow)), head);
  const float snow_line = mix(country.dry.high, country.dry.low, style.ice);
  const Heightfield broad = rung.smoothed(heights, 4.0F);
  const Heightfield relief = rung.smoothed(abs(heights - broad), 4.0F);
  const auto width_of = [&](const Node& node) {
    return std::min(0.8F * style.hillside * std::pow(node.area / head, 0.25F) / cell, kWidestCells);
  };
  // A large glacier reaches far below the snow line.
  const auto iciness = [&](const Node& node) {
    return smoothstep(-0.2F, 0.1F,
                      (heights[node.sample] + 0.25F * std::sqrt(node.area) - snow_line) * country.dry.inverse_span());
  };
  const auto level_of = [&](const Node& node) {
    return heights[node.sample] - 0.25F * iciness(node) * std::min(width_of(node) * cell, 5.0F * relief[node.sample]);
  };
  Heightfield bed = heights;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const Node& node = channels[i];
    const Node& next = channels[node.next];
    const float ice = iciness(node);
    if (ice < 0.05F) continue;
    const float width = width_of(node) * ice;
    const float level = level_of(node);
    scoop(bed, node, next, {next.area > 2.0F * node.area ? level : level_of(next), level}, width, 0.7F * width * cell,
          0.2F);
  }
  const Heightfield cut = map_lanes([&](F4 then, F4 now) { return share * (then - now); }, before, bed);
  rung.raise(map_lanes(
      [&](F4 own, F4 mean, F4 height) {
        return 0.9F * mean * smoothstep(0.0F, style.hillside, height - country.sea_level) - own;
      },
      cut, rung.smoothed(cut, 4.4F), before));
}

}  // namespace upland
