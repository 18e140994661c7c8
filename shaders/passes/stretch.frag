#include "passes/pass.glsl"
uniform vec4 u_line;  // The pivot before and after, and the gain below and above it.
uniform vec2 u_limits;

void main() {
  float offset = own(u_a) - u_line.x;
  result = vec4(clamp(u_line.y + offset * (offset < 0.0 ? u_line.z : u_line.w), u_limits.x, u_limits.y));
}
