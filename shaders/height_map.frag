#include "tiles.glsl"
#include "height_map.glsl"
uniform float u_lowest;  // The sea hides whatever is below this.

in vec2 v_cell;
flat in float v_slot;
out vec4 result;

void main() {
  ivec2 cell = clamp(ivec2(v_cell), 0, 127);
  vec2 t = v_cell - vec2(cell);
  float height = mix(mix(tile_height(v_slot, cell), tile_height(v_slot, cell + ivec2(1, 0)), t.x),
                     mix(tile_height(v_slot, cell + ivec2(0, 1)), tile_height(v_slot, cell + 1), t.x), t.y);
  result = pack_height(max(height, u_lowest));
}
