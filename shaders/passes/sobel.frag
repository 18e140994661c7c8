#include "passes/pass.glsl"
uniform float u_cell;

float rise(ivec2 from, ivec2 along) { return clamped(here() + from + along).r - clamped(here() + from - along).r; }
float sobel(ivec2 along) { return (rise(along.yx, along) + 2.0 * rise(ivec2(0), along) + rise(-along.yx, along)) / (8.0 * u_cell); }

void main() { result = vec4(0.5 + 0.5 * normalize(vec3(-sobel(ivec2(1, 0)), sobel(ivec2(0, 1)), 1.0)), 1.0); }
