// Where the level's things lie. Places are metres from its middle: x is east, y up and z south.
uniform mat4 u_to_level;  // From the world.
uniform highp sampler2D u_heights;
uniform float u_cell;
uniform highp sampler2DArray u_maps CLAMPED;
uniform highp sampler2DArray u_tints CLAMPED;  // Godot's samplers repeat, unless they are told not to.
uniform float u_half_widths[12];  // Of each kind of prop, in its heights.
uniform vec3 u_focus;             // Where the viewer was when the nearest props were last chosen.

// The layers of u_maps, after the three splat maps.
const float kOpenMap = 3.0;
const float kShapeMap = 4.0;
// Those of u_tints.
const float kStoneTint = 0.0;
const float kCanopyTint = 1.0;

vec2 half_extent() { return 0.5 * u_cell * vec2(textureSize(u_heights, 0) - 1); }
vec2 cell_of(vec2 at) { return (clamp(at, -half_extent(), half_extent()) + half_extent()) / u_cell; }
vec3 map_place(vec2 at, float layer) { return vec3((cell_of(at) + 0.5) / vec2(textureSize(u_heights, 0)), layer); }
vec3 tint_place(vec2 at, float layer) {
  vec2 size = vec2(textureSize(u_tints, 0).xy);
  return vec3(0.5 + 0.5 * at / half_extent() * (size - 1.0) / size, layer);
}

// On the two triangles of each cell.
float ground_height(vec2 at) {
  vec2 cell = cell_of(at);
  ivec2 first = min(ivec2(cell), textureSize(u_heights, 0) - 2);
  vec2 part = cell - vec2(first);
  bool is_far = part.x + part.y > 1.0;
  float corner = texelFetch(u_heights, first + ivec2(is_far ? 1 : 0), 0).r;
  vec2 sides = vec2(texelFetch(u_heights, first + ivec2(1, 0), 0).r, texelFetch(u_heights, first + ivec2(0, 1), 0).r);
  return corner + dot(sides - corner, is_far ? 1.0 - part.yx : part);
}

vec3 ground_normal(vec4 shape) {
  vec2 lean = 2.0 * shape.rg - 1.0;
  return vec3(lean.x, sqrt(max(1.0 - dot(lean, lean), 0.01)), lean.y);
}

// The sine of the land's height towards the sun. The land's shadows come from this, as they reach too far for a shadow map.
float horizon_at(vec3 at) {
  const int kSteps = 16;
  vec2 way = normalize(u_sun.xz + 1e-6);
  float along = 2.0 * u_cell + 2.0;
  float growth = pow(half_extent().x / along + 1.0, 1.0 / float(kSteps));
  float rise = 0.0;
  for (int i = 0; i < kSteps; ++i) {
    rise = max(rise, (ground_height(at.xz + way * along) - at.y) / along);
    along *= growth;
  }
  return rise * inversesqrt(1.0 + rise * rise);
}

// A vertex of a patch of ground. One with y below zero is the foot of a skirt, which hides the crack beside a coarser patch.
vec3 patch_vertex(vec3 flat_place, float y, float step_metres) {
  vec2 at = clamp(flat_place.xz, -half_extent(), half_extent());
  return vec3(at.x, ground_height(at) + (y < 0.0 ? -1.5 * step_metres : 0.0), at.y);
}

// Trees are the first kinds. The level's script has the same distances for their meshes.
bool is_tree(float kind) { return kind < 8.0; }
float mesh_reach(float kind) { return is_tree(kind) ? 120.0 : 60.0; }

// `look` is a prop's colour, and its kind and turn. A prop that is near enough to be a mesh has no card.
Card prop_card(vec2 corner, vec3 foot, float height, vec4 look, vec3 ray) {
  const float kTreeReach = 1400.0;
  const float kUndergrowthReach = 420.0;
  float kind = floor(look.a);
  float away = distance(foot, u_focus);
  float size = away < mesh_reach(kind) ? 0.0 : card_scale(away, is_tree(kind) ? kTreeReach : kUndergrowthReach, fract(look.a));
  Card card = place_card(corner, ray, kind, u_half_widths[int(kind)], fract(look.a));
  // Its foot is already sunk. It comes towards the viewer, or the ground would cut into it.
  card.offset = (card.offset + vec3(0.0, kSunk, 0.0) - 0.6 * u_half_widths[int(kind)] * ray) * size * height;
  return card;
}

struct Turf {
  highp vec3 place;
  highp vec3 colour;
  highp vec3 normal;
  highp float horizon;
};

// One corner of a blade of grass. The blades keep their places as squares of four sizes move with the viewer.
Turf turf_corner(int vertex_number, vec3 eye, float sea_level, float seconds) {
  int number = vertex_number / 3;
  float side = 9.0 * pow(2.1, float(number % 4));
  vec4 luck = random(uint(number));
  vec2 at = eye.xz + side * (fract(luck.xy - eye.xz / side) - 0.5);
  vec3 root = vec3(at.x, ground_height(at), at.y);
  float away = distance(root, eye);
  vec4 soft = textureLod(u_maps, map_place(at, 0.0), 0.0);
  vec4 shape = textureLod(u_maps, map_place(at, kShapeMap), 0.0);
  vec3 clump = blade_clump(at, soft.x + soft.y, soft.y);
  bool is_inside = all(lessThan(abs(at), half_extent()));
  float size = luck.z < clump.x && shape.a > 0.7 && root.y > sea_level && is_inside ? saturate(4.0 - 8.0 * away / side) : 0.0;
  if (size == 0.0 || textureLod(u_maps, map_place(at, 2.0), 0.0).g > 0.3) return Turf(root, vec3(0.0), vec3(0.0, 1.0, 0.0), 0.0);
  vec4 canopy = textureLod(u_tints, tint_place(at, kCanopyTint), 0.0);
  vec3 colour = blade_colour(linear(textureLod(u_maps, map_place(at, kOpenMap), 0.0).rgb), linear(canopy.rgb), soft.x + soft.y, soft.y);
  int knot = vertex_number % 3 == 2 ? 4 : vertex_number % 3;
  Blade blade = blade_corner(knot, random(~uint(number)), clump, colour, 2.0 * canopy.a, max(0.45 * away, 1.5), seconds);
  return Turf(root + size * blade.offset, blade.colour, ground_normal(shape) + blade.lean, horizon_at(root));
}
