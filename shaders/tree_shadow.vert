#include "trees.glsl"
uniform vec3 u_sun;
uniform float u_width;  // Of the map, in metres.

out vec2 v_place;      // Across the shadow and along it, from the foot, in tree heights.
flat out vec3 v_kind;  // Whether it is a conifer, its variety, and the shadow's length in tree heights.

void main() {
  Tree tree = this_tree();
  float reach = min(length(u_sun.xz) / max(u_sun.y, 1e-3), 4.0);
  vec2 away = -normalize(u_sun.xz);
  vec2 corner = this_corner();
  v_place = vec2(0.5 * corner.x, mix(-0.5, reach + 0.5, corner.y));
  v_kind = vec3(tree.conifer, tree.variety, reach);
  vec2 at = tree.foot.xz + tree.height * (vec2(-away.y, away.x) * v_place.x + away * v_place.y);
  gl_Position = vec4(2.0 * at / u_width - 1.0, 0.0, 1.0);
}
