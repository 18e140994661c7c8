#include "view.glsl"
#include "trees.glsl"
uniform float u_tree_reach;

out vec2 v_shape;
flat out vec3 v_foot;
flat out vec4 v_kind;  // Whether it is a conifer, its variety, how far from above it is seen, and its height.

// A card that leans back as the viewer rises, so that a crown is as full from above as from the side.
void main() {
  Tree tree = this_tree();
  vec3 foot = tree.foot - vec3(0.0, u_eye_height + 0.6, 0.0);
  float size = tree.height * saturate(7.0 * (0.6 + 0.4 * fract(13.0 * tree.variety) - length(foot) / u_tree_reach));
  vec3 middle = foot + vec3(0.0, 0.5 * size, 0.0);
  vec3 ray = normalize(middle);
  vec3 right = normalize(vec3(-ray.z, 0.0, ray.x) + 1e-5);
  float above = smoothstep(0.35, 0.95, -ray.y);
  float half_width = size * mix(0.44, 0.25, tree.conifer);
  vec3 up = normalize(mix(vec3(0.0, 1.0, 0.0), cross(right, ray), saturate(-1.5 * ray.y))) * mix(size, 2.0 * half_width, above);
  v_shape = this_corner();
  v_foot = foot;
  v_kind = vec4(tree.conifer, tree.variety, above, size);
  gl_Position = u_view_projection * vec4(middle + right * half_width * v_shape.x + up * (v_shape.y - 0.5), 1.0);
}
