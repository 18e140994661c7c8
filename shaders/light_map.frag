#include "height_map.glsl"
uniform sampler2D u_own;
uniform sampler2D u_wider;  // The next cascade, which holds the mountains outside this one.
uniform vec3 u_in_wider;    // This map's corner and width, as shares of that one.
uniform float u_width;      // In metres.
uniform vec2 u_to_sun;

in vec2 v_screen;
out vec4 result;  // The sine of the horizon towards the sun, the share of the sky in view, and the height in two bytes.

float height_at(vec2 place) {
  if (all(lessThan(abs(place - 0.5), vec2(0.5)))) return unpack_height(textureLod(u_own, place, 0.0));
  place = u_in_wider.xy + place * u_in_wider.z;
  return all(lessThan(abs(place - 0.5), vec2(0.5))) ? unpack_height(textureLod(u_wider, place, 0.0)) : u_height_range.x;
}

float horizon(vec2 place, float height, vec2 direction, int steps, float growth) {
  float texels = float(textureSize(u_own, 0).x);
  float steepest = 0.0;
  float reach = 1.5;
  for (int i = 0; i < steps; ++i) {
    // Each step lands on a texel's middle, and the run is measured to there, or slopes would shadow themselves in stripes.
    vec2 offset = round(direction * reach) / texels;
    steepest = max(steepest, (height_at(place + offset) - height) / (length(offset) * u_width));
    reach = reach * growth + 0.9;
  }
  return steepest * inversesqrt(1.0 + steepest * steepest);
}

void main() {
  vec2 place = 0.5 + 0.5 * v_screen;
  float height = height_at(place);
  float hidden = 0.0;
  for (int i = 0; i < 6; ++i) hidden += horizon(place, height, vec2(cos(1.0472 * float(i) + 0.3), sin(1.0472 * float(i) + 0.3)), 4, 2.6);
  result = vec4(horizon(place, height + 0.25 * u_width / float(textureSize(u_own, 0).x), u_to_sun, SUN_STEPS, SUN_GROWTH), 1.0 - 0.75 * hidden / 6.0, textureLod(u_own, place, 0.0).rg);
}
