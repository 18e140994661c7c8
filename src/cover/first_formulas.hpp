#pragma once

#include <glm/glm.hpp>

/// Generator 1's cover. Its maps must stay the same to the bit, so no sum here may be reordered.
namespace upland::first {

using glm::clamp, glm::max, glm::min, glm::mix, glm::smoothstep, glm::vec3;

inline float falling(float high, float low, float value) {
  float t = clamp((value - high) / (low - high), 0.0F, 1.0F);
  return t * t * (3.0F - 2.0F * t);
}

struct Site {
  float height;  // 0 at the lowest dry ground, 1 at the model's top.
  float shore;   // Metres above the water.
  float slope;   // Rise over run.
  float north;   // How much the slope faces north, from -1 to 1.
  float hollow;  // From -1 on ridges to 1 in gullies.
  float flow;
  float sediment;
  float broad;  // Two noises from -1 to 1.
  float fine;
};

struct Climate {
  float snow_line;
  float tree_line;
  float forest;
  float rock_slope;  // Rise over run.
  float aridity;
  float beach;  // How high sand reaches above the water, in metres.
};

// Shares that sum to one.
struct Cover {
  float grass;
  float forest;
  float sand;
  float scree;
  float rock;
  float snow;
};

// Linear colours.
struct Palette {
  vec3 grass;
  vec3 dry_grass;
  vec3 forest;
  vec3 sand;
  vec3 scree;
  vec3 rock;
  vec3 dark_rock;
  vec3 snow;
};

inline Cover natural_cover(Site s, Climate c) {
  const float ragged = 0.6F * s.fine;
  const float wet = smoothstep(0.15F, 0.5F, s.flow);
  const float above_trees = s.height - c.tree_line + 0.09F * s.broad + 0.05F * ragged;
  const float barren = smoothstep(0.05F, 0.42F, above_trees);
  const float steep = s.slope / c.rock_slope + 0.24F * ragged - 0.3F * s.hollow + 0.38F * barren;
  const float cold =
      s.height - c.snow_line + 0.07F * s.broad + 0.035F * ragged + 0.1F * s.hollow + 0.07F * s.north + 0.05F * wet;
  const float wooded = c.forest - 0.52F + 0.5F * s.broad + 0.3F * s.fine + 0.22F * s.hollow + 0.12F * s.north +
                       0.3F * smoothstep(0.05F, 0.4F, s.slope) - 0.12F - 0.16F * s.sediment +
                       wet * (0.1F + 0.3F * c.aridity);

  // Each layer takes its share of what the ones before it have left.
  Cover cover{};
  cover.snow =
      smoothstep(-0.012F, 0.012F, cold) * falling(1.55F, 1.25F, steep - 0.38F * barren + 0.2F - 0.9F * min(cold, 0.3F));
  float left = 1.0F - cover.snow;
  cover.rock = left * smoothstep(1.04F, 1.11F, steep);
  left -= cover.rock;
  cover.scree = left * clamp(smoothstep(0.75F, 1.15F, steep + 0.5F * s.hollow * barren) *
                                     (0.25F + 0.75F * max(barren, c.aridity)) +
                                 smoothstep(0.3F, 0.5F, above_trees + 0.15F * wet),
                             0.0F, 1.0F);
  left -= cover.scree;
  const float beach =
      falling(1.0F, 0.6F, s.shore / (c.beach * (0.45F + s.sediment + 0.5F * s.broad + 0.3F * ragged + 0.4F)));
  cover.sand = left * max(beach, c.aridity * falling(0.75F, 0.1F, wet * 0.8F + c.forest * (1.0F + 2.5F * ragged)));
  left -= cover.sand;
  cover.forest = left * smoothstep(-0.04F, 0.04F, wooded) * falling(0.025F, -0.025F, above_trees - 0.1F * s.hollow) *
                 smoothstep(0.0F, 0.04F, c.forest) * falling(0.49F, 0.45F, s.flow);
  cover.grass = left - cover.forest;
  return cover;
}

// `kind` counts the covers of types.table: natural, grass, forest, sand, rock, snow and colour. Cliffs stay bare.
inline Cover typed_cover(Cover natural, int kind) {
  if (kind < 1 || kind > 5) return natural;
  const float rest = 1.0F - natural.rock;
  Cover cover{};
  cover.grass = kind == 1 ? rest : 0.0F;
  cover.forest = kind == 2 ? rest : 0.0F;
  cover.sand = kind == 3 ? rest : 0.0F;
  cover.scree = kind == 4 ? 0.5F * rest : 0.0F;
  cover.rock = natural.rock + cover.scree;
  cover.snow = kind == 5 ? rest : 0.0F;
  return cover;
}

// The user's tree density, from 0 to 1, in place of the forest's own pattern.
inline Cover planted_cover(Cover cover, float density) {
  const float soil = cover.grass + cover.forest;
  cover.forest = soil * density;
  cover.grass = soil - cover.forest;
  return cover;
}

// `band` runs from -1 to 1 with the rock's layers.
inline vec3 cover_colour(Cover cover, Site s, Climate c, Palette p, float band) {
  const float dry =
      smoothstep(-0.45F, 0.75F,
                 0.55F * s.broad - 0.45F * s.fine - 0.7F * s.hollow - 1.2F * smoothstep(0.1F, 0.6F, s.flow) -
                     0.1F * s.sediment + 1.1F * smoothstep(-0.25F, 0.2F, s.height - c.tree_line) - 0.25F * s.north);
  const vec3 rock =
      mix(p.dark_rock, p.rock, clamp(0.55F + 0.35F * band + 0.3F * s.fine - 0.35F * s.hollow, 0.0F, 1.0F));
  return mix(p.grass, p.dry_grass, dry) * cover.grass +
         p.forest * (cover.forest * (1.0F + 0.3F * s.fine - 0.25F * s.broad)) +
         mix(p.sand, p.scree,
             clamp(c.aridity * (0.9F * s.fine * c.forest * 4.0F + 0.25F * s.broad + 0.1F), 0.0F, 0.6F)) *
             cover.sand +
         mix(p.scree, rock, 0.25F + 0.3F * c.aridity) * (cover.scree * (1.0F + 0.2F * s.hollow)) + rock * cover.rock +
         p.snow * cover.snow;
}

}  // namespace upland::first
