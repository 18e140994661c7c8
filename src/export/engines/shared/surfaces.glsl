// How the level's things look. The engine lights them.
uniform vec3 u_grain_shift;  // The level's place among the patterns, so that they run on into the next tile.
uniform float u_drift;  // How far the land's own noises push the ground's grain, in metres.
uniform float u_murk;   // How many metres of clear sea a metre of this one counts for.

struct Look {
  highp vec3 albedo;
  highp float opacity;
  highp vec3 normal;
  highp float roughness;
  highp float leaves;     // 0 for a solid, or else how much of the sun gets past the rest of the crown.
  highp float occlusion;  // The share of the sky's light that it gets.
};

// The share of the sun that the land and the clouds let through.
float sun_share(vec3 at, float horizon) { return smoothstep(-0.03, 0.035, u_sun.y - horizon) * cloud_shadow(at); }

// The share of a light that is scattered towards the eye.
float scattered(vec3 normal, vec3 to_eye, vec3 to_light, float leaves) {
  return leaves > 0.0 ? 1.5 * leaves * leaf_light(normal, to_eye, to_light) : saturate(dot(normal, to_light));
}

// The width of a pixel there.
float footprint_at(vec3 at, vec3 eye) { return distance(at, eye) * length(dFdx(normalize(at - eye))) + 1e-6; }

Look ground_look(vec3 at, vec3 eye) {
  const vec3 kPebbles = vec3(0.085, 0.075, 0.05);
  const vec3 kFarRiver = vec3(0.07, 0.12, 0.17);
  float footprint = footprint_at(at, eye);
  vec4 open = texture(u_maps, map_place(at.xz, kOpenMap));
  vec4 stone = texture(u_tints, tint_place(at.xz, kStoneTint));
  vec4 shape = texture(u_maps, map_place(at.xz, kShapeMap));
  vec4 soft = texture(u_maps, map_place(at.xz, 0.0));
  vec2 top = texture(u_maps, map_place(at.xz, 2.0)).rg;
  vec3 normal = ground_normal(shape);
  vec2 drift = 2.0 * vec2(open.a, stone.a) - 1.0;
  // However wide the cells are, a verge is about a metre.
  float paved = saturate(0.5 + (top.g - 0.5) * max(u_cell / (1.2 + 2.0 * footprint), 1.0));
  Ground ground = Ground(linear(open.rgb), linear(stone.rgb), linear(texture(u_tints, tint_place(at.xz, kCanopyTint)).rgb), soft,
                         texture(u_maps, map_place(at.xz, 1.0)), top.r, paved, length(normal.xz) / normal.y, drift.x);
  vec3 weights = axis_weights(normal);
  Grain grain = grain_at(at + u_grain_shift, weights, u_drift * drift, footprint);
  float away = distance(at, eye);
  Surface surface = natural_ground(ground, grain, at + u_grain_shift, weights, away, footprint, saturate(0.5 * u_cell / footprint - 0.3));
  // A coarse patch may bury a river's mesh, so from afar it is painted too.
  float river = (1.0 - shape.a) * (1.0 - top.g);
  float is_far = smoothstep(50.0, 120.0, away / u_cell);
  vec3 albedo = mix(surface.albedo, mix(kPebbles, kFarRiver, is_far), river * mix(river, 1.0, is_far));
  float open_sky = shape.b * (1.0 - 0.16 * soft.y * saturate(2.0 - 3.0 * away / u_tree_reach));
  normal = bumped(normal, surface.bumps);
  return Look(albedo, 1.0, normal, surface.roughness, 0.0, open_sky * open_sky * (0.75 + 0.25 * normal.y));
}

Look foliage_look(vec4 own, float opacity, vec3 normal, bool is_stone) {
  if (is_stone) return Look(own.rgb * own.a, opacity, normal, 1.0, 0.0, 1.0);
  return Look(own.rgb, opacity, normal, 1.0, own.a, (0.33 + 0.66 * own.a) * (0.9 + 0.3 * normal.y));
}

// A prop's mesh, or a bridge's. `own` is its material and its openness.
Look solid_look(vec3 at, vec3 normal, vec2 uv, vec2 own, vec3 colour) {
  const float kSprayBrightness = 0.6;
  int material = int(own.x + 0.5);
  vec2 dx = dFdx(uv);
  vec2 dy = dFdy(uv);
  Texel texel = texel_at(material, mean_of(material), uv, 0.5 * dx, 0.5 * dy);
  vec3 across = normalize(dFdx(at) * dy.y - dFdy(at) * dx.y + 1e-12);
  vec3 down = normalize(dFdy(at) * dx.x - dFdx(at) * dy.x + 1e-12);
  normal = normalize(normalize(normal) - (dx.x * dy.y < dx.y * dy.x ? -1.0 : 1.0) * (texel.slope.x * across + texel.slope.y * down));
  if (material == kLeaves) return foliage_look(vec4(colour, own.y * kSprayBrightness * texel.shade.g), 0.5 + 0.5 * texel.height, normal, false);
  vec3 albedo = (material >= kRoad && material < kLeaves ? u_colours[material].rgb : colour) * texel.shade;
  return foliage_look(vec4(albedo, own.y), 1.0, normal, material != kBark && material < kLeaves);
}

