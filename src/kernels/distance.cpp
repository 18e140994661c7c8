#include "kernels/filters.hpp"

namespace upland {
namespace {

constexpr float kFar = 1e6F;

struct Parabola {
  double column, lift, begins;
};

/// From distances along the columns. The answer is the lower envelope of one parabola for each.
UPLAND_HOT_LOOP void measure_along_row(Heightfield& field, int y, std::vector<Parabola>& envelope) {
  const int width = field.width();
  envelope.clear();
  for (int x = 0; x < width; ++x) {
    // Of a run of marked samples, only its ends can be the nearest to another.
    if (field(x, y) >= kFar || field.clamped(x - 1, y) + field(x, y) + field.clamped(x + 1, y) == 0.0F) continue;
    Parabola next{static_cast<double>(x), square<double>(field(x, y)), -1.0};
    for (; !envelope.empty(); envelope.pop_back()) {
      const Parabola& last = envelope.back();
      next.begins =
          (next.lift - last.lift + square(next.column) - square(last.column)) / (2.0 * (next.column - last.column));
      if (next.begins > last.begins) break;
    }
    envelope.push_back(next);
  }
  std::size_t at = 0;
  for (int x = 0; x < width && !envelope.empty(); ++x) {
    if (field(x, y) == 0.0F) continue;
    while (at + 1 < envelope.size() && envelope[at + 1].begins < x) ++at;
    field(x, y) = static_cast<float>(std::sqrt(square(x - envelope[at].column) + envelope[at].lift));
  }
}

}  // namespace

Heightfield distance_to(const ByteGrid& marked) {
  Heightfield field = map_samples([](std::uint8_t mark) { return mark != 0 ? 0.0F : kFar; }, marked);
  const int width = field.width();
  const auto carry = [&](int to, int from) {
    update_run(
        field.row(to), width, [](F4 own, F4 other) { return min(own, other + 1.0F); }, field.row(from));
  };
  for (int y = 1; y < field.height(); ++y) carry(y, y - 1);
  for (int y = field.height() - 2; y >= 0; --y) carry(y, y + 1);

  std::vector<Parabola> envelope;
  for (int y = 0; y < field.height(); ++y) measure_along_row(field, y, envelope);
  return field;
}

Heightfield signed_distance(const Heightfield& field, float level) {
  const auto distance = [&](bool above) {
    return distance_to(map_samples([&](float value) -> std::uint8_t { return (value > level) == above; }, field));
  };
  return map_lanes([](F4 inward, F4 outward) { return inward > 0.0F ? inward - 0.5F : 0.5F - outward; },
                   distance(false), distance(true));
}

}  // namespace upland
