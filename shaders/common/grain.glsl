// The ground's grain, between the size of its samples and that of its materials. Patterns are a slope through space,
// and a value.
uniform float u_sharpness;  // In levels of a texture.

struct Grain {
  highp vec4 crags;   // Hundreds of metres.
  highp vec4 coarse;  // Tens of metres.
  highp vec4 close;   // Metres and less.
  highp vec4 facets;  // The flat faces of broken rock.
  highp vec4 crowns;  // The tops of trees: height, a number for each, and slopes.
  highp vec4 blocks;  // The same, a metre across.
  highp float tufts;
  highp float detail;  // How much of the materials' textures shows.
};

Grain no_grain() { return Grain(vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), 0.0, 0.0); }

// Five times as long, and off the axes.
vec2 turned(vec2 at) { return vec2(3.0 * at.x - 4.0 * at.y, 4.0 * at.x + 3.0 * at.y); }

// Filtering leaves nothing as fine as a pixel, which makes rock look soft. This reads finer.
vec4 sharp_noise(vec2 at) { return texture(u_noise, at, u_sharpness) * 2.0 - 1.0; }

// Folding noise at its zero leaves sharp crests, as broken rock has.
vec4 creased(vec4 noise) { return vec4(0.2 - abs(noise.r), noise.g, -clamp(noise.r * 30.0, -1.0, 1.0) * noise.ba); }

// How much each of three projections counts.
vec3 axis_weights(vec3 normal) {
  vec3 weights = pow(abs(normal), vec3(4.0));
  return weights / (weights.x + weights.y + weights.z);
}

// Three projections, so that cliffs show no stretching.
vec4 solid_noise(vec3 at, vec3 weights) {
  vec4 top = creased(sharp_noise(at.xz));
#if QUALITY == 0
  return vec4(top.b, 0.0, top.a, top.r + 0.6 * top.g);
#else
  vec4 east = creased(sharp_noise(at.zy));
  vec4 south = creased(sharp_noise(at.xy + 0.37));
  return weights.y * vec4(top.b, 0.0, top.a, top.r + 0.6 * top.g) + weights.x * vec4(0.0, east.a, east.b, east.r + 0.6 * east.g) +
         weights.z * vec4(south.b, south.a, 0.0, south.r + 0.6 * south.g);
#endif
}

// Two slopes, and a shade, from the rock's own texture.
vec3 facet(vec2 at, float mean) {
  vec3 normal = texture(u_materials, vec3(at, float(kMaterials + kRock)), u_sharpness).xyz - 0.5;
  float shade = linear(texture(u_materials, vec3(at, float(kRock)), u_sharpness).rgb).g / mean - 1.0;
  return vec3(normal.xy * vec2(-1.0, 1.0) / max(normal.z, 0.3), shade);
}

// On a cliff, faces are taller than they are wide.
vec4 solid_facets(vec3 at, vec3 weights) {
  float mean = mean_of(kRock).g;
  vec3 top = facet(at.xz, mean);
  vec3 east = facet(at.zy * vec2(1.0, 0.5), mean);
  vec3 south = facet(at.xy * vec2(1.0, 0.5) + 0.37, mean);
  return weights.y * vec4(top.x, 0.0, top.yz) + weights.x * vec4(0.0, east.yxz) + weights.z * vec4(south.xy, 0.0, south.z);
}

// A pattern fades out before it spans so few pixels that its repeat would show.
float presence(float period, float footprint) { return smoothstep(30.0, 150.0, period / footprint); }

// `drift` is noise that never repeats, in metres, and pushes the patterns about. Their periods divide 4096 m.
// `footprint` is the width of a pixel.
Grain grain_at(vec3 place, vec3 weights, vec2 drift, float footprint) {
  vec3 pushed = place + vec3(drift.x, 0.0, drift.y);
  Grain grain = no_grain();
  grain.crags = solid_noise(pushed / 2048.0, weights) * presence(4096.0, footprint);
  grain.crowns = cells_at(turned(place.xz + 0.45 * drift) / 1365.3333) * presence(2048.0, footprint);
#if QUALITY > 0
  grain.facets = 0.9 * solid_facets((pushed + 30.0 * grain.crags.wxz) / 512.0, weights) * presence(1024.0, footprint);
  // A size is only skipped where it has faded out, so neighbouring pixels agree on whether to read it.
  if (presence(256.0, footprint) > 0.0) {
    grain.coarse = solid_noise(pushed / 256.0, weights) * presence(256.0, footprint);
    grain.facets += 0.9 * solid_facets((place + 3.0 * grain.coarse.w + 0.09 * drift.yxx) / 51.2, weights) * presence(76.8, footprint);
  }
  grain.detail = presence(25.6, footprint);
  if (grain.detail > 0.0) {
    grain.close = solid_noise((place + 0.06 * drift.xyy) / 25.6, weights) * grain.detail;
    grain.blocks = cells_at(turned(place.xz) / 128.0 + 0.03 * grain.close.w) * grain.detail;
    grain.tufts = 0.9 * sharp_noise(turned(place.xz) / 64.0).a * grain.detail;
  }
#endif
  return grain;
}
