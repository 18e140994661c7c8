#include "view.glsl"
#include "air.glsl"
uniform vec3 u_leaf;

in vec2 v_shape;
flat in vec3 v_foot;
flat in vec4 v_kind;
out vec4 result;

void main() {
  float conifer = v_kind.x;
  float above = v_kind.z;
  vec2 p = v_shape;
  vec2 leaf_place = vec2(p.x * mix(0.1, 0.06, conifer), (p.y + conifer * 0.14 * abs(p.x)) * mix(0.22, 0.5, conifer)) + v_kind.y * vec2(7.3, 3.1);
  vec4 clumps = noise_at(leaf_place);
  vec4 leaves = 0.6 * noise_at(leaf_place * 3.7) + vec4(0.0, -0.3, 0.5, 0.5) * cells_at(leaf_place * 9.0 + 0.03 * clumps.rg).rrba;

  // How far out of the crown this is: 1 on its outline.
  vec2 round_crown = vec2(p.x, (p.y - mix(0.6, 0.5, above)) / mix(0.4, 0.5, above));
  float tiers = fract((p.y + 0.07 * abs(p.x)) * 9.0 + v_kind.y + 0.7 * clumps.g);
  float cone = abs(p.x) / max((1.0 - p.y) * (1.15 - 0.35 * tiers) * smoothstep(0.07, 0.2, p.y), 1e-3);
  float reach = mix(length(round_crown), min(cone, 3.0), conifer * (1.0 - above));
  bool is_crown = reach + 0.55 * clumps.r + (0.42 * leaves.g + 0.25 * leaves.b) * reach < 0.84 && reach < 1.02;
  if (!is_crown && (abs(p.x) > mix(0.045, 0.06, conifer) * (1.2 - p.y) || p.y > 0.6 || above > 0.6)) discard;

  vec3 at = v_foot + vec3(0.0, p.y * v_kind.w, 0.0);
  vec3 ray = normalize(at);
  vec3 right = normalize(vec3(-ray.z, 0.0, ray.x) + 1e-5);
  vec2 bulge = mix(round_crown, vec2(sign(p.x) * min(cone, 1.0), 0.45), conifer * (1.0 - above)) - 1.1 * clumps.ba - 0.9 * leaves.ba;
  vec3 normal = normalize(right * bulge.x + cross(right, ray) * bulge.y - ray * sqrt(max(1.0 - reach * reach, 0.1)));
  vec3 albedo = u_leaf * mix(vec3(1.4, 1.2, 1.0), vec3(0.75, 0.85, 0.95), conifer) * mix(vec3(0.8, 0.85, 0.9), vec3(1.5, 1.25, 0.95), v_kind.y * v_kind.y);
  float openness = mix(0.25 + 0.85 * p.y, 0.9, above) * saturate(0.75 - 1.1 * clumps.r - 1.2 * leaves.g) * mix(1.0, 1.15 - 0.5 * tiers, conifer * (1.0 - above));
  if (!is_crown) {
    albedo = vec3(0.06, 0.045, 0.032);
    openness = 0.5;
  }
  vec2 light = terrain_light(v_foot);
  float sun = saturate(0.3 + 0.75 * dot(normal, u_sun)) * light.x * cloud_shadow(at);
  result = vec4(finish(seen_from_eye(albedo * (u_sunlight * sun * openness * 1.25 + skylight() * light.y * (0.35 + 0.8 * openness)), at)), 1.0);
}
