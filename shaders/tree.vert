#include "view.glsl"
uniform vec2 u_corner;  // Of the block of trees.
uniform float u_tree_reach;

// An instance draws a row. A texel is a tree's foot, from the block's corner, and a number that holds its height in
// eighths of a metre, its variety as the fraction, and a minus sign for a conifer.
uniform sampler2D u_trees;

out vec2 v_shape;  // From -1 to 1 across, and from 0 to 1 up.
flat out vec3 v_foot;
flat out vec4 v_kind;  // And how far from above it is seen, and its height.

// A card that leans back as the viewer rises, so that a crown is as full from above as from the side.
void main() {
  vec4 tree = texelFetch(u_trees, ivec2(gl_VertexID / 6, gl_InstanceID), 0);
  vec2 kind = vec2(tree.w < 0.0 ? 1.0 : 0.0, fract(abs(tree.w)));
  int corner = gl_VertexID % 3 + gl_VertexID % 6 / 3;
  vec3 foot = vec3(tree.x + u_corner.x, tree.y - u_eye_height - 0.6, tree.z + u_corner.y);
  float size = 0.125 * abs(tree.w) * saturate(7.0 * (0.6 + 0.4 * fract(13.0 * kind.y) - length(foot) / u_tree_reach));
  vec3 middle = foot + vec3(0.0, 0.5 * size, 0.0);
  vec3 ray = normalize(middle);
  vec3 right = normalize(vec3(-ray.z, 0.0, ray.x) + 1e-5);
  float above = smoothstep(0.35, 0.95, -ray.y);
  float half_width = size * mix(0.44, 0.25, kind.x);
  vec3 up = normalize(mix(vec3(0.0, 1.0, 0.0), cross(right, ray), saturate(-1.5 * ray.y))) * mix(size, 2.0 * half_width, above);
  v_shape = vec2(float(corner & 1) * 2.0 - 1.0, float(corner >> 1));
  v_foot = foot;
  v_kind = vec4(kind, above, size);
  gl_Position = u_view_projection * vec4(middle + right * half_width * v_shape.x + up * (v_shape.y - 0.5), 1.0);
}
