// What the raster passes share. A real raster's value is in the red channel.
uniform sampler2D u_a;
uniform sampler2D u_b;
out vec4 result;

ivec2 here() { return ivec2(gl_FragCoord.xy); }
float own(sampler2D raster) { return texelFetch(raster, here(), 0).r; }
// Samples past an edge repeat it.
vec2 clamped(ivec2 at) { return texelFetch(u_a, clamp(at, ivec2(0), textureSize(u_a, 0) - 1), 0).rg; }
