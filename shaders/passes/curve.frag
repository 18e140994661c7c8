#include "passes/pass.glsl"
uniform vec2 u_domain;  // Its start, and one over its length.

void main() {
  int last = textureSize(u_b, 0).x - 1;
  float place = clamp((own(u_a) - u_domain.x) * u_domain.y, 0.0, 1.0) * float(last);
  int left = min(int(place), last - 1);
  result = vec4(mix(texelFetch(u_b, ivec2(left, 0), 0).r, texelFetch(u_b, ivec2(left + 1, 0), 0).r, place - float(left)));
}
