// Blades of grass and loose stones around the viewer. An instance is a square plot of ground, and a vertex's number
// says which blade or stone it belongs to.
#include "view.glsl"
#include "tiles.glsl"
#include "cover_maps.glsl"
uniform sampler2DArray u_currents;
uniform sampler2D u_noise;
uniform sampler2D u_cells;
uniform vec4 u_turf;    // A plot's side, how many it holds at the most, up to what distance it does, and where they end.
uniform int u_corners;  // Of each: 3 or 9 for a blade, and 54 for a stone.

layout(location = 0) in vec4 a_plot;   // Its corner, a number of its own, and its tile's slot.
layout(location = 1) in vec4 a_cells;  // Its corner in the tile's cells, and how many of them it spans.

out vec3 v_position;
out vec4 v_colour;  // And how much of the sky it sees.
out vec3 v_normal;

vec4 random(uint seed) {
  uvec4 bits = (seed + uvec4(1u, 2u, 3u, 4u) * 0x9E3779B1u) * 0x7FEB352Du;
  bits = (bits ^ (bits >> 15u)) * 0x846CA68Bu;
  return vec4((bits ^ (bits >> 16u)) >> 8u) / 16777216.0;
}

// On the mesh's own triangles.
float ground_height(vec2 cell) {
  ivec2 first = min(ivec2(cell), 127);
  vec2 part = cell - vec2(first);
  float start = tile_height(a_plot.w, first);
  float corner = tile_height(a_plot.w, first + (part.x > part.y ? ivec2(1, 0) : ivec2(0, 1)));
  return start + (corner - start) * max(part.x, part.y) + (tile_height(a_plot.w, first + 1) - corner) * min(part.x, part.y);
}

// Each returns its corner's place, from its root. `spread` is how much ground it stands for.
vec3 blade(int corner, vec4 own, vec4 clump, float stature, float spread) {
  const float kHeightMetres = 0.32;
  const float kWidthMetres = 0.012;
  const vec3 kStraw = vec3(1.75, 1.45, 0.65);
  int knot = u_corners == 3 ? (corner == 2 ? 4 : corner) : corner % 3 + corner / 3;
  float up = knot == 4 ? 1.0 : knot >= 2 ? 0.6 : 0.0;
  vec2 facing = vec2(cos(6.2832 * own.x), sin(6.2832 * own.x));
  float tall = kHeightMetres * stature * (0.35 + own.y * own.y) * clamp(1.0 + 2.6 * clump.r, 0.3, 1.8);
  vec2 lean = facing * (0.15 + 1.1 * own.z) + vec2(0.12, 0.05) * sin(1.9 * u_time + 9.0 * clump.g);
  vec3 offset = vec3(lean.x * up, 1.0 - 0.3 * own.z * up, lean.y * up) * up * tall;
  offset.xz += vec2(-facing.y, facing.x) * (knot == 4 ? 0.0 : (knot & 1) == 0 ? -0.5 : 0.5) * kWidthMetres * spread;
  v_colour.rgb = mix(v_colour.rgb * vec3(0.9, 1.02, 0.9), kStraw * v_colour.g, smoothstep(0.55, 1.3, own.w + 1.3 * clump.g)) * (0.8 + 0.5 * own.y);
  // One in some hundreds is a flower.
  if (knot == 4 && fract(own.w * 97.0) < 0.05 * clump.g) v_colour.rgb = own.x < 0.5 ? vec3(0.7, 0.7, 0.6) : vec3(0.7, 0.55, 0.05);
  v_colour.a = 0.55 + 0.75 * up;
  v_normal += 0.3 * vec3(facing.x, 0.0, facing.y);
  return offset;
}

