#include "passes/pass.glsl"
uniform vec2 u_shares;  // Downwards and upwards.

void main() {
  float gap = own(u_b) - own(u_a);
  result = vec4(own(u_a) + gap * (gap < 0.0 ? u_shares.x : u_shares.y));
}
