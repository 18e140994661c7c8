#include "view.glsl"
#include "common/cards.glsl"
#include "prop_block.glsl"
uniform vec3 u_sun;

out vec3 v_cell;

void main() {
  Prop prop = this_prop();
  Card card = place_card(this_corner(), -u_sun, float(prop.kind), u_kinds[prop.kind].x, prop.variety);
  // Moved towards the sun, the lower half of a card does not sink under the ground that it should shade.
  vec3 offset = card.offset + u_kinds[prop.kind].x * u_sun;
  v_cell = card.cell;
  gl_Position = u_view_projection * vec4(prop.foot - vec3(0.0, u_eye_height, 0.0) + prop.height * offset, 1.0);
}
