// How the ground's materials look, and how they meet.
uniform float u_bedding;     // How much thin, level beds show in rock.
uniform float u_tree_reach;  // Past this many metres, a wood is painted on the ground.

// What the maps say at one pixel. Colours are linear.
struct Ground {
  highp vec3 open;  // The colour of all but rock, snow, road and woods.
  highp vec3 stone;
  highp vec3 canopy;
  highp vec4 soft;  // The shares of grass, forest floor, earth and mud.
  highp vec4 hard;  // Of sand, gravel, scree and rock.
  highp float snow;
  highp float road;  // It lies over all the others.
  highp float slope;
  highp float drift;  // Broad noise, from -1 to 1.
};

struct Surface {
  highp vec3 albedo;
  highp vec3 bumps;  // A slope through space.
  highp float roughness;
  highp float height;  // From -1 to 1, beside the other materials there.
};

// Lays `over` on `under`. From afar it takes its share of each pixel. Close up, as `crispness` nears 1, it takes the
// whole of those where it stands highest.
Surface lay(Surface under, Surface over, float share, float crispness) {
  const float kEdgeSharpness = 8.0;
  const float kHeightReach = 0.43;  // Just short of letting a share of nothing show.
  float crisp = saturate((share - 0.5 + kHeightReach * clamp(over.height, -1.0, 1.0)) * kEdgeSharpness + 0.5);
  float taken = mix(share, crisp, crispness);
  return Surface(mix(under.albedo, over.albedo, taken), mix(under.bumps, over.bumps, taken), mix(under.roughness, over.roughness, taken), 0.0);
}

// Noise that frays the edge between two materials.
float fray(Grain g) { return 1.9 * g.crags.w + 1.6 * g.coarse.w + 1.2 * g.close.w + 0.3 * g.crowns.g; }

// Each of these gives a material its larger grain.

Surface sward(vec3 albedo, Grain g, float slope) {
  const vec3 kStraw = vec3(0.42, 0.24, 0.2);  // What dry tufts add to each channel.
  float tufts = 0.55 * g.coarse.w + 0.5 * g.close.w + 0.6 * g.tufts + 0.12 * g.crowns.r + 0.3 * g.blocks.r + 0.12 * g.blocks.g;
  float straw = 1.3 * g.crags.w + 1.1 * g.coarse.w - 0.8 * g.close.w + 0.25 * g.crowns.g;
  vec3 bumps = g.crags.xyz * saturate(1.5 * slope + 0.15) + 0.5 * g.coarse.xyz + 0.4 * g.close.xyz + 0.2 * vec3(g.blocks.b, 0.0, g.blocks.a);
  return Surface(albedo * max(1.0 + tufts, 0.35) * (1.0 + kStraw * max(straw, -0.5)), bumps, 1.0, 2.5 * g.close.w + fray(g));
}

Surface soil(vec3 albedo, Grain g) {
  float patches = 0.2 * g.crags.w + 0.2 * g.coarse.w + 0.15 * g.close.w + 0.1 * g.tufts;
  return Surface(albedo * (1.0 + patches), 0.25 * g.crags.xyz + 0.15 * g.coarse.xyz + 0.15 * g.close.xyz, 1.0, 2.5 * g.close.w - 0.6 * fray(g));
}

Surface rubble(vec3 albedo, Grain g) {
  float patches = 0.55 * g.crags.w + 0.6 * g.coarse.w + 0.5 * g.close.w + 0.12 * g.crowns.g + 0.1 * g.blocks.g + 0.12 * g.blocks.r;
  vec3 bumps = 1.3 * g.crags.xyz + 0.8 * g.coarse.xyz + 0.4 * g.close.xyz + 0.25 * vec3(g.blocks.b, 0.0, g.blocks.a);
  return Surface(albedo * max(1.0 + patches, 0.25), bumps, 1.0, fray(g) + 0.5 * g.blocks.r);
}

// It stands out at its facets. `beds` is noise that runs in level bands.
Surface rock(vec3 albedo, Grain g, vec4 beds) {
  const vec3 kLichen = vec3(0.3, 0.2, -0.1);
  float shade = (0.9 * g.crags.w + 0.6 * g.coarse.w + 0.45 * g.close.w + g.facets.w - 0.04) * (1.0 - 0.4 * u_bedding);
  shade += 0.4 * beds.r + 0.25 * clamp(7.0 * beds.g, -1.0, 0.5);
  vec3 bumps = (3.2 - 1.8 * u_bedding) * g.crags.xyz + 1.1 * g.coarse.xyz + 0.4 * g.close.xyz + g.facets.xyz;
  bumps.y += 2.6 * beds.b;
  vec3 shades = max(1.0 + shade + kLichen * (g.crags.w - g.coarse.w + g.close.w), vec3(0.22));
  return Surface(albedo * shades, bumps, 1.0, fray(g) + 1.2 * g.facets.w + 0.8 * g.facets.y);
}

// It settles between them.
Surface snow(vec3 albedo, Grain g) {
  float height = -0.8 * fray(g) - 1.44 * g.facets.w - 0.96 * g.facets.y - 0.5 * g.blocks.r;
  return Surface(albedo * (1.0 + 0.085 * g.crags.w + 0.07 * g.coarse.w), 0.55 * g.crags.xyz + 0.25 * g.coarse.xyz + 0.15 * g.close.xyz, 1.0, height);
}

