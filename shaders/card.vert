#include "view.glsl"
#include "prop_block.glsl"
#include "prop_view.glsl"
uniform float u_reach;
uniform float u_mesh_reach;

out vec2 v_corner;
out vec3 v_position;
flat out vec4 v_colour;  // And 1 for a rock.
flat out vec4 v_card;    // Its column and its first row in the atlas, its tilt in rows, and the mesh's share.

// A card that faces the viewer, and shows the mesh as it looks from there.
void main() {
  Prop prop = this_prop();
  vec3 foot = prop.foot - vec3(0.0, u_eye_height + 2.0 * kSunk * prop.height, 0.0);
  float distance_away = length(foot);
  float mesh_share = u_mesh_reach > 0.0 ? saturate(4.0 - 4.0 * length(prop.foot - vec3(0.0, u_eye_height, 0.0)) / u_mesh_reach) : 0.0;
  float size = prop.height * saturate(7.0 * (0.6 + 0.4 * fract(13.0 * prop.variety) - distance_away / u_reach));
  if (mesh_share >= 1.0) size = 0.0;
  vec3 middle = foot + vec3(0.0, 0.5 * size, 0.0);
  vec3 ray = normalize(middle);
  vec3 right = normalize(vec3(-ray.z, 0.0, ray.x) + 1e-5);
  float tilt = asin(saturate(-ray.y));
  vec3 up = ray.y < 0.0 ? cross(right, ray) : vec3(0.0, 1.0, 0.0);
  vec2 half_size = size * card_size(u_kinds[prop.kind].x, tilt);
  v_corner = this_corner() * vec2(1.0, 2.0) - vec2(0.0, 1.0);
  v_position = middle + right * half_size.x * v_corner.x + up * half_size.y * v_corner.y;
  v_colour = vec4(prop.colour, u_kinds[prop.kind].w);
  v_card = vec4(prop.kind, kCardViews * floor(2.0 * fract(7.0 * prop.variety)), tilt / radians(90.0) * (kCardViews - 1.0), mesh_share);
  // It is drawn in front of its middle, or the ground would cut into it.
  gl_Position = u_view_projection * vec4(v_position * (1.0 - min(0.6 * half_size.x / length(middle), 0.3)), 1.0);
}
