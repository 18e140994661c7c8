// What grows or lies where. Written in the common ground of GLSL and C++ with GLM, so that the view, the trees and the
// exported maps all follow one set of rules.

#include "falling.glsl"

struct Site {
  highp float height;    // 0 at the lowest dry ground, 1 at the model's top.
  highp float shore;     // Metres above the water.
  highp float slope;     // Rise over run.
  highp float north;     // How much the slope faces north, from -1 to 1.
  highp float hollow;    // From -1 on ridges to 1 in gullies.
  highp float flow;
  highp float sediment;
  highp float broad;     // Three noises from -1 to 1, ever finer.
  highp float fine;
  highp float grain;
};

struct Climate {
  highp float snow_line;
  highp float tree_line;
  highp float forest;
  highp float rock_slope;  // Rise over run.
  highp float aridity;
  highp float beach;       // How high sand reaches above the water, in metres.
  highp float bank_woods;  // 1 if rivers are lines, with trees along them; 0 if they are the highest flow, which is kept clear.
};

// Shares that sum to one.
struct Cover {
  highp float grass;
  highp float forest;
  highp float sand;
  highp float scree;
  highp float rock;
  highp float snow;
};

// Linear colours.
struct Palette {
  highp vec3 grass;
  highp vec3 dry_grass;
  highp vec3 forest;
  highp vec3 sand;
  highp vec3 scree;
  highp vec3 rock;
  highp vec3 dark_rock;
  highp vec3 snow;
};

Cover natural_cover(Site s, Climate c) {
  float ragged = 0.6f * s.fine + 0.4f * s.grain;
  float wet = smoothstep(0.15f, 0.5f, s.flow);
  float above_trees = s.height - c.tree_line + 0.09f * s.broad + 0.05f * ragged;
  float barren = smoothstep(0.05f, 0.42f, above_trees);
  float steep = s.slope / c.rock_slope + 0.24f * ragged - 0.3f * s.hollow + 0.38f * barren;
  float cold = s.height - c.snow_line + 0.07f * s.broad + 0.035f * ragged + 0.1f * s.hollow + 0.07f * s.north + 0.05f * wet;
  float wooded = c.forest - 0.52f + 0.5f * s.broad + 0.3f * s.fine + 0.2f * s.grain + 0.22f * s.hollow + 0.12f * s.north +
                 0.3f * smoothstep(0.05f, 0.4f, s.slope) - 0.12f - 0.16f * s.sediment + wet * (0.1f + 0.3f * c.aridity) +
                 c.bank_woods * smoothstep(0.45f, 0.6f, s.flow) * (0.3f + 0.3f * s.fine);

  // Each layer takes its share of what the ones before it have left.
  Cover cover;
  cover.snow = smoothstep(-0.012f, 0.012f, cold) * falling(1.55f, 1.25f, steep - 0.38f * barren + 0.2f - 0.9f * min(cold, 0.3f));
  float left = 1.0f - cover.snow;
  cover.rock = left * smoothstep(1.04f, 1.11f, steep);
  left -= cover.rock;
  cover.scree = left * clamp(smoothstep(0.75f, 1.15f, steep + 0.5f * s.hollow * barren) * (0.25f + 0.75f * max(barren, c.aridity)) +
                             smoothstep(0.3f, 0.5f, above_trees + 0.15f * wet), 0.0f, 1.0f);
  left -= cover.scree;
  float beach = falling(1.0f, 0.6f, s.shore / (c.beach * (0.45f + s.sediment + 0.5f * s.broad + 0.3f * ragged + 0.4f)));
  // A delta or a flood plain is as low as a beach, but so level that grass takes it.
  beach *= 1.0f - c.bank_woods * falling(0.03f, 0.012f, s.slope) * smoothstep(0.7f, 1.1f, s.shore + 1.2f * ragged);
  cover.sand = left * max(beach, c.aridity * falling(0.75f, 0.1f, wet * (0.8f + 1.1f * s.grain) + c.forest * (1.0f + 2.5f * ragged)));
  left -= cover.sand;
  cover.forest = left * smoothstep(-0.04f, 0.04f, wooded) * falling(0.025f, -0.025f, above_trees - 0.1f * s.hollow) *
                 smoothstep(0.0f, 0.04f, c.forest) * max(falling(0.49f, 0.45f, s.flow), c.bank_woods);
  cover.grass = left - cover.forest;
  return cover;
}

// `kind` counts the covers of types.table: natural, grass, forest, sand, rock, snow and colour. Cliffs stay bare.
Cover typed_cover(Cover natural, int kind) {
  if (kind < 1 || kind > 5) return natural;
  float rest = 1.0f - natural.rock;
  Cover cover;
  cover.grass = kind == 1 ? rest : 0.0f;
  cover.forest = kind == 2 ? rest : 0.0f;
  cover.sand = kind == 3 ? rest : 0.0f;
  cover.scree = kind == 4 ? 0.5f * rest : 0.0f;
  cover.rock = natural.rock + cover.scree;
  cover.snow = kind == 5 ? rest : 0.0f;
  return cover;
}

// The user's tree density, from 0 to 1, in place of the forest's own pattern.
Cover planted_cover(Cover cover, float density) {
  float soil = cover.grass + cover.forest;
  cover.forest = soil * density;
  cover.grass = soil - cover.forest;
  return cover;
}

// A road is gravel, and a site is short grass and bare earth. `road` and `site` are the shares that they cover.
Cover built_cover(Cover cover, float road, float site) {
  float rest = (1.0f - road) * (1.0f - site);
  cover.grass = cover.grass * rest + site * (1.0f - road);
  cover.forest *= rest;
  cover.sand *= rest;
  cover.scree = cover.scree * rest + road;
  cover.rock *= rest;
  cover.snow *= rest;
  return cover;
}

// `wear` is noise from -1 to 1.
vec3 built_colour(vec3 colour, float road, float site, float wear) {
  const vec3 kEarth = vec3(0.27f, 0.215f, 0.125f);
  const vec3 kGravel = vec3(0.36f, 0.3f, 0.21f);
  return mix(mix(colour, kEarth, site * (0.5f + 0.3f * wear)), kGravel * (1.0f + 0.1f * wear), road);
}

// `band` runs from -1 to 1 with the rock's layers.
vec3 cover_colour(Cover cover, Site s, Climate c, Palette p, float band) {
  float dry = smoothstep(-0.45f, 0.75f, 0.55f * s.broad - 0.45f * s.fine - 0.7f * s.hollow - 1.2f * smoothstep(0.1f, 0.6f, s.flow) - 0.1f * s.sediment + 1.1f * smoothstep(-0.25f, 0.2f, s.height - c.tree_line) - 0.25f * s.north + 0.25f * s.grain);
  vec3 rock = mix(p.dark_rock, p.rock, clamp(0.55f + 0.35f * band + 0.3f * s.fine - 0.35f * s.hollow + 0.25f * s.grain, 0.0f, 1.0f));
  return mix(p.grass, p.dry_grass, dry) * (cover.grass * (1.0f + 0.1f * s.grain)) +
         p.forest * (cover.forest * (1.0f + 0.3f * s.fine - 0.25f * s.broad)) +
         mix(p.sand, p.scree, clamp(c.aridity * (0.9f * s.fine * c.forest * 4.0f + 0.25f * s.broad + 0.1f), 0.0f, 0.6f)) * cover.sand +
         mix(p.scree, rock, 0.25f + 0.3f * c.aridity) * (cover.scree * (1.0f + 0.2f * s.hollow)) + rock * cover.rock + p.snow * cover.snow;
}
