#include "common/patterns.glsl"
#include "common/materials.glsl"
#include "common/cards.glsl"
#include "common/card_surface.glsl"

in vec3 v_cell;

void main() {
  if (card_texel(v_cell).a < kLeastCoverage) discard;
}
