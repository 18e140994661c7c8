// A block of props. An instance draws a row of them, with two texels and six vertices for each.
#include "props.glsl"
uniform vec2 u_corner;  // Of the block.
uniform sampler2D u_props;

Prop this_prop() {
  ivec2 texel = ivec2(gl_VertexID / 6 * 2, gl_InstanceID);
  return unpack_prop(texelFetch(u_props, texel, 0) + vec4(u_corner.x, 0.0, u_corner.y, 0.0), texelFetch(u_props, texel + ivec2(1, 0), 0));
}

// This vertex's corner of the card: from -1 to 1, across and up.
vec2 this_corner() {
  int corner = gl_VertexID % 3 + gl_VertexID % 6 / 3;
  return 2.0 * vec2(corner & 1, corner >> 1) - 1.0;
}
