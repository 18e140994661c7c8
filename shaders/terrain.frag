#include "view.glsl"
#include "tiles.glsl"
#include "air.glsl"
#include "falling.glsl"
#include "cover_maps.glsl"
#include "shade.glsl"
uniform int u_style;       // Natural, classic or clay.
uniform vec4 u_bands[8];
uniform vec4 u_slopes[4];
uniform ivec2 u_counts;    // Of bands and of slopes.
uniform bool u_textures;
uniform float u_drift;     // How far the land's own noises push the grain, in metres.
uniform bool u_rivers;
uniform vec4 u_outline;
uniform float u_floor;

in vec3 v_position;
in vec3 v_cell;
in vec3 v_extra;
in vec2 v_grid;
flat in vec4 v_slots;
flat in float v_cell_size;
out vec4 result;

#include "common/materials.glsl"
#include "common/grain.glsl"
#include "common/ground.glsl"
#include "common/current.glsl"
#include "overlays.glsl"
#include "waves.glsl"
#include "mirror.glsl"
#include "river.glsl"
#include "water.glsl"

// At a thin triangle's edge, anti-aliasing reaches far outside it.
vec2 own_cell() { return clamp(v_cell.xy, 0.0, 128.0); }

vec4 tile_value(sampler2DArray tiles) {
  vec4 own = textureLod(tiles, tile_place(v_slots.x, own_cell()), 0.0);
  if (v_cell.z <= 0.0) return own;
  return mix(own, textureLod(tiles, tile_place(v_slots.y, v_slots.zw + 0.5 * own_cell()), 0.0), min(v_cell.z, 1.0));
}

// `grain` is noise from -1 to 1.
vec3 classic_colour(float slope, float grain) {
  const float kBlur = 0.012;
  float height = (v_extra.x - u_dry.x) / u_dry.y + kBlur * grain;
  vec3 colour = u_bands[0].rgb;
  for (int i = 1; i < u_counts.x; ++i) colour = mix(colour, u_bands[i].rgb, smoothstep(-kBlur, kBlur, height - u_bands[i - 1].w));
  for (int i = 0; i < u_counts.y; ++i) colour = mix(colour, u_slopes[i].rgb, smoothstep(0.94, 1.06, slope / max(u_slopes[i].w, 1e-3)));
  return colour * (0.8 + 0.2 * grain);
}

vec3 block_side(float height) {
  vec4 gaps = abs(u_outline - v_position.xzxz);
  vec2 outward = min(gaps.x, gaps.z) < min(gaps.y, gaps.w) ? vec2(sign(gaps.x - gaps.z), 0.0) : vec2(0.0, sign(gaps.y - gaps.w));
  float depth = (v_extra.x - height) / u_dry.y;
  float layers = textureLod(u_noise, vec2((height + 0.25 * v_extra.x) / u_dry.y * 0.5, 0.3), 0.0).g;
  vec3 earth = mix(vec3(0.075, 0.052, 0.036), vec3(0.2, 0.16, 0.12) * (0.55 + 0.9 * layers), smoothstep(0.0, 0.05, depth));
  if (u_style == 2) earth = vec3(0.36, 0.33, 0.3);
  vec3 colour = depth > 0.0 || height > u_sea_level ? earth : mix(vec3(0.02, 0.2, 0.27), 1.5 * kDeepWater, saturate((u_sea_level - height) / u_dry.y * 9.0));
  return colour * (0.55 * daylight() + 0.45 * u_sunlight * max(dot(outward, u_sun.xz), 0.0)) * mix(0.55, 1.0, saturate((height - u_floor) / u_dry.y * 3.0));
}

// The water at one pixel.
struct Wet {
  highp float depth;    // Of the sea or a lake, in metres; below zero on land.
  highp float still;    // The share of the pixel that they cover.
  highp float running;  // And that a river does.
  bool is_near;          // Whether this pixel or a neighbour may be wet.
  River river;
};

Wet find_water(float depth, Grain g, float snow_share, float footprint) {
  float ragged = clamp(1.6 * g.coarse.w + 1.2 * g.crags.w + 0.7 * g.close.w, -0.5, 0.8);
  Wet wet = Wet(u_water ? depth + 0.25 * g.close.w * saturate(1.0 - abs(depth)) : -1e3, 0.0, 0.0, false, river_at(v_slots.x, own_cell(), v_cell_size, ragged));
  // The shore is a contour of the depth texture, so it cannot flicker however the mesh changes.
  wet.still = saturate(wet.depth / clamp(fwidth(wet.depth), 1e-4, 1e-3 + 0.3 * footprint) + 0.5);
  wet.river.cover *= u_rivers ? 1.0 - 0.8 * snow_share : 0.0;
  wet.running = wet.river.cover;
  // Its neighbours must read the water's patterns too, or their levels would be undefined at the shore.
  float share = max(wet.still, wet.running);
  float margin = max(share + fwidth(share), wet.depth + 3.0 * fwidth(wet.depth));
  wet.is_near = margin > 0.0 || wet.river.ashore < 4.0 * footprint;
  return wet;
}

