// Rivers. A tile holds the distance to the nearest one's middle, with a sign, so a bank is a clean line however few
// samples the river covers.
uniform sampler2DArray u_currents;  // That distance and half the width, in cells, and the velocity. See Tile::currents.

const float kFastestCurrent = 6.0;  // In metres a second.
const int kWakeSteps = QUALITY > 0 ? 6 : 2;

struct River {
  highp float cover;    // The share of the pixel that is water.
  highp float ashore;   // Metres from the water's edge; below zero in it.
  highp float width;    // In metres, but at most four cells.
  highp vec2 velocity;  // In metres a second.
};

// `ragged` is noise that frays the banks.
River river_at(float slot, vec2 cell, float cell_size, float ragged) {
  vec4 texel = textureLod(u_currents, tile_place(slot, cell), 0.0);
  float across = (texel.r - 128.0 / 255.0) * 8.0;
  float half_width = 2.0 * texel.g * texel.g;
  vec2 way = 2.0 * (texel.ba - 128.0 / 255.0);
  vec2 right = vec2(-way.y, way.x) / (length(way) + 1e-5);
  vec2 slope = vec2(dot(right, dFdx(cell)), dot(right, dFdy(cell)));
  float pixel = length(slope) + 1e-5;
  // Between two rivers the distance changes its sign too, but the wrong way round.
  float is_true = step(-0.3 * pixel * pixel, dot(slope, vec2(dFdx(across), dFdy(across))));
  half_width -= min(0.5 * half_width, 3.0 / cell_size) * (ragged + 0.1);
  // From afar a brook is drawn a little wider than it is, as its glitter and its wet banks make it look.
  float drawn = max(half_width, min(0.9 * sqrt(half_width * pixel), 1.2));
  float cover = saturate((drawn - abs(across)) / pixel + 0.5) - saturate((-drawn - abs(across)) / pixel + 0.5);
  float ashore = texel.g > 0.02 && is_true > 0.0 ? (abs(across) - half_width) * cell_size : 1e4;
  return River(cover * is_true, ashore, 2.0 * half_width * cell_size, way * length(way) * kFastestCurrent);
}

// Noise that the current carries along. Two copies take turns, each for a short way, so that neither is stretched far
// (Vlachos, "Water Flow in Portal 2").
vec4 carried_noise(vec2 place, vec2 velocity, float size) {
  const float kTurnSeconds = 2.0;
  vec2 turns = fract(u_time / kTurnSeconds + vec2(0.0, 0.5)) - 0.5;
  vec2 shares = 1.0 - 2.0 * abs(turns);
  vec4 first = noise_at((place - velocity * turns.x * kTurnSeconds) / size);
  vec4 second = noise_at((place - velocity * turns.y * kTurnSeconds) / size + 0.37);
  return (first * shares.x + second * shares.y) * inversesqrt(dot(shares, shares));
}

// The slope of the ripples along x and z, and the share of the surface that is white.
vec3 river_surface(River river, vec2 place, float footprint) {
  float speed = length(river.velocity);
  vec4 ripples = carried_noise(place, river.velocity, 16.0);
#if QUALITY > 0
  ripples = 0.75 * ripples + 0.6 * carried_noise(place, river.velocity, 64.0);
#endif
  // Rapids come in steps, with pools between them, and break over the same rocks all day.
  float rapids = smoothstep(1.2, kFastestCurrent, speed * (1.0 + 0.9 * noise_at(place / 256.0).g));
  // Foam trails downstream of them in streaks, and opens into lace.
  vec2 ahead = river.velocity / (speed + 1e-3);
  float wakes = 0.0;
  for (int back = 0; back < kWakeSteps; ++back) wakes += noise_at((place - 0.9 * float(back) * ahead) / 40.0).g;
  float froth = 1.5 * wakes / float(kWakeSteps) + 0.25 * ripples.r + 0.95 * rapids - 0.4;
  float lace = mix(1.0 - 4.0 * abs(ripples.g), 0.2, saturate(2.0 * footprint));
  float white = saturate(1.1 * froth + 0.4 * lace * saturate(3.0 * froth + 0.9)) * 0.92 * saturate(8.0 * rapids) * saturate(0.5 - 3.0 * river.ashore / (river.width + 0.1) + footprint);
  return vec3(ripples.ba * (0.07 + 0.06 * speed), white);
}
