#include "common/patterns.glsl"
#include "common/materials.glsl"

in vec2 v_uv;
flat in vec2 v_material;

void main() {
  float coverage = texture(u_materials, vec3(v_uv, float(kLeaves))).a;
  if (int(v_material.x) == kLeaves && coverage < 0.4) discard;
}
