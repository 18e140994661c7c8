#include "view.glsl"
#include "air.glsl"
#include "tree_shade.glsl"
#include "prop_view.glsl"
#include "prop_light.glsl"
uniform sampler2D u_cards;  // As prop_atlas.frag writes it, each times the coverage in alpha.

in vec2 v_corner;
in vec3 v_position;
flat in vec4 v_colour;
flat in vec4 v_card;
out vec4 result;

vec4 view_at(float row) {
  return texture(u_cards, (vec2(v_card.x, v_card.y + row) + 0.5 + 0.5 * v_corner) / vec2(kCardColumns, 2.0 * kCardViews), -0.5);
}

void main() {
  const float kLeastCoverage = 0.36;
#if QUALITY == 0
  vec4 card = view_at(floor(v_card.z + 0.5));
#else
  float row = min(floor(v_card.z), kCardViews - 2.0);
  vec4 card = mix(view_at(row), view_at(row + 1.0), v_card.z - row);
#endif
  if (card.a < kLeastCoverage || pixel_noise() < v_card.w) discard;
  card.rgb /= card.a;
  vec3 ray = normalize(v_position);
  vec3 right = normalize(vec3(-ray.z, 0.0, ray.x) + 1e-5);
  vec2 lean = 2.0 * card.rg - 1.0;
  vec3 normal = right * lean.x + cross(right, ray) * lean.y - ray * sqrt(max(0.8 - dot(lean, lean), 0.0));
  float leafy = smoothstep(0.06, 0.16, card.b);
  vec3 colour = lit_prop(mix(kBark, v_colour.rgb, leafy), normal, mix(0.45, card.b, leafy), v_colour.a, v_position);
  result = vec4(finish(seen_from_eye(colour, v_position)), 1.0);
}
