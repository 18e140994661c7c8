#include "passes/pass.glsl"

// A float's four bytes, which read back in a quarter of the room that RGBA floats take.
void main() { result = vec4((uvec4(floatBitsToUint(own(u_a))) >> uvec4(0u, 8u, 16u, 24u)) & 255u) / 255.0; }
