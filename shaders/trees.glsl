// A block of trees. An instance draws a row of them, with six vertices for each.
uniform vec2 u_corner;  // Of the block.

// A texel is a tree's foot, from the block's corner, and a number that holds its height in eighths of a metre, its
// variety as the fraction, and a minus sign for a conifer.
uniform sampler2D u_trees;

struct Tree {
  highp vec3 foot;
  highp float height;
  highp float conifer;
  highp float variety;
};

Tree this_tree() {
  vec4 texel = texelFetch(u_trees, ivec2(gl_VertexID / 6, gl_InstanceID), 0);
  return Tree(texel.xyz + vec3(u_corner.x, 0.0, u_corner.y), 0.125 * abs(texel.w), texel.w < 0.0 ? 1.0 : 0.0, fract(abs(texel.w)));
}

// This vertex's corner of the tree's card: from -1 to 1 across, and from 0 to 1 up.
vec2 this_corner() {
  int corner = gl_VertexID % 3 + gl_VertexID % 6 / 3;
  return vec2(float(corner & 1) * 2.0 - 1.0, float(corner >> 1));
}
