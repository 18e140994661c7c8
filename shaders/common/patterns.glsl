// Two small patterns that tile.
uniform sampler2D u_noise;  // Two noises in red and green, and red's slopes in blue and alpha.
uniform sampler2D u_cells;  // 32 by 32 rounded cells: height, a number for each cell, and the slopes.

#ifndef saturate
#define saturate(value) clamp(value, 0.0, 1.0)
#endif

vec4 noise_at(vec2 place) { return texture(u_noise, place) * 2.0 - 1.0; }
vec4 cells_at(vec2 place) { return texture(u_cells, place) * 2.0 - 1.0; }

// Close to the power 2.2.
vec3 linear(vec3 encoded) { return max(encoded * (encoded * (0.255 * encoded + 0.775) - 0.0187), vec3(0.0)); }

// Four numbers from 0 to 1.
vec4 random(uint seed) {
  uvec4 bits = (uvec4(seed) + uvec4(1u, 2u, 3u, 4u) * 0x9E3779B1u) * 0x7FEB352Du;
  bits = (bits ^ (bits >> uvec4(15u))) * 0x846CA68Bu;
  return vec4((bits ^ (bits >> uvec4(16u))) >> uvec4(8u)) / 16777216.0;
}
