#include "passes/pass.glsl"
uniform sampler2D u_twiddles;  // A full turn, from a table: a GPU's own sine is too rough.
uniform ivec2 u_axis;
uniform int u_span;            // The length of the transforms that this stage completes.
uniform float u_direction;

// One radix-2 stage in Stockham's order, which needs no bit reversal.
void main() {
  int count = textureSize(u_twiddles, 0).x;
  int i = u_axis.x * here().x + u_axis.y * here().y;
  int half_span = u_span >> 1;
  ivec2 first = here() + u_axis * (((i & ~(u_span - 1)) >> 1) + (i & (half_span - 1)) - i);
  vec2 even = texelFetch(u_a, first, 0).rg;
  vec2 odd = texelFetch(u_a, first + u_axis * (count >> 1), 0).rg;
  vec2 turn = texelFetch(u_twiddles, ivec2((i & (u_span - 1)) * (count / u_span), 0), 0).rg * vec2(1.0, u_direction);
  result = vec4(even + vec2(turn.x * odd.x - turn.y * odd.y, turn.x * odd.y + turn.y * odd.x), 0.0, 0.0);
}
