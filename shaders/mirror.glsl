// What water mirrors. The land comes from the light maps, so it needs no second drawing of the scene.

#if QUALITY == 0
vec3 mirrored(vec3 at, vec3 ray, float spread) { return sky_colour(ray); }
#else
#include "height_map.glsl"

uniform vec3 u_mirror_low;    // The colours of low ground and of rock.
uniform vec3 u_mirror_rock;
uniform vec2 u_mirror_lines;  // The heights at which trees end and snow starts.

// Sunlight, skylight and height at a place.
vec3 mapped_land(vec2 at) {
  vec2 middle = (at - u_cascades[1].xy) * u_cascades[1].z;
  vec2 far = (at - u_cascades[2].xy) * u_cascades[2].z;
  if (any(greaterThan(abs(far - 0.5), vec2(0.5)))) return vec3(1.0, 1.0, u_height_range.x);
  vec4 map = all(lessThan(abs(middle - 0.5), vec2(0.49))) ? textureLod(u_middle_light, middle, 0.0) : textureLod(u_far_light, far, 0.0);
  return vec3(smoothstep(-0.03, 0.2, u_sun.y - map.r), map.g, unpack_height(vec4(map.ba, 0.0, 0.0)));
}

// `spread` is the angle by which ripples smaller than a pixel blur the image.
vec3 mirrored(vec3 at, vec3 ray, float spread) {
  vec3 colour = sky_colour(ray);
  float height = at.y + u_eye_height;
  if (u_clouds.x > 0.0 && !u_block && height < u_clouds.y) {
    float body = cloud_body(at.xz + ray.xz * (u_clouds.y + 0.3 * u_clouds.z - height) / max(ray.y, 0.02), 2.0 + 30.0 * spread);
    colour = mix(colour, 0.7 * u_horizon + 0.25 * u_sunlight, 0.6 * smoothstep(-0.2, 0.8, body) * smoothstep(0.04, 0.2, ray.y));
  }

  // Each sample along the ray hides what lies behind it, by as much as it rises above the ray.
  vec3 land = vec3(0.0);
  float clear = 1.0;
  float reach = 0.0;
  float along = 0.04 * u_dry.y * pow(1.4, u_sample);
  for (int i = 0; i < 16 && clear > 0.02; ++i, along *= 1.4) {
    vec3 found = mapped_land(at.xz + ray.xz * along);
    float rise = (found.z - height - 3.0) / along;
    float taken = clear * smoothstep(-spread, spread, rise - ray.y) * saturate(rise / spread);
    float ground = height + ray.y * along;
    float bare = max(smoothstep(-0.2, 0.1, (ground - u_mirror_lines.x) / u_dry.y), 0.8 * saturate(7.0 * (0.95 - found.y)));
    vec3 albedo = mix(mix(u_mirror_low, u_mirror_rock, bare), u_colours[kSnow].rgb, 0.85 * smoothstep(-0.1, 0.1, (ground - u_mirror_lines.y) / u_dry.y));
    float facing = saturate(0.85 * u_sun.y - 0.5 * dot(ray.xz, u_sun.xz));
    land += taken * albedo * (u_sunlight * facing * found.x + 0.85 * skylight() * found.y);
    reach += taken * along;
    clear -= taken;
  }
  return clear > 0.999 ? colour : mix(hazy(land / (1.0 - clear), ray, reach / (1.0 - clear)), colour, clear);
}
#endif
