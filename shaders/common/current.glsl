// The surface of running water, and the colour of deep water.
uniform float u_tropical;  // From 0 for a dark, cold sea to 1 for a bright, clear one.

const float kFastestCurrent = 6.0;  // In metres a second.
const vec3 kDeepWater = vec3(0.004, 0.035, 0.075);
const vec3 kAbsorption = vec3(0.55, 0.17, 0.15);  // For each metre of a path through it.

// Noise that the current carries along. Two copies take turns, each for a short way, so that neither is stretched far
// (Vlachos, "Water Flow in Portal 2").
vec4 carried_noise(vec2 place, vec2 velocity, float size, float seconds) {
  const float kTurnSeconds = 2.0;
  vec2 turns = fract(seconds / kTurnSeconds + vec2(0.0, 0.5)) - 0.5;
  vec2 shares = 1.0 - 2.0 * abs(turns);
  vec4 first = noise_at((place - velocity * turns.x * kTurnSeconds) / size);
  vec4 second = noise_at((place - velocity * turns.y * kTurnSeconds) / size + 0.37);
  return (first * shares.x + second * shares.y) * inversesqrt(dot(shares, shares));
}

// The slope of the ripples along x and z, and the share of the surface that is white.
vec3 running_surface(vec2 place, vec2 velocity, float footprint, float seconds) {
  const int kWakeSteps = 2 + 4 * QUALITY;
  float speed = length(velocity);
  vec4 ripples = carried_noise(place, velocity, 16.0, seconds);
#if QUALITY > 0
  ripples = 0.75 * ripples + 0.6 * carried_noise(place, velocity, 64.0, seconds);
#endif
  // Rapids come in steps, with pools between them, and break over the same rocks all day.
  float rapids = smoothstep(1.2, kFastestCurrent, speed * (1.0 + 0.9 * noise_at(place / 256.0).g));
  // Foam trails downstream of them in streaks, and opens into lace.
  vec2 ahead = velocity / (speed + 1e-3);
  float level = log2(footprint * 256.0 / 40.0 + 1e-6);
  float wakes = 0.0;
  for (int back = 0; back < kWakeSteps; ++back) wakes += 2.0 * textureLod(u_noise, (place - 0.9 * float(back) * ahead) / 40.0, level).g - 1.0;
  float froth = 1.5 * wakes / float(kWakeSteps) + 0.25 * ripples.r + 0.95 * rapids - 0.4;
  float lace = mix(1.0 - 4.0 * abs(ripples.g), 0.2, saturate(2.0 * footprint));
  float white = saturate(1.1 * froth + 0.4 * lace * saturate(3.0 * froth + 0.9)) * 0.92 * saturate(8.0 * rapids);
  return vec3(ripples.ba * (0.07 + 0.06 * speed), white);
}

// What the water itself sends back. `at_sea` and `in_river` are shares, and the rest is a lake.
vec3 water_body(float path, float at_sea, float in_river, float footprint) {
  vec3 deep = kDeepWater * mix(vec3(1.2, 0.7, 0.55), vec3(1.0), u_tropical);
  vec3 shallow = mix(vec3(0.012, 0.075, 0.085), vec3(0.012, 0.2, 0.23), u_tropical);
  vec3 still = mix(vec3(0.012, 0.036, 0.042), mix(deep, shallow, exp(-0.045 * path)), at_sea);
  // A river carries silt, which brightens it, and most of all from afar.
  return mix(still, mix(vec3(0.016, 0.045, 0.046), vec3(0.05, 0.105, 0.125), saturate(0.1 * footprint)), in_river);
}
