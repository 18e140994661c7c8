#include "view.glsl"
#include "tiles.glsl"
#include "air.glsl"
#include "cover.glsl"
#include "grain.glsl"
uniform sampler2DArray u_shapes;  // Rise east and south, water depth, hollowness.
uniform sampler2DArray u_masks;   // Flow, sediment, broad noise, fine noise.
uniform sampler2DArray u_labels;  // Terrain type, tree density, and the distances outside a road and a site.
uniform Climate u_climate;
uniform Palette u_palette;
uniform int u_style;              // Natural, classic or clay.
uniform vec4 u_types[16];
uniform vec4 u_bands[8];
uniform vec4 u_slopes[4];
uniform vec3 u_counts;            // Of types, bands and slopes.
uniform bool u_textures;
uniform bool u_rivers;
uniform float u_wet_flow;         // Generator 1 has no currents, and its rivers are where the flow mask passes this.
uniform float u_tree_reach;
uniform float u_contours;         // Their interval, or 0.
uniform vec4 u_brush;             // Its centre, its radius or 0, and the share of that which is solid.
uniform vec3 u_grid;              // The eye's place among its lines, and the distance between them or 0.
uniform sampler2D u_overlay;
uniform vec4 u_overlay_bounds;    // West, north, east and south; all 0 for none.
uniform int u_inspect;            // 1 for the wireframe, plus 2 for colour by level.
uniform vec4 u_outline;
uniform float u_floor;
#include "waves.glsl"
#include "mirror.glsl"
#include "river.glsl"
#include "water.glsl"

in vec3 v_position;
in vec3 v_cell;
in vec3 v_extra;
in vec2 v_grid;
flat in vec4 v_slots;
flat in float v_cell_size;
out vec4 result;

vec4 tile_value(sampler2DArray tiles) {
  vec2 cell = clamp(v_cell.xy, 0.0, 128.0);  // At a thin triangle's edge, anti-aliasing reaches far outside it.
  vec4 own = textureLod(tiles, tile_place(v_slots.x, cell), 0.0);
  return v_cell.z > 0.0 ? mix(own, textureLod(tiles, tile_place(v_slots.y, v_slots.zw + 0.5 * cell), 0.0), min(v_cell.z, 1.0)) : own;
}

#if QUALITY > 0
uniform sampler2D u_tree_shade;
uniform vec3 u_tree_shade_map;     // Its north-west corner, and one over its width.
uniform vec3 u_tree_shade_circle;  // Where it is in use: a centre, and a radius or 0.

// How much sun and how much sky the trees let through.
vec2 under_trees(vec3 at) {
  float share = saturate((u_tree_shade_circle.z - distance(at.xz, u_tree_shade_circle.xy)) / 150.0) * saturate(4.0 * (0.75 - length(at) / u_tree_reach));
  return share > 0.0 ? 1.0 - share * vec2(1.0, 0.2) * textureLod(u_tree_shade, (at.xz - u_tree_shade_map.xy) * u_tree_shade_map.z, 0.0).rg : vec2(1.0);
}
#else
vec2 under_trees(vec3 at) { return vec2(1.0); }
#endif

