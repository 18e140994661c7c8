#include "view.glsl"
#include "tiles.glsl"
uniform sampler2DArray u_shapes;
uniform vec4 u_outline;  // Of the block: west, north, east and south.
uniform float u_floor;

const float kPatchQuads = 8.0;

// Column and row in the patch; 1 at the foot of a skirt; and 1 on the western skirt, or 2 on the northern.
layout(location = 0) in vec4 a_vertex;
layout(location = 1) in vec4 a_place;   // The tile's corner, the size of its cells, and the skirts' depth.
layout(location = 2) in vec4 a_cells;   // The patch's column and row, its step in cells, and the morph from 0 to 1.
layout(location = 3) in vec4 a_slots;   // The tile's slot, its parent's, and where in the parent it lies.
layout(location = 4) in vec4 a_fade;    // The distance at which the parent takes over, its least share, and the tile's level.

out vec3 v_position;
out vec3 v_cell;     // And the parent's share.
out vec3 v_extra;    // The ground's height, how far down the block's side this is, and the level.
out vec2 v_grid;
flat out vec4 v_slots;
flat out float v_cell_size;

// The ground's height, and the surface's, which may be water.
vec2 heights_at(ivec2 cell, float parent_share) {
  float ground = tile_height(a_slots.x, cell);
  float level = ground + texelFetch(u_shapes, tile_texel(a_slots.x, cell), 0).z;
  if (parent_share > 0.0) {
    ivec2 corner = ivec2(a_slots.zw);
    ground = mix(ground, 0.5 * (tile_height(a_slots.y, corner + (cell >> 1)) + tile_height(a_slots.y, corner + ((cell + 1) >> 1))), parent_share);
  }
  // Depths are half floats, so the sea's level is taken from the recipe, where it is exact.
  bool is_sea = abs(level - u_sea_level) < 0.5 + 0.002 * abs(ground - u_sea_level) || (level < u_sea_level && level > ground);
  return vec2(ground, u_water && !u_underwater ? max(ground, is_sea ? u_sea_level : level) : ground);
}

vec2 within_block(vec2 place) { return u_block ? clamp(place, u_outline.xy, u_outline.zw) : place; }

// A skirt is only ever seen from outside its patch, so it goes to the opposite edge when the viewer is beyond that.
vec2 grid_place() {
  vec2 south_east = within_block(a_place.xy + (a_cells.xy + 1.0) * kPatchQuads * a_cells.z * a_place.z);
  bool is_turned = a_vertex.w > 0.0 && (a_vertex.w == 1.0 ? south_east.x : south_east.y) < 0.0;
  return is_turned ? kPatchQuads - a_vertex.xy : a_vertex.xy;
}

void main() {
  vec2 grid = grid_place();
  float quad_size = a_cells.z * a_place.z;
  ivec2 cell = ivec2((a_cells.xy * kPatchQuads + grid) * a_cells.z);
  vec2 place = a_place.xy + vec2(cell) * a_place.z;
  float distance_away = length(vec3(place, max(tile_height(a_slots.x, cell), u_sea_level) - u_eye_height));
  float parent_share = max(smoothstep(0.72 * a_fade.x, a_fade.x, distance_away), a_fade.y);
  vec2 heights = heights_at(cell, parent_share);
  ivec2 odd = (ivec2(grid) & 1) * int(a_cells.z);
  if (a_cells.w < 1.0 && odd != ivec2(0)) heights = mix(0.5 * (heights_at(cell - odd, parent_share) + heights_at(cell + odd, parent_share)), heights, a_cells.w);
  float sea_depth = heights.y < u_sea_level + 0.01 ? heights.y - heights.x : 0.0;
  float height = heights.y + swell(place, max(2.0 * quad_size, 0.02 * distance_away)).z * saturate(sea_depth / (2.0 * u_waves.x + 0.5));
  height -= a_vertex.z * a_place.w;

  float side = 0.0;
  vec2 inside = within_block(place);
  if (u_block) {
    height = max(height, u_floor);
    vec2 beyond = max(u_outline.xy - place, place - u_outline.zw) / quad_size;
    if (max(beyond.x, beyond.y) > (a_vertex.z > 0.0 ? -0.01 : 0.99)) {
      side = 1.0;
      height = u_floor;
    }
  }
  v_position = vec3(inside.x, height - u_eye_height, inside.y);
  v_cell = vec3(clamp(vec2(cell) + (inside - place) / a_place.z, 0.0, 128.0), parent_share);
  v_extra = vec3(heights.x, side, a_fade.z + log2(a_cells.z));
  v_grid = grid;
  v_slots = a_slots;
  v_cell_size = a_place.z;
  gl_Position = u_view_projection * vec4(v_position, 1.0);
}
