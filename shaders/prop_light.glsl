// `openness` is how much of the sky a point sees past the rest of the prop. Leaves let some light through.
vec3 lit_prop(vec3 albedo, vec3 normal, float openness, float is_rock, vec3 at) {
  vec2 light = terrain_light(at) * vec2(cloud_shadow(at), 1.0);
  if (is_rock > 0.5) return lit(albedo * openness, normal, light * under_trees(at + 1.2 * u_sun));
  float through = 0.2 * pow(saturate(dot(normalize(at), u_sun)), 3.0);
  float sun = (saturate(0.28 + 0.8 * dot(normal, u_sun)) + through) * light.x * openness;
  vec3 sky = mix(skylight(), vec3(skylight().g), 0.4) * light.y * (0.4 + 0.8 * openness) * (0.9 + 0.3 * normal.y);
  return albedo * (1.5 * u_sunlight * sun + sky);
}

const vec3 kBark = vec3(0.07, 0.06, 0.046);
