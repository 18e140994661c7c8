uniform sampler2D u_noise;

in vec2 v_place;
flat in vec3 v_kind;
out vec4 result;  // How much of the sun, and of the sky, the tree hides.

void main() {
  // The crown's shadow runs between two circles: each is a distance along the shadow, and a radius.
  vec2 low = mix(vec2(0.45, 0.35), vec2(0.2, 0.21), v_kind.x) * vec2(v_kind.z, 1.0);
  vec2 high = mix(vec2(0.75, 0.31), vec2(0.95, 0.03), v_kind.x) * vec2(v_kind.z, 1.0);
  vec2 circle = mix(low, high, clamp((v_place.y - low.x) / (high.x - low.x), 0.0, 1.0));
  float leaves = textureLod(u_noise, 0.3 * v_place + v_kind.y * vec2(7.3, 3.1), 0.0).r - 0.5;
  float crown = 1.0 - smoothstep(0.75, 1.05, length(v_place - vec2(0.0, circle.x)) / circle.y + 0.9 * leaves);
  float trunk = 1.0 - smoothstep(0.015, 0.05, length(v_place - vec2(0.0, clamp(v_place.y, 0.0, low.x))));
  result = vec4(max(crown * (0.88 - 0.3 * leaves), 0.8 * trunk), 1.0 - smoothstep(0.05, mix(0.5, 0.35, v_kind.x), length(v_place)), 0.0, 1.0);
}