vec3 stone(int corner, vec4 own, uint seed) {
  const float kLeastMetres = 0.028;
  // Each of six sectors has three triangles: a strip from the foot ring, through the shoulder, to the top.
  int knot = corner % 3 + corner % 9 / 3;
  int around = knot == 4 ? 0 : (corner / 9 + (knot & 1)) % 6;
  vec4 bump = random(seed * 31u + uint(around + 6 * (knot >> 1)));
  float angle = 1.0472 * (float(around) + 0.7 * bump.x) + 6.2832 * own.x;
  float radius = knot == 4 ? 0.1 : (knot >= 2 ? 0.7 : 1.0) * (0.7 + 0.6 * bump.y);
  float up = (knot == 4 ? 0.8 : knot >= 2 ? 0.45 + 0.35 * bump.z : -0.3) * (0.5 + 0.6 * own.z);
  v_colour = vec4(v_colour.rgb * (0.7 + 0.8 * own.w) * (0.8 + 0.4 * bump.w), knot >= 2 ? 1.2 : 0.15);
  v_normal = vec3(0.0);
  return vec3(radius * cos(angle), up, radius * sin(angle)) * kLeastMetres / pow(own.y + 0.015, 0.55);
}

void main() {
  int index = gl_VertexID / u_corners;
  uint seed = uint(a_plot.z) * 8191u + uint(index);
  vec4 luck = random(seed);
  vec2 cell = a_cells.xy + a_cells.z * luck.xy;
  vec3 root = vec3(a_plot.x + u_turf.x * luck.x, ground_height(cell) - u_eye_height, a_plot.y + u_turf.x * luck.y);
  float distance_away = length(root);
  // The farther, the fewer and the wider. Each shrinks away before its turn to go.
  float spread = max(distance_away / u_turf.z, 1.0);
  float size = saturate(4.0 - 4.0 * float(index) / u_turf.y * pow(spread, 1.6)) * saturate(3.0 - 3.0 * distance_away / u_turf.w);

  vec3 place = tile_place(a_plot.w, cell);
  vec4 shape = textureLod(u_shapes, place, 0.0);
  vec4 ground = textureLod(u_grounds, place, 0.0);
  vec4 rock = textureLod(u_stones, place, 0.0);
  vec4 shares = textureLod(u_shares, place, 0.0);
  vec4 marks = textureLod(u_marks, place, 0.0);
  vec4 current = textureLod(u_currents, place, 0.0);
  vec4 clump = 2.0 * textureLod(u_noise, (root.xz + u_eye_wrapped) / 25.6, 0.0) - 1.0;
  bool is_dry = shape.z < -0.05 && abs(current.r - 128.0 / 255.0) * 8.0 > 2.1 * current.g * current.g;
  float room = (1.0 - ground.a) * step(0.505, marks.r) * (is_dry ? 1.0 : 0.0);
  v_normal = normalize(vec3(-shape.x, 1.0, -shape.y));
  v_colour = vec4(linear(ground.rgb), 1.0);

  vec3 offset;
  vec4 own = random(~seed);
  if (u_corners > 9) {
    room *= (shares.r + 0.3 * rock.a + 0.02 * (1.0 - shares.g)) * saturate(0.6 - 2.5 * clump.r) * smoothstep(0.62, 0.75, v_normal.y);
    v_colour.rgb = mix(linear(rock.rgb), v_colour.rgb, 0.6 * shares.r);
    offset = stone(gl_VertexID % u_corners, own, seed);
  } else {
    vec4 canopy = textureLod(u_canopies, place, 0.0);
    float sward = (1.0 - shares.r) * (1.0 - shares.g) * (1.0 - rock.a);
    // Where it is sparse, it grows in tussocks.
    float tussock = textureLod(u_cells, (root.xz + u_eye_wrapped) / 25.6, 0.0).r;
    room *= saturate(5.0 * (0.85 * sward - 0.9 + tussock + 0.5 * clump.r)) * saturate(12.0 * sward) * (1.0 - 0.5 * canopy.a);
    v_colour.rgb = mix(v_colour.rgb * mix(vec3(0.72, 0.8, 0.55), vec3(1.0), sward), 1.5 * linear(canopy.rgb), 0.4 * canopy.a);
    clump.r += 0.5 * (tussock - 0.55);
    offset = blade(gl_VertexID % u_corners, own, clump, 2.0 * marks.a * (marks.g < 0.5 ? 0.25 : 1.0), 1.0 + 1.25 * (spread - 1.0));
  }
  v_position = root + offset * (luck.z < room ? size : 0.0);
  gl_Position = u_view_projection * vec4(v_position, 1.0);
}
