uniform float u_tree_reach;

#if QUALITY > 0
uniform sampler2D u_tree_shade;
uniform vec3 u_tree_shade_map;     // Its north-west corner, and one over its width.
uniform vec3 u_tree_shade_circle;  // Where it is in use: a centre, and a radius or 0.

// How much sun and how much sky the trees let through.
vec2 under_trees(vec3 at) {
  const float kFadeMetres = 150.0;
  float share = saturate((u_tree_shade_circle.z - distance(at.xz, u_tree_shade_circle.xy)) / kFadeMetres);
  share *= saturate(4.0 * (0.75 - length(at) / u_tree_reach));
  if (share <= 0.0) return vec2(1.0);
  return 1.0 - share * vec2(0.94, 0.16) * textureLod(u_tree_shade, (at.xz - u_tree_shade_map.xy) * u_tree_shade_map.z, 0.0).rg;
}
#else
vec2 under_trees(vec3 at) { return vec2(1.0); }
#endif

// A matt surface. `light` is how much sun and how much sky it sees.
vec3 lit(vec3 albedo, vec3 normal, vec2 light) {
  // What hides the sky is land, and that is lit too.
  float facing_land = 1.15 - normal.y + 2.8 * (1.0 - light.y) + 0.4 * (1.0 - light.x);
  vec3 bounce = 0.1 * u_sunlight * max(u_sun.y, 0.1) * (0.7 + 1.5 * albedo) * facing_land;
  vec3 sky = mix(skylight(), vec3(skylight().g), 0.2) * (0.7 + 0.45 * normal.y) * light.y * light.y;
  return albedo * (u_sunlight * saturate(dot(normal, u_sun)) * light.x + sky + bounce);
}
