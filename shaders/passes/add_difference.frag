#include "passes/pass.glsl"
uniform sampler2D u_base;
uniform sampler2D u_weight;
uniform float u_gain;

void main() { result = vec4(own(u_base) + u_gain * own(u_weight) * (own(u_a) - own(u_b))); }
