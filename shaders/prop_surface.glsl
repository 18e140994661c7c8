// The surface of a prop's mesh. See PropVertex in src/render/prop_shapes.hpp.
uniform sampler2D u_sprays;  // Brightness times coverage in red, and coverage in alpha.

const float kBarkPart = 0.0;
const float kSprayPart = 2.0;

// How bright it is. Between leaves there is nothing.
float spray_brightness(vec2 place, float part) {
  vec4 spray = texture(u_sprays, place, -1.0);
  if (part < kSprayPart - 0.5) return 1.0;
  if (spray.a < 0.5) discard;
  return spray.r / spray.a;
}
