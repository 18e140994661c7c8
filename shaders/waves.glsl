// The slopes of the water's surface.

// `liveliness` runs from 0 for a mirror to 1 for the open sea.
vec3 water_normal(vec2 at, float footprint, float liveliness) {
  vec2 place = at + u_eye_wrapped;
#if QUALITY == 0
  vec2 slope = swell(at, 2.0 * footprint).xy * 0.6 * liveliness + noise_at(place / 128.0 + u_time * 0.003).ba * (0.05 + 0.5 * u_waves.z);
#else
  vec2 ripples = noise_at(place / 32.0 + u_time * vec2(0.011, 0.004)).ba + noise_at(mat2(3.0, 4.0, -4.0, 3.0) * place / 512.0 - u_time * vec2(0.002, 0.005)).ba +
                 0.6 * noise_at(place / 1024.0 + u_time * 0.0006).ba;
  // Noise bends the swell's straight crests and breaks them into groups.
  vec2 groups = noise_at(place / 512.0).rg;
  vec2 slope = swell(at + groups * 9.0 / u_waves.y, 2.0 * footprint).xy * (0.8 + groups.x) * liveliness + ripples * (0.03 + 0.3 * u_waves.z) * (0.08 + 0.92 * liveliness);
#endif
  return normalize(vec3(-slope.x, 1.0, -slope.y));
}
