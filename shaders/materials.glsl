// Each material's own colour and bumps, below the size of a tile's cell, and how materials meet.
uniform vec3 u_snow;
uniform float u_bedding;  // How much thin, level beds show in rock.

struct Material {
  highp vec3 albedo;
  highp vec3 bumps;  // A slope through space.
};

// Lays `over` on `under`. From afar it takes its share of each pixel. Close up, as `crispness` nears 1, it takes the
// whole of those where it stands highest: `bump` is that height, from -1 to 1.
float lay(inout Material under, Material over, float share, float bump, float crispness) {
  const float kEdgeSharpness = 8.0;
  const float kBumpReach = 0.43;  // Just short of letting a share of nothing show.
  float crisp = saturate((share - 0.5 + kBumpReach * clamp(bump, -1.0, 1.0)) * kEdgeSharpness + 0.5);
  float taken = mix(share, crisp, crispness);
  under = Material(mix(under.albedo, over.albedo, taken), mix(under.bumps, over.bumps, taken));
  return taken;
}

Material sward(vec3 albedo, Grain g, float slope) {
  const vec3 kStraw = vec3(0.42, 0.24, 0.2);  // What dry tufts add to each channel.
  float tufts = 0.55 * g.coarse.w + 0.5 * g.close.w + 0.6 * g.blades + 0.12 * g.crowns.r + 0.3 * g.blocks.r + 0.12 * g.blocks.g;
  float straw = 1.3 * g.crags.w + 1.1 * g.coarse.w - 0.8 * g.close.w + 0.25 * g.crowns.g;
  vec3 bumps = g.crags.xyz * saturate(1.5 * slope + 0.15) + 0.5 * g.coarse.xyz + 0.4 * g.close.xyz + 0.2 * vec3(g.blocks.b, 0.0, g.blocks.a);
  return Material(albedo * max(1.0 + tufts, 0.35) * (1.0 + kStraw * max(straw, -0.5)), bumps);
}

Material sand(vec3 albedo, Grain g) {
  float patches = 0.2 * g.crags.w + 0.2 * g.coarse.w + 0.15 * g.close.w + 0.16 * g.blades;
  return Material(albedo * (1.0 + patches), 0.25 * g.crags.xyz + 0.15 * g.coarse.xyz + 0.15 * g.close.xyz + g.ripples);
}

Material scree(vec3 albedo, Grain g) {
  float patches = 0.55 * g.crags.w + 0.6 * g.coarse.w + 0.5 * g.close.w + 0.12 * g.crowns.g;
  float stones = 0.3 * g.stones.g + 0.4 * g.stones.r + 0.2 * g.blocks.g + 0.25 * g.blocks.r;
  vec3 bumps = 1.3 * g.crags.xyz + 0.8 * g.coarse.xyz + 0.5 * g.close.xyz;
  bumps.xz += 0.7 * g.stones.ba + 0.5 * g.blocks.ba;
  return Material(albedo * max(1.0 + patches + stones, 0.25), bumps);
}

// Thin, level beds, as noise. `height` is in metres.
vec4 rock_beds(Grain g, float height, float drift) {
  const float kRepeatMetres = 170.0;
  if (u_bedding <= 0.0 || !u_textures) return vec4(0.0);
  float bent = height + 4.0 * g.crags.w + 1.1 * g.coarse.w + 6.0 * drift;
  return u_bedding * noise_at(vec2(bent / kRepeatMetres, 0.6 + 0.03 * drift));
}

Material rock(vec3 albedo, Grain g, vec4 beds) {
  const vec3 kLichen = vec3(0.3, 0.2, -0.1);
  float shade = (0.9 * g.crags.w + 0.6 * g.coarse.w + 0.45 * g.close.w + g.facets.w + 0.2 * g.blades - 0.1) * (1.0 - 0.4 * u_bedding);
  shade += 0.4 * beds.r + 0.25 * clamp(7.0 * beds.g, -1.0, 0.5);
  vec3 bumps = (3.2 - 1.8 * u_bedding) * g.crags.xyz + 1.1 * g.coarse.xyz + 0.4 * g.close.xyz + g.facets.xyz;
  bumps.y += 2.6 * beds.b;
  return Material(albedo * max(1.0 + shade + kLichen * (g.crags.w - g.coarse.w + g.close.w), 0.22), bumps);
}

