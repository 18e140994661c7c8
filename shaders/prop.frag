#include "view.glsl"
#include "air.glsl"
#include "shade.glsl"
#include "common/materials.glsl"
#include "common/cards.glsl"
#include "common/card_surface.glsl"
#include "prop_light.glsl"

in vec3 v_position;
in vec4 v_normal;
in vec2 v_uv;
flat in vec4 v_colour;
flat in vec2 v_material;
out vec4 result;

// A slope along the texture's axes, as one through space.
vec3 through_space(vec2 slope) {
  vec2 dx = dFdx(v_uv);
  vec2 dy = dFdy(v_uv);
  float side = dx.x * dy.y < dx.y * dy.x ? -1.0 : 1.0;
  vec3 across = side * (dFdx(v_position) * dy.y - dFdy(v_position) * dx.y);
  vec3 down = side * (dFdy(v_position) * dx.x - dFdx(v_position) * dy.x);
  return slope.x * across / (length(across) + 1e-20) + slope.y * down / (length(down) + 1e-20);
}

void main() {
  const float kSprayBrightness = 0.6;
  int material = int(v_material.x);
  Texel texel = texel_at(material, mean_of(material), v_uv, 0.5 * dFdx(v_uv), 0.5 * dFdy(v_uv));
  vec3 normal = normalize(v_normal.xyz - through_space(texel.slope.xy));
  bool is_leaves = material == kLeaves;
  if ((is_leaves && texel.height < 0.0) || pixel_noise() >= v_material.y) discard;
  vec3 albedo = (material >= kRoad && material < kLeaves ? u_colours[material].rgb : v_colour.rgb) * (is_leaves ? vec3(1.0) : texel.shade);
  float openness = v_normal.w * (is_leaves ? kSprayBrightness * texel.shade.g : 1.0);
  // Leaves already hold much of their crown's shade in their openness.
  vec2 shade = near_shade(v_position + (is_leaves ? 0.8 * u_sun : 0.2 * (v_normal.xyz + u_sun)));
  float sun = mix(1.0, is_leaves ? mix(0.6, 1.2, shade.x) : shade.x, shade.y);
  vec3 colour = lit_prop(albedo, normal, openness, v_colour.a, v_position, sun);
  result = vec4(finish(hazy(colour, normalize(v_position), length(v_position))), 1.0);
}
