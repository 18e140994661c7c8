#include "prop_surface.glsl"

in vec4 v_normal;
in vec2 v_spray;
in vec2 v_corner;
flat in float v_part;
out vec4 result;  // The normal across and up, and the brightness, which is nearly nothing for bark.

void main() {
  float brightness = spray_brightness(v_spray, v_part) * v_normal.w;
  if (max(abs(v_corner.x), abs(v_corner.y)) > 0.98) discard;
  result = vec4(0.5 + 0.5 * normalize(v_normal.xyz).xy, v_part < kBarkPart + 0.5 ? 0.03 : max(brightness, 0.17), 1.0);
}
