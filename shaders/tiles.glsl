// The tiles lie four to a layer in texture arrays, 129 texels a side.
uniform sampler2DArray u_heights;

ivec3 tile_texel(float slot, ivec2 cell) { return ivec3(cell + ivec2(129 * (int(slot) & 3), 0), int(slot) >> 2); }
vec3 tile_place(float slot, vec2 cell) { return vec3((cell + vec2(129.0 * mod(slot, 4.0) + 0.5, 0.5)) / vec2(516.0, 129.0), floor(slot * 0.25)); }
float tile_height(float slot, ivec2 cell) { return texelFetch(u_heights, tile_texel(slot, cell), 0).r; }
