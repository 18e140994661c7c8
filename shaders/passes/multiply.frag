#include "passes/pass.glsl"

void main() { result = vec4(own(u_a) * own(u_b)); }
