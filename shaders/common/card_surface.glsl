// What a card shows.
uniform sampler2D u_cards;  // A column for each kind. Rows run from level to straight down, from each of two sides.

const float kLeastCoverage = 0.36;

// The normal across and up, the brightness, and the coverage.
vec4 card_texel(vec3 cell) {
  const float kCoarsestTexels = 8.0;  // Any fewer to a card, and its neighbours would run into it.
  vec2 scale = 1.0 / vec2(kCardColumns, 2.0 * kCardViews);
  vec2 pixel = fwidth(cell.xy);
  float level = log2(min(0.7 * max(pixel.x, pixel.y), 1.0 / kCoarsestTexels) * float(textureSize(u_cards, 0).x) * scale.x + 1e-6);
#if QUALITY == 0
  vec4 texel = textureLod(u_cards, (cell.xy + vec2(0.0, floor(cell.z + 0.5))) * scale, level);
#else
  float row = min(floor(cell.z), kCardViews - 2.0);
  vec4 texel = mix(textureLod(u_cards, (cell.xy + vec2(0.0, row)) * scale, level), textureLod(u_cards, (cell.xy + vec2(0.0, row + 1.0)) * scale, level), cell.z - row);
#endif
  return vec4(texel.rgb / max(texel.a, 1e-3), texel.a);
}

vec3 card_normal(vec4 texel, vec3 ray) {
  vec3 right = normalize(vec3(-ray.z, 0.0, ray.x) + 1e-5);
  vec2 lean = 2.0 * texel.rg - 1.0;
  return right * lean.x + cross(right, ray) * lean.y - ray * sqrt(max(0.8 - dot(lean, lean), 0.0));
}

// Its albedo, and its openness.
vec4 card_colour(vec4 texel, vec3 own) { return mix(vec4(u_colours[kBark].rgb, 0.45), vec4(own, texel.b), smoothstep(0.06, 0.16, texel.b)); }

// The share of a light that leaves send to the eye. Some of it comes through them.
float leaf_light(vec3 normal, vec3 to_eye, vec3 to_light) {
  return saturate(0.28 + 0.8 * dot(normal, to_light)) + 0.2 * pow(saturate(dot(-to_eye, to_light)), 3.0);
}
