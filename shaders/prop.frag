#include "view.glsl"
#include "air.glsl"
#include "tree_shade.glsl"
#include "prop_light.glsl"
#include "prop_surface.glsl"

uniform sampler2D u_rock;

in vec3 v_position;
in vec4 v_normal;
in vec3 v_own;
in vec2 v_spray;
flat in vec4 v_colour;
flat in vec2 v_part;
out vec4 result;

void main() {
  // Bark is furrowed along its length, and stone is rough and spotted with lichen.
  bool is_bark = v_part.x < kBarkPart + 0.5;
  vec3 at = v_own * (v_colour.a > 0.5 ? vec3(0.16) : vec3(0.5, 0.05, 0.5));
  vec4 grain = noise_at(at.xy + 0.6 * at.zz) + 2.0 * texture(u_rock, at.zx * 0.9 + 0.7 * at.yy).grba - 1.0;
  float brightness = spray_brightness(v_spray, v_part.x);
  if (pixel_noise() >= v_part.y) discard;
  vec3 albedo = is_bark ? kBark : v_colour.rgb;
  vec3 normal = v_normal.xyz;
  if (v_part.x < kSprayPart - 0.5) {
    albedo *= max(1.0 + grain.g * (is_bark ? 1.3 : 0.7) + vec3(0.3, 0.3, 0.1) * smoothstep(0.2, 0.3, grain.r), 0.3);
    normal += 0.45 * grain.bab;
  }
  vec3 colour = lit_prop(albedo, normalize(normal), v_normal.w * brightness, v_colour.a, v_position);
  result = vec4(finish(hazy(colour, normalize(v_position), length(v_position))), 1.0);
}
