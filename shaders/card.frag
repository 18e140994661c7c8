#include "view.glsl"
#include "air.glsl"
#include "shade.glsl"
#include "common/materials.glsl"
#include "common/cards.glsl"
#include "common/card_surface.glsl"
#include "prop_light.glsl"

in vec3 v_cell;
in vec3 v_position;
flat in vec4 v_colour;
flat in float v_mesh_share;
out vec4 result;

void main() {
  vec4 texel = card_texel(v_cell);
  if (texel.a < kLeastCoverage || pixel_noise() < v_mesh_share) discard;
  vec4 own = card_colour(texel, v_colour.rgb);
  vec3 colour = lit_prop(own.rgb, card_normal(texel, normalize(v_position)), own.a, v_colour.a, v_position, 1.0);
  result = vec4(finish(seen_from_eye(colour, v_position)), 1.0);
}
