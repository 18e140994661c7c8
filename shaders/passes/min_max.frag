#include "passes/pass.glsl"
uniform bool u_first;  // The input holds values, not (lowest, highest) pairs.

void main() {
  vec2 range = vec2(3e38, -3e38);
  for (int i = 0; i < 64; ++i) {
    vec2 pair = clamped(8 * here() + ivec2(i & 7, i >> 3));
    range = vec2(min(range.x, pair.x), max(range.y, u_first ? pair.x : pair.y));
  }
  result = vec4(range, 0.0, 0.0);
}
