// The colour of the sea, lakes and rivers.

// `bed` is the colour of the ground under `depth` metres of water. Where the water `is_seen` by no pixel, nothing is mirrored.
// `current` is what river_surface() gives, and then how much of this water is a river's.
vec3 water_colour(vec3 at, vec3 bed, float depth, float liveliness, vec4 current, vec2 light, float footprint, bool is_seen) {
  vec3 ray = normalize(at);
  vec3 normal = normalize(water_normal(at.xz, footprint, liveliness) - vec3(current.x, 0.0, current.y));
  // Water is as clear as the map is large, so that shallows show at any scale.
  float path = depth * mix(clamp(900.0 / u_dry.y, 0.45, 3.0), 3.0, current.w);
  vec3 lit = skylight() * mix(1.0, light.y, 0.6) + u_sunlight * max(u_sun.y, 0.0) * mix(1.0, light.x, 0.65);
  vec3 body = mix(water_body(path, liveliness, current.w, footprint), bed, exp(-path * kAbsorption)) * lit;

  vec3 bounce = reflect(ray, normal);
  bounce.y = abs(bounce.y) + 0.1 * saturate(0.15 * footprint) * liveliness;  // Waves too small to see tilt towards the viewer.
  float fresnel = 0.02 + 0.75 * pow(1.0 - saturate(dot(-ray, normal)), 5.0);
  float sharpness = mix(1400.0, 130.0, saturate(0.25 * sqrt(footprint) + 0.3 * u_waves.z));
  float glint = pow(saturate(dot(normal, normalize(u_sun - ray))), sharpness) * sharpness * 0.07 * (fresnel + 0.02);
  vec3 colour = mix(body, is_seen ? mirrored(at, normalize(bounce), 0.02 + 0.07 * saturate(0.3 * footprint + liveliness - 0.15)) * mix(1.0, light.y, 0.5) : body, fresnel) + u_sunlight * glint * light.x;

  vec2 place = at.xz + u_eye_wrapped;
  float froth = noise_at(place / 16.0 + u_time * 0.01).g + 0.8 * noise_at(place / 256.0).r;
  float surf = 0.5 + 2.6 * u_waves.z;
  float breakers = saturate(1.0 - depth / surf) * (0.65 + 0.35 * sin(7.0 * depth / surf + 1.1 * u_time + 4.0 * froth));
  float caps = (1.0 - normal.y) * 9.0 * smoothstep(0.45, 1.0, u_waves.z);
  float foam = smoothstep(0.4, 0.85, max(breakers, min(caps, 0.6)) + 0.45 * froth * saturate(4.0 * (breakers + caps))) * liveliness * liveliness;
  return mix(colour, 0.8 * lit, 0.8 * max(foam * saturate(0.3 + 4.0 * u_waves.z), current.z));
}
