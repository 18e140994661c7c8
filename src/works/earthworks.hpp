#pragma once

#include "project/works.hpp"
#include "water/nearness.hpp"

/// What the layers share in fitting their own levels to the land around them.
namespace upland {

/// How far ground that is `out` metres from a level edge may lie from that level. It starts level, eases into `slope`,
/// and steepens without end as `fade` nears 1, so that it meets any ground.
inline float bank_allowance(float out, float slope, float ease, float fade) {
  const float run = std::max(out, 0.0F);
  return slope * run * run / (run + ease + 1e-6F) * steepening(fade);
}

/// `excess`, kept within `allowed` of zero. Well within, it is unchanged; the shoulder between is rounded.
inline float eased_within(float excess, float allowed) {
  constexpr float kKnee = 0.55F;
  const float over = std::abs(excess) - kKnee * allowed;
  if (!(over > 0.0F)) return excess;
  const float room = (1.0F - kKnee) * allowed;
  const float part = std::min(over, 2.0F * room);
  return std::copysign(kKnee * allowed + part - part * part / (4.0F * room + 1e-20F), excess);
}

/// The pieces of a line that come within `bounds`. station(index) gives each of `count` places.
template <class Function>
std::vector<Reach> reaches_along(std::size_t count, const Bounds& bounds, const Function& station) {
  std::vector<Reach> reaches;
  for (std::size_t i = 0; i + 1 < count; ++i) {
    const Reach reach{station(i), station(i + 1), nullptr};
    const glm::dvec2 low = glm::min(reach.from.at, reach.to.at);
    const glm::dvec2 high = glm::max(reach.from.at, reach.to.at);
    if (bounds.meets({low.x, low.y, high.x, high.y})) reaches.push_back(reach);
  }
  return reaches;
}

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
  /// The pattern moves with `anchor`, so a work and its repeat across a seam have the same banks.
  Unevenness(const Window& window, double wavelength, glm::dvec2 anchor = {})
      : window_(window), scale_(kWave / wavelength) {
    window_.origin_x -= anchor.x;
    window_.origin_y -= anchor.y;
  }

  float operator[](int sample) const;

 private:
  static constexpr int kSide = 192;
  static constexpr double kWave = 40.0;
  Window window_;
  double scale_;
};

/// The pieces of a work's line that come within `bounds`.
std::vector<Reach> reaches_of(const Work& work, const Bounds& bounds);
float widest_reach(const Work& work);

/// Replaces each value by the mean of it and its neighbours, `passes` times. The ends stay, and so does any order.
inline void smooth_values(std::vector<float>& values, int passes) {
  for (int pass = 0; pass < passes && !values.empty(); ++pass) {
    float before = values[0];
    for (std::size_t i = 1; i + 1 < values.size(); ++i)
      values[i] = 0.5F * values[i] + 0.25F * (std::exchange(before, values[i]) + values[i + 1]);
  }
}

}  // namespace upland
