#include "view.glsl"
#include "air.glsl"
#include "waves.glsl"
uniform mat4 u_unproject;
uniform vec4 u_outline;
uniform float u_floor;

in vec2 v_screen;
out vec4 result;

// The model stands in a studio whose walls take the sky's tint.
vec3 backdrop(vec3 ray) {
  vec3 colour = mix(vec3(0.028, 0.036, 0.05), u_sky ? 0.13 * u_horizon + 0.1 * u_zenith + 0.02 : vec3(0.05), saturate(0.55 + 0.45 * v_screen.y));
  colour *= 1.15 - 0.2 * dot(v_screen, v_screen);
  float reach = (u_floor - u_eye_height) / min(ray.y, -1e-4);
  vec2 beyond = max(max(u_outline.xy - ray.xz * reach, ray.xz * reach - u_outline.zw), 0.0);
  return colour * (reach > 0.0 ? 1.0 - 0.65 * exp(-22.0 * length(beyond) / (u_outline.z - u_outline.x)) : 1.0);
}

// The surface from below: the whole sky in a cone overhead, and a mirror of the deep outside it.
vec3 surface_overhead(vec3 ray) {
  float reach = min(max(u_sea_level - u_eye_height, 0.1) / max(ray.y, 1e-3), 2000.0);
  vec3 normal = water_normal(ray.xz * reach, reach * u_pixel_angle, 1.0);
  normal = normalize(normal * vec3(3.0, 1.0, 3.0));
  vec3 out_ray = refract(ray, -normal, 1.33);
  vec3 mirrored = under_water(vec3(0.0), ray * vec3(1.0, 0.5 - 6.0 * normal.x, 1.0), 1e4);
  vec3 seen = out_ray.y > 0.0 ? mix(mirrored, 2.2 * sky_colour(normalize(out_ray)), saturate(3.0 * out_ray.y)) : mirrored;
  return under_water(seen, ray, ray.y > 0.0 ? reach : 1e4);
}

void main() {
  vec3 ray = normalize((u_unproject * vec4(v_screen, 0.0, 1.0)).xyz);
  vec3 colour;
  if (u_underwater) {
    colour = surface_overhead(ray);
  } else if (u_block) {
    colour = backdrop(ray);
  } else {
    colour = far_colour(ray);
    if (u_sky) colour += u_sunlight * sun_disc(ray);
    colour = through_clouds(colour, ray, 1e9);
  }
  result = vec4(finish(colour), 1.0);
}