vec3 classic_colour(Site site) {
  vec3 colour = u_bands[0].rgb;
  float wobble = 0.012 * (site.fine + site.grain);
  for (int i = 1; i < int(u_counts.y); ++i) colour = mix(colour, u_bands[i].rgb, smoothstep(-0.012, 0.012, site.height + wobble - u_bands[i - 1].w));
  for (int i = 0; i < int(u_counts.z); ++i) colour = mix(colour, u_slopes[i].rgb, smoothstep(0.94, 1.06, site.slope / max(u_slopes[i].w, 1e-3)));
  return colour * (0.8 + 0.2 * site.grain);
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

// From 1 on a line to 0 a pixel from it; lines lie at whole numbers.
float line(float value) { return saturate(1.0 - abs(fract(value + 0.5) - 0.5) / max(fwidth(value), 1e-6)); }

// Lines at whole numbers along both axes. They fade where they would crowd.
float grid_lines(vec2 at) {
  vec2 lines = vec2(line(at.x), line(at.y)) * clamp(1.2 - 6.0 * fwidth(at), 0.0, 1.0);
  return max(lines.x, lines.y);
}

// The shares of the pixel that are road and site. `ragged` is noise that frays their edges.
vec2 built_at(float ragged, float footprint) {
  const float kFrayMetres = 0.7;
  vec2 outside = (textureLod(u_labels, tile_place(v_slots.x, clamp(v_cell.xy, 0.0, 128.0)), 0.0).ba - 0.5) * 4.0 * v_cell_size;
  float blur = min(0.25 + footprint, v_cell_size);
  return 1.0 - smoothstep(-blur, blur, outside + min(kFrayMetres, 0.5 * v_cell_size) * ragged);
}

vec3 with_overlays(vec3 colour, float height) {
  if (u_overlay_bounds.z > u_overlay_bounds.x) {
    vec2 at = (v_position.xz - u_overlay_bounds.xy) / (u_overlay_bounds.zw - u_overlay_bounds.xy);
    vec4 tint = textureLod(u_overlay, at, 0.0);
    colour = mix(colour, tint.rgb, at == clamp(at, 0.0, 1.0) ? tint.a : 0.0);
  }
  if (u_grid.z > 0.0) {
    vec2 at = (v_position.xz + u_grid.xy) / u_grid.z;
    colour = mix(colour, vec3(1.0), max(0.4 * grid_lines(at), 0.85 * grid_lines(0.1 * at)));
  }
  if (u_contours > 0.0) {
    float crowding = saturate(1.3 - 3.0 * fwidth(height / u_contours));
    colour = mix(colour, vec3(0.14, 0.07, 0.02), max(0.45 * line(height / u_contours) * crowding, 0.85 * line(height / (5.0 * u_contours))));
  }
  if ((u_inspect & 2) != 0) colour = mix(colour, 0.55 + 0.45 * cos(v_extra.z * 1.3 + vec3(0.0, 2.1, 4.2)), 0.55);
  if ((u_inspect & 1) != 0) colour = mix(colour, vec3(0.03), 0.8 * max(max(line(v_grid.x), line(v_grid.y)), line(v_grid.x - v_grid.y)));
  if (u_brush.z > 0.0) {
    float out_by = distance(v_position.xz, u_brush.xy) / u_brush.z;
    float pixel = max(fwidth(out_by), 1e-5);
    colour = mix(colour, vec3(1.0, 0.85, 0.35), max(saturate(1.8 - abs(out_by - 1.0) / pixel), 0.45 * saturate(1.0 - abs(out_by - u_brush.w) / pixel)));
  }
  return colour;
}

void main() {
  vec4 shape = tile_value(u_shapes);
  vec4 masks = tile_value(u_masks);
  float distance_away = length(v_position);
  float footprint = distance_away * u_pixel_angle;
  vec3 normal = normalize(vec3(-shape.x, 1.0, -shape.y));
  vec3 place = v_position + vec3(u_eye_wrapped.x, u_eye_height, u_eye_wrapped.y);

  Grain g = kNoGrain;
  float band = 0.0;
  vec4 beds = vec4(0.0);  // The rock's thin layers, which show best in a desert.
  if (u_textures) {
    g = grain_at(place, normal, 2.0 * masks.zw - 1.0, footprint);
    band = 2.2 * noise_at(vec2((v_extra.x / u_dry.y + 0.035 * masks.z + 0.012 * g.crags.w) * 0.8, 0.13)).g;
    beds = noise_at(vec2((v_extra.x + 5.0 * g.crags.w + 1.2 * g.coarse.w + 20.0 * masks.w) / 190.0, 0.6 + 0.06 * masks.w)) * mix(0.3 * smoothstep(0.45, 0.7, masks.z), 1.0, u_climate.aridity);
  }
  float grain = clamp(1.7 * g.crags.w + 1.1 * g.coarse.w + 0.6 * g.close.w + 0.3 * g.crowns.g + 1.2 * g.facets.w, -1.0, 1.0);
  float slope = length(shape.xy);
  Site site = Site((v_extra.x - u_dry.x) / u_dry.y, -shape.z, slope, shape.y / (slope + 0.25), shape.w, masks.x, masks.y, 2.0 * masks.z - 1.0, 2.0 * masks.w - 1.0, grain);

  Cover cover = natural_cover(site, u_climate);
  ivec2 label_cell = ivec2(clamp(v_cell.xy + 0.5 + 1.6 * vec2(grain, site.fine), 0.0, 128.0));
  ivec2 labels = ivec2(texelFetch(u_labels, tile_texel(v_slots.x, label_cell), 0).rg * 255.0 + 0.5);
  vec4 type = labels.x < int(u_counts.x) ? u_types[labels.x] : vec4(0.0);
  cover = typed_cover(cover, int(type.w));
  if (labels.y < 255) cover = planted_cover(cover, float(labels.y) / 254.0);
  vec2 built = built_at(grain, footprint);
  cover = built_cover(cover, 0.0, max(built.x, built.y));

  // Above zero in a river of generator 1, and about 0.1 in the middle of a large one.
  float channel = masks.x - (u_rivers ? u_wet_flow : 2.0) + 0.03 * grain + 0.012 * site.fine;
  float holds_water = (1.0 - cover.snow) * saturate(1.6 - 2.0 * slope);
  River river = river_at(v_slots.x, clamp(v_cell.xy, 0.0, 128.0), v_cell_size, clamp(1.6 * g.coarse.w + 1.2 * g.crags.w + 0.7 * g.close.w, -0.5, 0.8));
  river.cover *= u_rivers ? 1.0 - 0.8 * cover.snow : 0.0;

  vec3 albedo = vec3(0.42, 0.38, 0.34);
  if (u_style == 0) {
    albedo = cover_colour(cover, site, u_climate, u_palette, band);
    if (type.w == 6.0) albedo = mix(0.6 * type.rgb * (1.0 + 0.2 * grain), albedo, cover.rock);
    // Where single trees stand, the canopy gives way to the floor under them.
    float canopy = cover.forest * smoothstep(0.25 * u_tree_reach, 0.8 * u_tree_reach, distance_away);
    albedo = mix(albedo, mix(u_palette.forest, 0.5 * u_palette.dry_grass, 0.3), 0.8 * (cover.forest - canopy));
    float shingle = holds_water * smoothstep(-0.022, 0.002, channel + 0.02 * g.close.w) * saturate(1.4 - 0.3 * footprint);
    float bar = min(0.35 * river.width + 0.6, 1.2 * v_cell_size) * saturate(0.45 + 1.6 * g.coarse.w + 0.9 * g.crags.w + 0.8 * g.close.w);
    shingle = max(shingle, falling(bar + footprint, 0.6 * bar - footprint, river.ashore) * saturate(river.width / footprint));
    albedo = mix(albedo, 0.5 * u_palette.scree + 0.15 * u_palette.sand, 0.8 * shingle);
    float stony = cover.rock + cover.scree;
    albedo *= 1.0 + cover.rock * (0.6 * beds.r + 0.35 * clamp(7.0 * beds.g, -1.0, 0.5)) + shingle * (0.4 * g.stones.g + 0.5 * g.stones.r);
    albedo *= max(1.0 + canopy * (0.9 * g.crowns.r + 0.45 * g.crowns.g + 0.2) + stony * (0.9 * g.crags.w + 0.8 * g.coarse.w + 0.25 * g.crowns.g) +
              (g.close.w * (0.4 + 0.6 * stony) + (0.25 * g.stones.g + 0.3 * g.stones.r) * stony + 0.7 * g.blades * (1.0 - stony)) * (0.8 - 0.75 * cover.snow - 0.55 * cover.sand), 0.2);
    albedo *= 1.0 + cover.rock * g.facets.w * (1.0 - 0.5 * u_climate.aridity);
    // Wherever trees could live, a desert is dotted with shrubs and streaked with gravel.
    float scrub = u_climate.aridity * cover.sand * saturate(20.0 * u_climate.forest);
    float shrub = smoothstep(0.38, 0.55, g.crowns.r + 0.3 * g.close.w) * smoothstep(0.0, 0.1, g.crowns.g + 1.5 * g.crags.w + masks.x - 0.15);
    albedo = mix(albedo * (1.0 + scrub * (0.5 * g.crags.w + 0.6 * g.coarse.w - 0.08)), u_palette.forest, 0.8 * scrub * shrub);
    float soil = cover.grass + cover.forest;
    vec3 bumps = g.crags.xyz * (3.6 * cover.rock + 2.0 * cover.scree + 0.8 * cover.snow + soil * saturate(1.6 * slope + 0.1)) +
                 g.coarse.xyz * (2.2 * cover.rock + 1.0 * cover.scree + 0.2 * cover.snow + 0.45 * soil) +
                 g.close.xyz * (1.0 * cover.rock + 0.6 * cover.scree + 0.3 * soil + 0.1) +
                 vec3(g.crowns.b, 0.0, g.crowns.a) * (1.3 * canopy + 0.5 * cover.rock) + vec3(g.stones.b, 0.0, g.stones.a) * 0.7 * cover.scree +
                 g.facets.xyz * cover.rock + vec3(0.0, 2.6 * beds.b * cover.rock, 0.0);
    bumps *= 1.0 - 0.7 * max(built.x, built.y);
    normal = normalize(normal - (bumps - normal * dot(bumps, normal)));
  } else if (u_style == 1) {
    albedo = classic_colour(site);
  }

  albedo = built_colour(albedo, built.x, built.y, clamp(2.2 * g.coarse.w + 1.5 * g.close.w + 0.7 * site.fine + 0.4 * g.stones.r, -1.0, 1.0));

  vec2 light = terrain_light(v_position) * under_trees(v_position);
  light.x *= cloud_shadow(v_position);
  light.y *= 1.0 - 0.3 * u_shading.y * max(shape.w, 0.0);
  float depth = u_water ? shape.z + 0.25 * g.close.w * saturate(1.0 - abs(shape.z)) : -1e3;
  vec3 dry = albedo * (1.0 - 0.35 * saturate(1.0 + 1.5 * depth));
  vec3 bounce = 0.1 * u_sunlight * max(u_sun.y, 0.1) * (0.4 + 2.5 * albedo) * (1.15 - normal.y);
  vec3 colour = dry * (u_sunlight * saturate(dot(normal, u_sun)) * light.x + skylight() * (0.6 + 0.4 * normal.y) * light.y * light.y + bounce);

  float running = max(smoothstep(0.0, 0.004 + 0.0016 * footprint, channel) * holds_water, river.cover);
  // The shore is a contour of the depth texture, so it cannot flicker however the mesh changes.
  float wet = saturate(depth / clamp(fwidth(depth), 1e-4, 1e-3 + 0.3 * footprint) + 0.5);
  if (u_underwater) {
    float caustics = pow(1.0 - 0.999 * saturate(abs(1.6 * noise_at(place.xz / 64.0 + u_time * 0.012).r + 1.2 * noise_at(place.zx / 51.2 - u_time * 0.009).r)), 8.0);
    colour *= exp(-max(depth, 0.0) * vec3(0.06, 0.018, 0.014)) * (0.7 + 1.6 * caustics * light.x);
  } else if (u_water || u_rivers) {
    float at_sea = 1.0 - smoothstep(0.5, 3.0, abs(v_extra.x + shape.z - u_sea_level) - 0.01 * u_dry.y);
    // Pools and shallows take turns along a river.
    float bed_depth = max(channel * 130.0, -0.45 * river.ashore);
    float river_depth = min((max(bed_depth, 0.0) + 0.5 * footprint) * exp2(1.2 * site.fine + 2.0 * g.crags.w), 30.0);
    float in_river = saturate(3.0 * running) * max(1.0 - wet, river.cover);
    vec4 surface = vec4(0.0);
    if (u_wet_flow > 1.0) surface = vec4(river_surface(river, place.xz, footprint), 1.0) * in_river;
    vec3 pebbles = vec3(0.62, 0.55, 0.36) * u_palette.scree * (1.0 + 0.8 * g.close.w + 0.5 * g.stones.r);
    vec3 bed = mix(albedo * mix(0.45, 1.0, at_sea), pebbles, in_river);
    float liveliness = mix(0.15, 1.0, at_sea * wet * (1.0 - river.cover));
    vec3 water = water_colour(v_position, bed, max(depth, river_depth * in_river), liveliness, surface, light, footprint, max(wet, running) > 0.0);
    colour = mix(colour, water, max(wet, running));
  }

  bool is_side = v_extra.y > 0.0;
  if (is_side) colour = block_side(place.y);
  vec3 shown = finish(seen_from_eye(colour, v_position));
  vec3 marked = with_overlays(shown, v_extra.x);
  result = vec4(is_side ? shown : marked, 1.0);
}
