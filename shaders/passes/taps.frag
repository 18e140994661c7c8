#include "passes/pass.glsl"
uniform sampler2D u_taps;  // A row of (index, weight) pairs for each output along the axis.
uniform ivec2 u_axis;

// Resampling and convolution alike.
void main() {
  int i = u_axis.x * here().x + u_axis.y * here().y;
  int count = textureSize(u_taps, 0).x;
  float sum = 0.0;
  for (int tap = 0; tap < count; ++tap) {
    vec2 pair = texelFetch(u_taps, ivec2(tap, i), 0).rg;
    sum += pair.y * texelFetch(u_a, here() + u_axis * (int(pair.x) - i), 0).r;
  }
  result = vec4(sum);
}