// `albedo` is that of the ground under it.
vec3 water_over(vec3 albedo, Wet wet, Grain g, float level, vec3 place, vec2 light, float footprint) {
  const vec3 kPebbles = vec3(0.13, 0.115, 0.075);
  float at_sea = 1.0 - smoothstep(0.5, 3.0, abs(level - u_sea_level) - 0.01 * u_dry.y);
  // Pools and shallows take turns along a river.
  float bed_depth = -0.45 * wet.river.ashore;
  float river_depth = min((max(bed_depth, 0.0) + 0.5 * footprint) * exp2(2.5 * g.crags.w), 30.0);
  float in_river = saturate(3.0 * wet.running) * max(1.0 - wet.still, wet.river.cover);
  vec4 surface = vec4(river_surface(wet.river, place.xz, footprint), 1.0) * in_river;
  vec3 bed = mix(albedo * mix(0.45, 1.0, at_sea), kPebbles * (1.0 + 0.8 * g.close.w + 0.5 * g.blocks.r), in_river);
  float liveliness = mix(0.15, 1.0, at_sea * wet.still * (1.0 - wet.river.cover));
  return water_colour(v_position, bed, max(wet.depth, river_depth * in_river), liveliness, surface, light, footprint, max(wet.still, wet.running) > 0.0);
}

// What is left of the light on the sea's bed.
vec3 sea_bed_light(vec3 place, float depth, float sun) {
  float waves = 1.6 * noise_at(place.xz / 64.0 + u_time * 0.012).r + 1.2 * noise_at(place.zx / 51.2 - u_time * 0.009).r;
  float caustics = pow(1.0 - 0.999 * saturate(abs(waves)), 8.0);
  return exp(-max(depth, 0.0) * vec3(0.06, 0.018, 0.014)) * (0.7 + 1.6 * caustics * sun);
}

// The shares of the pixel that are road and site.
vec2 built_shares(float footprint) {
  const float kVergeMetres = 0.6;
  vec2 outside = (textureLod(u_marks, tile_place(v_slots.x, own_cell()), 0.0).gb - 0.5) * 4.0 * v_cell_size;
  return saturate(0.5 - 0.5 * outside / min(kVergeMetres + footprint, v_cell_size));
}

void main() {
  vec4 shape = tile_value(u_shapes);
  vec4 open = tile_value(u_grounds);
  vec4 stone = tile_value(u_stones);
  float distance_away = length(v_position);
  float footprint = distance_away * u_pixel_angle;
  float slope = length(shape.xy);
  vec3 normal = normalize(vec3(-shape.x, 1.0, -shape.y));
  vec3 place = v_position + vec3(u_eye_wrapped.x, u_eye_height, u_eye_wrapped.y);
  vec3 weights = axis_weights(normal);
  vec2 drift = 2.0 * vec2(open.a, stone.a) - 1.0;
  Grain g = no_grain();
  if (u_textures) g = grain_at(place, weights, u_drift * drift, footprint);

  vec2 built = built_shares(footprint);
  Surface surface = Surface(vec3(0.42, 0.38, 0.34), vec3(0.0), 1.0, 0.0);
  vec2 snow_and_wood = vec2(0.0);
  if (u_style == 0) {
    Ground ground = Ground(linear(open.rgb), linear(stone.rgb), linear(tile_value(u_canopies).rgb), tile_value(u_softs), tile_value(u_hards),
                           tile_value(u_marks).r, built.x, slope, drift.x);
    float crispness = u_textures ? saturate(0.5 * v_cell_size / footprint - 0.3) : 0.0;
    surface = natural_ground(ground, g, vec3(place.x, v_extra.x, place.z), weights, distance_away, footprint, crispness);
    snow_and_wood = vec2(ground.snow, ground.soft.y * saturate(2.0 - 3.0 * distance_away / u_tree_reach));
  } else {
    if (u_style == 1) surface.albedo = classic_colour(slope, clamp(fray(g), -1.0, 1.0));
    surface.albedo = mix(mix(surface.albedo, u_colours[kEarth].rgb, 0.5 * built.y), u_colours[kRoad].rgb, built.x);
  }
  normal = bumped(normal, surface.bumps);

  vec2 light = terrain_light(v_position) * vec2(under_props(v_position) * cloud_shadow(v_position), 1.0 - 0.16 * snow_and_wood.y);
  light.y *= 1.0 - 0.3 * u_shading.y * max(shape.w, 0.0);
  Wet wet = find_water(shape.z, g, snow_and_wood.x, footprint);
  float damp = max(saturate(1.0 + 1.5 * wet.depth), u_rivers ? saturate(1.0 - wet.river.ashore / (0.6 + 0.5 * footprint)) : 0.0);
  vec3 colour = lit(surface.albedo * (1.0 - 0.35 * damp), normal, light);
  colour += u_sunlight * light.x * sheen(normal, -v_position / distance_away, u_sun, surface.roughness);
  if (u_underwater) {
    colour *= sea_bed_light(place, wet.depth, light.x);
  } else if (wet.is_near) {
    colour = mix(colour, water_over(surface.albedo, wet, g, v_extra.x + shape.z, place, light, footprint), max(wet.still, wet.running));
  }

  bool is_side = v_extra.y > 0.0;
  if (is_side) colour = block_side(place.y);
  vec3 shown = finish(seen_from_eye(colour, v_position));
  vec3 marked = with_overlays(shown, v_extra.x);
  result = vec4(is_side ? shown : marked, 1.0);
}
