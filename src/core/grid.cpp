#include "core/grid.hpp"

#include <functional>

namespace upland {

Heightfield operator+(const Heightfield& a, const Heightfield& b) { return map_lanes(std::plus(), a, b); }
Heightfield operator-(const Heightfield& a, const Heightfield& b) { return map_lanes(std::minus(), a, b); }
Heightfield operator*(const Heightfield& a, const Heightfield& b) { return map_lanes(std::multiplies(), a, b); }

void operator+=(Heightfield& field, const Heightfield& other) { update_lanes(field, std::plus(), other); }
void operator-=(Heightfield& field, const Heightfield& other) { update_lanes(field, std::minus(), other); }
void operator*=(Heightfield& field, const Heightfield& other) { update_lanes(field, std::multiplies(), other); }

void operator+=(Heightfield& field, float amount) {
  update_lanes(field, [amount](F4 value) { return value + amount; });
}

void operator*=(Heightfield& field, float scale) {
  update_lanes(field, [scale](F4 value) { return value * scale; });
}

Heightfield operator*(float scale, Heightfield field) {
  field *= scale;
  return field;
}

Heightfield min(const Heightfield& a, const Heightfield& b) {
  return map_lanes([](F4 x, F4 y) { return min(x, y); }, a, b);
}

Heightfield max(const Heightfield& a, const Heightfield& b) {
  return map_lanes([](F4 x, F4 y) { return max(x, y); }, a, b);
}

Heightfield abs(const Heightfield& field) {
  return map_lanes([](F4 value) { return abs(value); }, field);
}

}  // namespace upland
