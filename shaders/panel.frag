uniform sampler2D u_picture;  // On the first texture unit.

in vec2 v_texel;
in vec4 v_tint;
out vec4 result;

void main() { result = texture(u_picture, v_texel) * v_tint; }