Look card_look(vec3 at, vec3 eye, vec3 cell, vec4 look) {
  const float kFirstRock = 9.0;
  vec4 texel = card_texel(cell);
  return foliage_look(card_colour(texel, look.rgb), step(kLeastCoverage, texel.a), card_normal(texel, normalize(at - eye)), look.a >= kFirstRock);
}

float fresnel(vec3 ray, vec3 normal) { return 0.02 + 0.75 * pow(1.0 - saturate(dot(-ray, normal)), 5.0); }

// The light that water mirrors, by day. Low over a river or a lake, that comes from its banks.
vec3 mirrored_light(vec3 at, vec3 eye, Look water, float sea_level) {
  vec3 ray = normalize(at - eye);
  vec3 bounce = reflect(ray, water.normal);
  bounce.y = abs(bounce.y) + 0.1 * saturate(0.002 * distance(at, eye));
  float banks = abs(at.y - sea_level) < 0.01 ? 0.0 : 0.7 - 0.7 * smoothstep(0.03, 0.25, bounce.y);
  vec3 seen = mix(clear_sky(normalize(bounce)), u_colours[kGrass].rgb * skylight().g * 3.0, banks);
  return seen * fresnel(ray, water.normal) * saturate(1.25 - water.roughness) * saturate(1.0 + 5.0 * u_sun.y);
}

// `across` runs from 0 to 1 over a river, and `flow` is its velocity. Still water has neither.
Look water_look(vec3 at, vec3 eye, vec3 normal, float across, vec2 flow, float sea_level, float seconds) {
  float footprint = footprint_at(at, eye);
  float in_river = flow == vec2(0.0) ? 0.0 : 1.0;
  float at_sea = abs(at.y - sea_level) < 0.01 ? 1.0 - in_river : 0.0;
  // The floor of the sea falls away past the level's edge.
  float beyond = length(max(abs(at.xz) - 0.97 * half_extent(), vec2(0.0))) / half_extent().x;
  float standing = at.y - ground_height(at.xz) + 3000.0 * beyond * at_sea;
  // Where the samples are too far apart to hold a river's bed, its water lies on them.
  float middle = 4.0 * across * (1.0 - across);
  float depth = max(standing, 0.45 * middle * in_river);
  float path = depth * mix(u_murk, 3.0, in_river);

  vec2 place = at.xz + u_grain_shift.xz;
  vec3 surface = running_surface(place, flow, footprint, seconds) * in_river;
  vec2 ripples = noise_at(place / 32.0 + seconds * vec2(0.011, 0.004)).ba + noise_at(turned(place) / 512.0 - seconds * vec2(0.002, 0.005)).ba +
                 0.6 * noise_at(place / 1024.0 + seconds * 0.0006).ba;
  normal = bumped(normalize(normal), vec3(surface.xy + ripples * mix(0.025, 0.14, at_sea), 0.0).xzy);
  float froth = noise_at(place / 16.0 + seconds * 0.01).g + 0.8 * noise_at(place / 256.0).r;
  float breakers = saturate(1.0 - depth / 1.3) * (0.65 + 0.35 * sin(5.4 * depth + 1.1 * seconds + 4.0 * froth));
  float foam = 0.8 * max(at_sea * smoothstep(0.4, 0.85, breakers + 0.45 * froth * saturate(4.0 * breakers)), surface.z * saturate(2.0 * middle));

  // Blending can only dim the bed, so the water's own colour takes the share of the bed's that it would have tinted.
  vec3 bed = mix(vec3(0.13, 0.115, 0.075), 0.6 * u_colours[kSand].rgb, at_sea);
  vec3 clear = exp(-path * kAbsorption);
  vec3 body = water_body(path, mix(0.15, 1.0, at_sea), in_river, footprint) * (1.0 - clear) + bed * (clear - clear.r);
  float mirrored = fresnel(normalize(at - eye), normal);
  float opacity = 1.0 - clear.r * (1.0 - mirrored) * (1.0 - foam);
  float edge = saturate(standing / (0.04 + 0.01 * footprint)) * mix(1.0, saturate(4.0 * middle), in_river);
  return Look(mix(body * (1.0 - mirrored) / opacity, vec3(0.8), foam), opacity * edge, normal, mix(0.1 + 0.15 * saturate(footprint), 0.9, foam), 0.0, 1.0);
}
