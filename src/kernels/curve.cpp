#include "kernels/curve.hpp"

#include "core/order.hpp"

namespace upland {

MonotoneCurve::MonotoneCurve(std::vector<CurvePoint> points) : points_(std::move(points)) {
  put_in_order(points_, [](CurvePoint a, CurvePoint b) { return a.x < b.x; });
  points_.erase(
      std::unique(points_.begin(), points_.end(), [](CurvePoint a, CurvePoint b) { return b.x - a.x < 1e-6F; }),
      points_.end());
  const std::size_t count = points_.size();
  tangents_.resize(count);
  if (count < 2) return;
  const auto run = [&](std::size_t i) { return points_[i + 1].x - points_[i].x; };
  const auto slope = [&](std::size_t i) { return (points_[i + 1].y - points_[i].y) / run(i); };
  tangents_.front() = slope(0);
  tangents_.back() = slope(count - 2);
  for (std::size_t i = 1; i + 1 < count; ++i) {
    if (slope(i - 1) * slope(i) <= 0.0F) continue;
    const float before = 2.0F * run(i) + run(i - 1);
    const float after = run(i) + 2.0F * run(i - 1);
    tangents_[i] = (before + after) / (before / slope(i - 1) + after / slope(i));
  }
}

float MonotoneCurve::operator()(float x) const {
  if (x <= points_.front().x) return points_.front().y;
  if (x >= points_.back().x) return points_.back().y;
  std::size_t i = 0;
  while (points_[i + 1].x < x) ++i;
  const float run = points_[i + 1].x - points_[i].x;
  const float t = (x - points_[i].x) / run;
  return mix(points_[i].y, points_[i + 1].y, smoothstep(0.0F, 1.0F, t)) +
         run * t * (1.0F - t) * (tangents_[i] * (1.0F - t) - tangents_[i + 1] * t);
}

std::vector<float> MonotoneCurve::table() const {
  constexpr int kSteps = 1024;
  std::vector<float> values;
  for (int i = 0; i <= kSteps; ++i) values.push_back((*this)(static_cast<float>(i) / kSteps));
  return values;
}

Heightfield map_through_table(const Heightfield& field, Range domain, const std::vector<float>& table) {
  const auto steps = static_cast<float>(table.size() - 1);
  const float scale = domain.inverse_span();
  return map_lanes(
      [&](F4 value) {
        const F4 position = saturate((value - domain.low) * scale) * steps;
        const F4 whole = min(floor(position), splat(steps - 1.0F));
        const I4 i = round_to_int(whole);
        return mix(F4{table[i[0]], table[i[1]], table[i[2]], table[i[3]]},
                   F4{table[i[0] + 1], table[i[1] + 1], table[i[2] + 1], table[i[3] + 1]}, position - whole);
      },
      field);
}

}  // namespace upland
