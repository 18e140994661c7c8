uniform sampler2D u_noise;

in vec2 v_place;
flat in vec4 v_shape;
flat in vec2 v_own;
out vec4 result;  // How much of the sun, and of the sky, the prop hides.

void main() {
  // The crown's shadow runs between two circles: each is a distance along the shadow, and a radius.
  float radius = 0.8 * v_shape.x;
  float depth = 1.0 - v_shape.y;
  vec2 low = vec2((v_shape.y + mix(0.3, 0.1, v_shape.z) * depth) * v_own.y, radius);
  vec2 high = vec2((1.0 - mix(0.35, 0.05, v_shape.z) * depth) * v_own.y, mix(0.85, 0.12, v_shape.z) * radius);
  vec2 circle = mix(low, high, clamp((v_place.y - low.x) / (high.x - low.x), 0.0, 1.0));
  float leaves = (1.0 - v_shape.w) * (textureLod(u_noise, 0.45 * v_place + v_own.x * vec2(7.3, 3.1), 0.0).g - 0.5);
  float crown = 1.0 - smoothstep(0.75, 1.05, length(v_place - vec2(0.0, circle.x)) / circle.y + 1.1 * leaves);
  float trunk = 1.0 - smoothstep(0.012, 0.04, length(v_place - vec2(0.0, clamp(v_place.y, 0.0, low.x))));
  float sun = max(crown * min(0.92 - 1.6 * leaves, 1.0), 0.8 * trunk);
  result = vec4(sun, 1.0 - smoothstep(0.05, 1.2 * v_shape.x, length(v_place)), 0.0, 1.0);
}
