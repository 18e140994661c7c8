uniform vec2 u_layout_size;

layout(location = 0) in vec4 a_place;  // On the page, and in the picture.
layout(location = 1) in vec4 a_tint;

out vec2 v_texel;
out vec4 v_tint;

void main() {
  v_texel = a_place.zw;
  v_tint = a_tint;
  gl_Position = vec4((2.0 * a_place.xy / u_layout_size - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
