// Draws tiles from above, one square each.
layout(location = 0) in vec4 a_tile;  // Its corner and width as shares of the map, and its slot.

out vec2 v_cell;
flat out float v_slot;

void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  v_cell = 128.0 * corner;
  v_slot = a_tile.w;
  gl_Position = vec4(2.0 * (a_tile.xy + corner * a_tile.z) - 1.0, 0.0, 1.0);
}
