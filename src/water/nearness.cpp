#include "water/nearness.hpp"

namespace upland {
namespace {

/// The Nearness of four samples in a row.
struct NearGroup {
  F4 out = splat(INFINITY), fade = splat(1.0F), offset{}, share{};
  I4 reach = I4{} - 1;
  F4 level{}, carried{}, weight{};
};

/// Keeps only the groups that have been touched, as rivers cover little of a window.
class NearGroups {
 public:
  explicit NearGroups(const Window& window)
      : window_(window), places_({(window.size.width + kLanes - 1) / kLanes, window.size.height}), groups_(1) {}

  UPLAND_HOT_LOOP void add(const Reach& reach, int number, const Influence first, const Influence last) {
    const Station& from = reach.from;
    const float radius = std::max(first.half_width + first.range, last.half_width + last.range);
    const glm::dvec2 corner(window_.x(0), window_.y(0));
    const glm::dvec2 low = glm::min(from.at, reach.to.at) - corner - static_cast<double>(radius);
    const glm::dvec2 high = glm::max(from.at, reach.to.at) - corner + (radius + 1.01 * window_.spacing);
    const int right = index(high.x, window_.size.width);
    const int top = index(low.y, window_.size.height);
    const int bottom = index(high.y, window_.size.height);
    const glm::vec2 way(reach.to.at - from.at);
    const float inverse = 1.0F / (glm::dot(way, way) + 1e-12F);
    const F4 from_level = splat(from.level);
    const F4 to_level = splat(reach.to.level);
    for (int x = index(low.x, window_.size.width) & -kLanes; x < right; x += kLanes) {
      F4 east{};
      for (int lane = 0; lane < kLanes; ++lane) east[lane] = static_cast<float>(window_.x(x + lane) - from.at.x);
      for (int y = top; y < bottom; ++y) {
        const auto south = static_cast<float>(window_.y(y) - from.at.y);
        const F4 share = saturate((east * way.x + south * way.y) * inverse);
        const F4 squared = square(east - share * way.x) + square(south - share * way.y);
        if (!any(squared < radius * radius)) continue;
        const auto along = [&](float start, float end) { return start + (end - start) * share; };
        const F4 distance = sqrt(squared);
        const F4 out = distance - along(first.half_width, last.half_width);
        const F4 fade = max(out, F4{}) / along(first.range, last.range);
        const I4 counts = (squared < radius * radius) & (fade < 1.0F);
        NearGroup& near = group_at(x / kLanes, y);
        const F4 weight = square(square((1.0F - fade) / (fade + 0.02F)));
        near.weight = counts ? near.weight + weight : near.weight;
        const F4 part = weight / near.weight;
        near.level = counts ? near.level + part * (mix(from_level, to_level, share) - near.level) : near.level;
        near.carried =
            counts ? near.carried + part * (along(first.carried, last.carried) - near.carried) : near.carried;
        near.fade = counts ? min(near.fade, fade) : near.fade;
        const I4 is_nearest = counts & (out < near.out);
        near.out = is_nearest ? out : near.out;
        const U4 side = bits_of(south * way.x - east * way.y) & 0x80000000U;
        near.offset = is_nearest ? from_bits(bits_of(distance) | side) : near.offset;
        near.share = is_nearest ? share : near.share;
        near.reach = is_nearest ? I4{} + number : near.reach;
      }
    }
  }

  [[nodiscard]] UPLAND_HOT_LOOP std::vector<NearSample> list() const {
    std::vector<NearSample> samples;
    samples.reserve(kLanes * groups_.size());
    const int width = window_.size.width;
    for (int i = 0; i < places_.count(); ++i) {
      if (places_[i] == 0) continue;
      const NearGroup& near = groups_[places_[i]];
      const int x = i % places_.width() * kLanes;
      for (int lane = 0; lane < std::min(kLanes, width - x); ++lane) {
        if (near.reach[lane] < 0) continue;
        samples.push_back({{near.out[lane], near.fade[lane], near.offset[lane], near.share[lane], near.reach[lane],
                            near.level[lane], near.carried[lane], near.weight[lane]},
                           i / places_.width() * width + x + lane});
      }
    }
    return samples;
  }

 private:
  [[nodiscard]] int index(double offset, int count) const {
    return static_cast<int>(std::clamp(offset / window_.spacing, 0.0, 1.0 * count));
  }

  NearGroup& group_at(int column, int row) {
    int& place = places_(column, row);
    if (place == 0) {
      place = static_cast<int>(groups_.size());
      groups_.emplace_back();
    }
    return groups_[place];
  }

  const Window& window_;
  Grid<int> places_;  // In `groups_`, whose first stands for none.
  std::vector<NearGroup> groups_;
};

}  // namespace

std::vector<NearSample> find_near_samples(const std::vector<Reach>& reaches, const std::vector<Influence>& influences,
                                          const Window& window) {
  if (reaches.empty()) return {};
  NearGroups groups(window);
  for (std::size_t i = 0; i < reaches.size(); ++i)
    groups.add(reaches[i], static_cast<int>(i), influences[2 * i], influences[2 * i + 1]);
  return groups.list();
}

}  // namespace upland