Surface road(vec3 albedo, Grain g) {
  return Surface(albedo * (1.0 + 0.3 * g.coarse.w + 0.3 * g.close.w), 0.08 * g.close.xyz, 1.0, 1.2 * g.close.w);
}

// A wood from afar, where its trees are not drawn singly. A thin one is single crowns, as soon as they span a pixel.
Surface lay_canopy(Surface under, vec3 albedo, float wood, Grain g, float footprint, float crispness) {
  const float kCrownMetres = 8.5;
  const vec3 kKinds = vec3(0.5, 0.38, 0.2);
  float singly = g.crowns == vec4(0.0) ? 0.0 : saturate(0.6 * kCrownMetres / footprint - 0.4);
  float crown = 1.3 * g.crowns.g + min(2.0 * g.crowns.r, 0.25) + 1.2 * (g.crags.w + 0.5 - wood);
  vec3 shades = max(1.12 + 0.85 * g.crowns.r + kKinds * g.crowns.g + 0.5 * g.crags.w, vec3(0.25));
  vec3 bumps = vec3(1.3 * g.crowns.b, 0.0, 1.3 * g.crowns.a) + 0.8 * g.crags.xyz;
  return lay(under, Surface(albedo * shades, bumps, 1.0, mix(fray(g), crown, singly)), wood, max(singly, 0.5 * crispness));
}

// `tint` brings the open ground's materials to the colour that they have together there.
Surface plain_material(int material, Ground ground, vec3 tint, Grain g, vec4 beds) {
  const float kOwnColour = 0.6;
  vec3 own = u_colours[material].rgb;
  if (material == kRoad) return road(own, g);
  if (material == kSnow) return snow(own, g);
  if (material == kRock) return rock(ground.stone, g, beds);
  if (material == kForestFloor) return sward(mix(mix(ground.open, ground.canopy, 0.5), own, 0.5), g, ground.slope);
  own = mix(ground.open, own * tint, kOwnColour);
  if (material == kGrass) return sward(own, g, ground.slope);
  if (material >= kGravel) return rubble(own, g);
  return soil(own, g);
}

// `place` may wrap every 4096 m. `crispness` is near 1 where a sample spans several pixels.
Surface natural_ground(Ground ground, Grain g, vec3 place, vec3 weights, float distance_away, float footprint, float crispness) {
  const float kBedRepeatMetres = 170.0;
  const float kLeastShare = 0.004;
  float wood = ground.soft.y / max(1.0 - ground.hard.w - ground.snow, kLeastShare);
  // Grass grows on under a thin wood.
  float litter = 0.9 * ground.soft.y * saturate(wood);
  int order[10] = int[10](kGrass, kEarth, kMud, kSand, kGravel, kScree, kForestFloor, kRock, kSnow, kRoad);
  float shares[10] = float[10](ground.soft.x + ground.soft.y - litter, litter, ground.soft.z, ground.soft.w, ground.hard.x, ground.hard.y,
                               ground.hard.z, ground.hard.w, ground.snow, ground.road);
  vec4 together = kLeastShare * vec4(ground.open + 1e-4, 1.0);
  for (int i = 0; i < 6; ++i) together += shares[order[i]] * vec4(u_colours[order[i]].rgb, 1.0);
  vec3 tint = ground.open * together.a / together.rgb;

  float bent = place.y + 4.0 * g.crags.w + 1.1 * g.coarse.w + 6.0 * ground.drift;
  vec4 beds = u_bedding * noise_at(vec2(bent / kBedRepeatMetres, 0.6 + 0.03 * ground.drift));
  float variant = 5.0 * textureLod(u_noise, (place.xz + 0.5 * place.y) / 102.4, 1.0).r + 7.0 * g.coarse.w;
  vec3 dx = dFdx(place) * exp2(0.5 * u_sharpness);
  vec3 dy = dFdy(place) * exp2(0.5 * u_sharpness);

  Surface surface = Surface(ground.open, vec3(0.0), 1.0, 0.0);
  float laid = 0.0;
  for (int i = 0; i < 10; ++i) {
    int material = order[i];
    float share = shares[material];
    if (share < kLeastShare) continue;
    laid += share;
    Surface own = plain_material(material, ground, tint, g, beds);
#if QUALITY > 0
    if (g.detail > 0.0) {
      float metres = u_colours[material].a;
      Texel texel = solid_texel(material, place / metres, dx / metres, dy / metres, weights, variant);
      own = Surface(own.albedo * mix(vec3(1.0), texel.shade, g.detail), own.bumps + g.detail * texel.slope, mix(1.0, texel.roughness, g.detail),
                    own.height + g.detail * texel.height);
    }
#endif
    // Soils and the litter of a wood run into their neighbours, unless they are near enough for their heights to show.
    float edge = material >= kGravel ? crispness : crispness * (0.4 + 0.4 * g.detail);
    surface = lay(surface, own, material == kRoad ? share : share / laid, edge);
    if (material == kForestFloor) {
      float painted = smoothstep(0.3 * u_tree_reach, 0.85 * u_tree_reach, distance_away);
      surface = lay(surface, lay_canopy(surface, ground.canopy, saturate(wood), g, footprint, crispness), painted, 0.0);
    }
  }
  return surface;
}

vec3 bumped(vec3 normal, vec3 bumps) { return normalize(normal - (bumps - normal * dot(bumps, normal))); }
