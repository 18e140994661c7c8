// `openness` is how much of the sky a point sees past the rest of the prop, and `sun` how much of that other props leave.
vec3 lit_prop(vec3 albedo, vec3 normal, float openness, float is_stone, vec3 at, float sun) {
  vec2 light = terrain_light(at) * vec2(cloud_shadow(at) * sun, 1.0);
  if (is_stone > 0.5) return lit(albedo * openness, normal, light);
  vec3 sky = mix(skylight(), vec3(skylight().g), 0.4) * light.y * (0.4 + 0.8 * openness) * (0.9 + 0.3 * normal.y);
  return albedo * (1.5 * u_sunlight * leaf_light(normal, -normalize(at), u_sun) * light.x * openness + sky);
}
