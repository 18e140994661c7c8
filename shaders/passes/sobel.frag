#include "passes/pass.glsl"
uniform float u_cell;

float rise(ivec2 from, ivec2 along) { return clamped(here() + from + along).r - clamped(here() + from - along).r; }

float sobel(ivec2 along) {
  // On an edge the difference spans one cell, not two.
  ivec2 span = min(here() + along, textureSize(u_a, 0) - 1) - max(here() - along, 0);
  return (rise(along.yx, along) + 2.0 * rise(ivec2(0), along) + rise(-along.yx, along)) / (4.0 * float(max(span.x + span.y, 1)) * u_cell);
}

void main() { result = vec4(0.5 + 0.5 * normalize(vec3(-sobel(ivec2(1, 0)), sobel(ivec2(0, 1)), 1.0)), 1.0); }
