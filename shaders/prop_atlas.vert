// Draws one kind's column of cards: an instance for each view, from two sides.
#include "prop_view.glsl"
uniform vec2 u_kind;  // Its column, and half its width.

layout(location = 0) in vec4 a_place;
layout(location = 1) in vec4 a_normal;
layout(location = 2) in vec4 a_spray;

out vec4 v_normal;  // As the viewer sees it, and the openness.
out vec2 v_spray;
out vec2 v_corner;
flat out float v_part;

void main() {
  float row = float(gl_InstanceID);
  float tilt = mod(row, kCardViews) / (kCardViews - 1.0) * radians(90.0);
  mat3 view = mat3(1.0, 0.0, 0.0, 0.0, cos(tilt), sin(tilt), 0.0, -sin(tilt), cos(tilt));
  if (row >= kCardViews) view *= mat3(0.0, 0.0, 1.0, 0.0, 1.0, 0.0, -1.0, 0.0, 0.0);
  vec3 seen = view * (a_place.xyz - vec3(0.0, 0.5, 0.0));
  v_corner = seen.xy / card_size(u_kind.y, tilt);
  v_normal = vec4(view * a_normal.xyz, a_place.w);
  v_spray = a_spray.xy;
  v_part = a_normal.w;
  gl_Position = vec4((2.0 * vec2(u_kind.x, row) + 1.0 + v_corner) / vec2(kCardColumns, 2.0 * kCardViews) - 1.0, -0.3 * seen.z, 1.0);
}
