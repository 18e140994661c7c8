#include "view.glsl"
#include "air.glsl"
#include "shade.glsl"

in vec3 v_position;
in vec4 v_colour;
in vec3 v_normal;  // Nothing for a stone, whose faces are flat.
out vec4 result;

void main() {
  vec3 face = cross(dFdx(v_position) * 1e3, dFdy(v_position) * 1e3) + vec3(0.0, 1e-6, 0.0);
  vec3 normal = normalize(v_normal == vec3(0.0) ? face : v_normal);
  vec2 light = terrain_light(v_position) * vec2(under_props(v_position) * cloud_shadow(v_position), 1.0);
  vec3 colour = lit(v_colour.rgb * v_colour.a, normal, light);
  result = vec4(finish(hazy(colour, normalize(v_position), length(v_position))), 1.0);
}
