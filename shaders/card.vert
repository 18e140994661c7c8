#include "view.glsl"
#include "common/cards.glsl"
#include "prop_block.glsl"
uniform float u_reach;
uniform float u_mesh_reach;

out vec3 v_cell;
out vec3 v_position;
flat out vec4 v_colour;  // And 1 for a rock.
flat out float v_mesh_share;

void main() {
  Prop prop = this_prop();
  vec3 foot = prop.foot - vec3(0.0, u_eye_height, 0.0);
  v_mesh_share = u_mesh_reach > 0.0 ? saturate(4.0 - 4.0 * length(foot) / u_mesh_reach) : 0.0;
  float size = v_mesh_share < 1.0 ? prop.height * card_scale(length(foot), u_reach, prop.variety) : 0.0;
  vec3 middle = foot + vec3(0.0, 0.5 * size, 0.0);
  float half_width = u_kinds[prop.kind].x;
  Card card = place_card(this_corner(), normalize(middle), float(prop.kind), half_width, prop.variety);
  v_cell = card.cell;
  v_position = foot + size * card.offset;
  v_colour = vec4(prop.colour, u_kinds[prop.kind].w);
  // It is drawn in front of its middle, or the ground would cut into it.
  gl_Position = u_view_projection * vec4(v_position * (1.0 - min(0.64 * size * half_width / length(middle), 0.3)), 1.0);
}
