// Blades of grass and loose stones around the viewer. An instance is a square plot of ground, and a vertex's number
// says which blade or stone it belongs to.
#include "view.glsl"
#include "tiles.glsl"
#include "cover_maps.glsl"
#include "common/blades.glsl"
uniform sampler2DArray u_currents;
uniform vec4 u_turf;    // A plot's side, how many it holds at the most, up to what distance it does, and where they end.
uniform int u_corners;  // Of each: 3 or 9 for a blade, and 54 for a stone.

layout(location = 0) in vec4 a_plot;   // Its corner, a number of its own, and its tile's slot.
layout(location = 1) in vec4 a_cells;  // Its corner in the tile's cells, and how many of them it spans.

out vec3 v_position;
out vec4 v_colour;  // And how much of the sky it sees.
out vec3 v_normal;

// On the mesh's own triangles.
float ground_height(vec2 cell) {
  ivec2 first = min(ivec2(cell), 127);
  vec2 part = cell - vec2(first);
  float start = tile_height(a_plot.w, first);
  float corner = tile_height(a_plot.w, first + (part.x > part.y ? ivec2(1, 0) : ivec2(0, 1)));
  return start + (corner - start) * max(part.x, part.y) + (tile_height(a_plot.w, first + 1) - corner) * min(part.x, part.y);
}

// Its corner's place, from its root.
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
  vec4 soft = textureLod(u_softs, place, 0.0);
  vec4 hard = textureLod(u_hards, place, 0.0);
  vec4 marks = textureLod(u_marks, place, 0.0);
  vec4 current = textureLod(u_currents, place, 0.0);
  float sward = soft.x + soft.y;
  vec3 clump = blade_clump(root.xz + u_eye_wrapped, sward, soft.y);
  bool is_dry = shape.z < -0.05 && abs(current.r - 128.0 / 255.0) * 8.0 > 2.1 * current.g * current.g;
  float room = is_dry ? step(0.505, marks.g) : 0.0;
  v_normal = normalize(vec3(-shape.x, 1.0, -shape.y));
  v_colour = vec4(linear(ground.rgb), 1.0);

  vec3 offset;
  vec4 own = random(~seed);
  if (u_corners > 9) {
    float rubble = hard.y + hard.z;
    room *= (rubble + 0.3 * hard.w + 0.02 * sward) * saturate(0.6 - 2.5 * clump.y) * smoothstep(0.62, 0.75, v_normal.y);
    v_colour.rgb = mix(linear(rock.rgb), v_colour.rgb, 0.6 * rubble);
    offset = stone(gl_VertexID % u_corners, own, seed);
  } else {
    vec4 canopy = textureLod(u_canopies, place, 0.0);
    int corner = gl_VertexID % u_corners;
    int knot = u_corners == 3 ? (corner == 2 ? 4 : corner) : corner % 3 + corner / 3;
    Blade blade = blade_corner(knot, own, clump, blade_colour(v_colour.rgb, linear(canopy.rgb), sward, soft.y), 2.0 * canopy.a,
                               1.0 + 1.25 * (spread - 1.0), u_time);
    room *= clump.x;
    offset = blade.offset;
    v_colour.rgb = blade.colour;
    v_normal += blade.lean;
  }
  v_position = root + offset * (luck.z < room ? size : 0.0);
  gl_Position = u_view_projection * vec4(v_position, 1.0);
}
