#include "water/nearness.hpp"

namespace upland {

UPLAND_HOT_LOOP Grid<Nearness> find_nearness(const std::vector<Reach>& reaches,
                                             const std::vector<Influence>& influences, const Window& window) {
  Grid<Nearness> found(window.size);
  const auto index = [&](double offset, int count) {
    return static_cast<int>(std::clamp(offset / window.spacing, 0.0, 1.0 * count));
  };
  for (std::size_t i = 0; i < reaches.size(); ++i) {
    const Station& from = reaches[i].from;
    const Station& to = reaches[i].to;
    const Influence& first = influences[2 * i];
    const Influence& last = influences[2 * i + 1];
    const float radius = std::max(first.half_width + first.range, last.half_width + last.range);
    const glm::dvec2 corner(window.x(0), window.y(0));
    const glm::dvec2 low = glm::min(from.at, to.at) - corner - static_cast<double>(radius);
    const glm::dvec2 high = glm::max(from.at, to.at) - corner + (radius + 1.01 * window.spacing);
    const int left = index(low.x, window.size.width);
    const int right = index(high.x, window.size.width);
    const int bottom = index(high.y, window.size.height);
    const glm::vec2 way(to.at - from.at);
    const float inverse = 1.0F / (glm::dot(way, way) + 1e-12F);
    for (int y = index(low.y, window.size.height); y < bottom; ++y) {
      const auto south = static_cast<float>(window.y(y) - from.at.y);
      Nearness* row = found.row(y);
      const float aside = std::max(std::min(0.0F, way.y) - south, south - std::max(0.0F, way.y));
      const float chord = aside > 0.0F ? std::sqrt(std::max(radius * radius - aside * aside, 0.0F)) : radius;
      const int spare = static_cast<int>((radius - chord) / window.spacing) - 1;
      const int end = std::min(right, index(high.x - std::max(spare, 0) * window.spacing, window.size.width));
      for (int x = std::max(left, index(low.x + std::max(spare, 0) * window.spacing, window.size.width)); x < end;
           ++x) {
        const auto east = static_cast<float>(window.x(x) - from.at.x);
        const float share = saturate((east * way.x + south * way.y) * inverse);
        const float squared = square(east - share * way.x) + square(south - share * way.y);
        if (squared >= radius * radius) continue;
        const float distance = std::sqrt(squared);
        const float out = distance - mix(first.half_width, last.half_width, share);
        const float fade = std::max(out, 0.0F) / mix(first.range, last.range, share);
        if (fade >= 1.0F) continue;
        Nearness& near = row[x];
        const float weight = square(square((1.0F - fade) / (fade + 0.02F)));
        const float part = weight / (near.weight += weight);
        near.level += part * (mix(from.level, to.level, share) - near.level);
        near.carried += part * (mix(first.carried, last.carried, share) - near.carried);
        near.fade = std::min(near.fade, fade);
        if (out >= near.out) continue;
        near.out = out;
        near.offset = std::copysign(distance, south * way.x - east * way.y);
        near.share = share;
        near.reach = static_cast<int>(i);
      }
    }
  }
  return found;
}

}  // namespace upland
