// What every shader of the 3D view knows. Positions are metres from the eye: x east, y up and z south.
#include "common/patterns.glsl"
uniform mat4 u_view_projection;
uniform float u_eye_height;
uniform vec2 u_eye_wrapped;  // The eye's place within a 4096 m square, for patterns that repeat at that or less.
uniform float u_pixel_angle;
uniform float u_time;
uniform float u_sea_level;
uniform vec2 u_dry;          // The lowest dry height, and the span from there to the model's top.
uniform bool u_block;        // The model alone, as a block.
uniform bool u_water;
uniform bool u_underwater;
uniform vec3 u_waves;        // The longest waves' height and wavenumber, and how rough the sea is from 0 to 1.
uniform vec4 u_wave_phases;

// Four sine waves: the slope along x and z, and the height. Each fades out before it is too fine for `footprint`.
vec3 swell(vec2 at, float footprint) {
  const vec4 east = vec4(0.94, 1.05, 2.2, -0.6);
  const vec4 south = vec4(0.34, -1.1, 1.5, 3.9);
  vec4 phase = (east * at.x + south * at.y) * u_waves.y + u_wave_phases;
  vec4 height = u_waves.x * vec4(0.5, 0.28, 0.14, 0.08) * clamp(1.4 - footprint * u_waves.y * vec4(1.0, 1.5, 2.7, 4.0), 0.0, 1.0);
  vec4 slope = height * cos(phase) * u_waves.y;
  return vec3(dot(slope, east), dot(slope, south), dot(height, sin(phase)));
}
