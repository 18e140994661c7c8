#include "passes/pass.glsl"
uniform ivec2 u_size;
uniform vec2 u_step;
uniform float u_gain;
uniform float u_beta;
uniform float u_falloff;

void main() {
  ivec2 k = here();
  // Rows that the spectrum leaves out are the mirrored conjugates of those that it holds.
  vec2 value = k.y < textureSize(u_a, 0).y ? clamped(k) : clamped((u_size - k) & (u_size - 1)) * vec2(1.0, -1.0);
  vec2 f = vec2(min(k, u_size - k)) * u_step;
  float f2 = dot(f, f);
  float power = -0.5 * u_beta * log2(f2 > 0.0 ? f2 : 1.0) - f2 * u_falloff * 1.442695041;
  result = vec4(power < -60.0 ? vec2(0.0) : value * exp2(power) * u_gain, 0.0, 0.0);
}
