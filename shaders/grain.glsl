// The ground's texture, below the size of a tile's cell. Patterns are a slope through space, and a value.

uniform sampler2D u_rock;   // Its shade, its height, and its slopes.
uniform float u_sharpness;  // In levels of a texture.

struct Grain {
  highp vec4 crags;   // Hundreds of metres.
  highp vec4 coarse;  // Tens of metres.
  highp vec4 close;   // Metres and less.
  highp vec4 facets;  // The flat faces of broken rock.
  highp vec4 crowns;  // The tops of trees: height, a number for each, and slopes.
  highp vec4 blocks;  // The same, a metre across.
  highp vec4 stones;  // And a hand's width.
  highp vec3 ripples;  // The slope of sand that the wind has ribbed.
  highp float blades;
};

const Grain kNoGrain = Grain(vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), vec3(0.0), 0.0);

const mat2 kTurn = mat2(3.0, 4.0, -4.0, 3.0);

// Filtering leaves nothing as fine as a pixel, which makes rock look soft. This reads finer.
vec4 sharp(sampler2D pattern, vec2 at) { return texture(pattern, at, u_sharpness) * 2.0 - 1.0; }

// Folding noise at its zero leaves sharp crests, as broken rock has.
vec4 creased(vec4 noise) { return vec4(0.2 - abs(noise.r), noise.g, -clamp(noise.r * 30.0, -1.0, 1.0) * noise.ba); }

// Three projections, so that cliffs show no stretching.
vec4 solid_noise(vec3 at, vec3 weights) {
  vec4 top = creased(sharp(u_noise, at.xz));
#if QUALITY == 0
  return vec4(top.b, 0.0, top.a, top.r + 0.6 * top.g);
#else
  vec4 east = creased(sharp(u_noise, at.zy));
  vec4 south = creased(sharp(u_noise, at.xy + 0.37));
  return weights.y * vec4(top.b, 0.0, top.a, top.r + 0.6 * top.g) + weights.x * vec4(0.0, east.a, east.b, east.r + 0.6 * east.g) +
         weights.z * vec4(south.b, south.a, 0.0, south.r + 0.6 * south.g);
#endif
}

// Two slopes, and a shade.
vec3 facet(vec2 at) { return sharp(u_rock, at).bar * vec3(1.25, 1.25, 1.0); }

// On a cliff, faces are taller than they are wide.
vec4 solid_facets(vec3 at, vec3 weights) {
  vec3 top = facet(at.xz);
  vec3 east = facet(at.zy * vec2(1.0, 0.5));
  vec3 south = facet(at.xy * vec2(1.0, 0.5) + 0.37);
  return weights.y * vec4(top.x, 0.0, top.yz) + weights.x * vec4(0.0, east.yxz) + weights.z * vec4(south.xy, 0.0, south.z);
}

// A pattern fades out before it spans so few pixels that its repeat would show.
float presence(float period, float footprint) { return smoothstep(30.0, 150.0, period / footprint); }

// Each adds the patterns of one size. Their lengths are periods in metres, and divide 4096.
void add_tens_of_metres(inout Grain grain, vec3 place, vec3 pushed, vec3 weights, vec2 drift, float footprint) {
  grain.coarse = solid_noise(pushed / 256.0, weights) * presence(256.0, footprint);
  grain.facets += 0.9 * solid_facets((place + 3.0 * grain.coarse.w + 4.0 * drift.yxx) / 51.2, weights) * presence(76.8, footprint);
}

void add_metres(inout Grain grain, vec3 place, vec3 weights, vec2 drift, float footprint) {
  grain.close = solid_noise(place / 25.6 + 0.1 * drift.xyy, weights) * presence(25.6, footprint);
  grain.blocks = cells_at(kTurn * place.xz / 128.0 + 0.03 * grain.close.w) * presence(25.6, footprint);
  grain.blades = 0.9 * sharp(u_noise, kTurn * place.xz / 64.0).a * presence(25.6, footprint);
}

void add_centimetres(inout Grain grain, vec3 place, vec3 weights, float footprint) {
  const vec2 kRipples = vec2(4.0, 1.0) * radians(360.0);  // Radians a metre.
  float share = presence(8.0, footprint);
  grain.facets += 0.7 * solid_facets((place + 0.3 * grain.close.w) / 6.4, weights) * share;
  grain.ripples.xz = 0.007 * kRipples * sin(dot(place.xz, kRipples) + 30.0 * grain.close.w + 90.0 * grain.coarse.w) * share;
  grain.stones = cells_at(kTurn * place.xz / 16.0 + 0.02 * grain.close.w) * share;
  grain.blades += 1.3 * sharp(u_noise, place.xz / 3.2).b * share;
}

Grain grain_at(vec3 place, vec3 normal, vec2 drift, float footprint) {
  vec3 weights = pow(abs(normal), vec3(4.0));
  weights /= weights.x + weights.y + weights.z;
  // The land's own noises, which never repeat, push the patterns about.
  vec3 pushed = place + vec3(drift.x, 0.0, drift.y) * 45.0;
  Grain grain = kNoGrain;
  grain.crags = solid_noise(pushed / 2048.0, weights) * presence(4096.0, footprint);
  grain.crowns = cells_at(kTurn * (place.xz + drift * 20.0) / 1365.3333) * presence(2048.0, footprint);
#if QUALITY > 0
  // A size is only skipped where it has faded out, so neighbouring pixels agree on whether to read it.
  grain.facets = 0.9 * solid_facets((pushed + 30.0 * grain.crags.wxz) / 512.0, weights) * presence(1024.0, footprint);
  if (presence(256.0, footprint) > 0.0) add_tens_of_metres(grain, place, pushed, weights, drift, footprint);
  if (presence(25.6, footprint) > 0.0) add_metres(grain, place, weights, drift, footprint);
  if (presence(8.0, footprint) > 0.0) add_centimetres(grain, place, weights, footprint);
#endif
  return grain;
}
