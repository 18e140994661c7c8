#include "passes/pass.glsl"
uniform int u_radius;  // At most 3.

// The median is the highest value with no more than half of the others below it.
void main() {
  float values[49];
  int count = 0;
  for (int y = -u_radius; y <= u_radius; ++y) {
    for (int x = -u_radius; x <= u_radius; ++x) values[count++] = clamped(here() + ivec2(x, y)).r;
  }
  float best = -3e38;
  for (int i = 0; i < count; ++i) {
    int below = 0;
    for (int j = 0; j < count; ++j) below += values[j] < values[i] ? 1 : 0;
    if (2 * below < count) best = max(best, values[i]);
  }
  result = vec4(best);
}