// A wood from afar, where its trees are not drawn singly.
Material canopy(vec3 albedo, Grain g) {
  const vec3 kKinds = vec3(0.5, 0.38, 0.2);
  vec3 crowns = 1.12 + 0.85 * g.crowns.r + kKinds * g.crowns.g + 0.5 * g.crags.w;
  return Material(albedo * max(crowns, 0.25), vec3(1.3 * g.crowns.b, 0.0, 1.3 * g.crowns.a) + 0.8 * g.crags.xyz);
}

// It is held back, as a photographer would hold it, or its shapes would burn out.
Material snow(Grain g) {
  return Material(u_snow * (0.7 + 0.06 * g.crags.w + 0.05 * g.coarse.w), 0.55 * g.crags.xyz + 0.25 * g.coarse.xyz + 0.15 * g.close.xyz);
}

// A tile's values at one pixel.
struct Ground {
  highp vec4 open;    // As in CoverMaps.
  highp vec4 stone;
  highp vec4 canopy;
  highp vec4 shares;
  highp float height;
  highp float slope;
};

// Where single trees stand, the canopy gives way to the floor under them.
void lay_wood(inout Material surface, vec4 wood, Grain g, float distance_away, float ragged, float crispness) {
  const float kCrownMetres = 8.5;
  const vec3 kLitter = vec3(0.05, 0.042, 0.022);
  vec3 leaves = linear(wood.rgb);
  vec3 undergrowth = mix(leaves, kLitter, saturate(0.5 + 3.0 * g.close.w)) * (1.2 + g.blades + g.stones.g * 0.4);
  surface.albedo = mix(surface.albedo, undergrowth, 0.65 * wood.a * wood.a);
  // A thin wood is single crowns, as soon as they span a pixel.
  float singly = u_textures ? saturate(0.6 * kCrownMetres / (distance_away * u_pixel_angle) - 0.4) : 0.0;
  float crown = 1.3 * g.crowns.g + min(2.0 * g.crowns.r, 0.25) + 1.2 * (g.crags.w + 0.5 - wood.a);
  Material wooded = surface;
  lay(wooded, canopy(leaves, g), wood.a, mix(ragged, crown, singly), max(singly, 0.5 * crispness));
  lay(surface, wooded, smoothstep(0.3 * u_tree_reach, 0.85 * u_tree_reach, distance_away), 0.0, 0.0);
}

// `cell_pixels` is how many pixels a tile's cell spans. `snow_share` receives how much of the pixel is snow.
Material natural_ground(Ground ground, Grain g, float distance_away, float cell_pixels, out float snow_share) {
  float crispness = u_textures ? saturate(0.5 * cell_pixels - 0.3) : 0.0;
  float ragged = 1.9 * g.crags.w + 1.6 * g.coarse.w + 1.2 * g.close.w + 0.3 * g.crowns.g;
  vec3 open = linear(ground.open.rgb);
  Material surface = sward(open, g, ground.slope);
  if (ground.shares.g > 0.0) lay(surface, sand(open, g), ground.shares.g, 2.0 * g.close.w - ragged, 0.5 * crispness);
  if (ground.shares.r > 0.0) lay(surface, scree(open, g), ground.shares.r, ragged + 0.5 * (g.blocks.r + g.stones.r), 0.8 * crispness);
  if (ground.canopy.a > 0.0) lay_wood(surface, ground.canopy, g, distance_away, ragged, crispness);
  // Rock stands out at its facets, and snow settles between them.
  float facets = 1.2 * g.facets.w + 0.8 * g.facets.y;
  vec4 beds = rock_beds(g, ground.height, ground.shares.b);
  if (ground.stone.a > 0.0) lay(surface, rock(linear(ground.stone.rgb), g, beds), ground.stone.a, ragged + facets, crispness);
  snow_share = 0.0;
  if (ground.open.a > 0.0) snow_share = lay(surface, snow(g), ground.open.a, -0.8 * ragged - 1.2 * facets - 0.5 * g.blocks.r, crispness);
  return surface;
}
