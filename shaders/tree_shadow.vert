#include "prop_block.glsl"
uniform vec3 u_sun;
uniform float u_width;  // Of the map, in metres.

out vec2 v_place;  // Across and along the shadow, in heights from the foot.
flat out vec4 v_shape;
flat out vec2 v_own;  // Its variety, and its shadow's length in heights.

void main() {
  Prop prop = this_prop();
  float reach = min(length(u_sun.xz) / max(u_sun.y, 1e-3), 4.0);
  vec2 away = -normalize(u_sun.xz);
  vec2 corner = this_corner();
  v_shape = u_kinds[prop.kind];
  float margin = 1.25 * v_shape.x;
  v_place = vec2(margin * corner.x, mix(-margin, reach + margin, corner.y));
  v_own = vec2(prop.variety, reach);
  vec2 at = prop.foot.xz + prop.height * (vec2(-away.y, away.x) * v_place.x + away * v_place.y);
  gl_Position = vec4(2.0 * at / u_width - 1.0, 0.0, 1.0);
}
