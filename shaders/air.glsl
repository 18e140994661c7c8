// Light, sky, haze and clouds. Colours are linear until finish().
#include "common/sky.glsl"
uniform vec4 u_air;         // Haze a metre, fog a metre, the end of the view, and exposure.
uniform bool u_sky;
uniform bool u_tone_mapping;
uniform vec4 u_clouds;      // Cover from 0 to 1, the base's height, the thickness, and pattern repeats a metre.
uniform vec2 u_cloud_shift;
uniform int u_cloud_steps;  // Not a constant, or drivers would unroll the loop and take minutes to compile it.
uniform sampler2D u_near_light;
uniform sampler2D u_middle_light;
uniform sampler2D u_far_light;
uniform vec4 u_cascades[3];  // Each one's north-west corner, and one over its width.
uniform float u_sample;
uniform vec2 u_shading;      // The strength of shadows and of occlusion.

// From 0 to 1, and different in each frame of a picture that is being refined.
float pixel_noise() { return fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)) + u_sample); }

vec3 daylight() { return skylight() + u_sunlight * max(u_sun.y, 0.0); }

vec3 sky_colour(vec3 ray) { return u_sky ? clear_sky(ray) : u_horizon; }

// How much sun and how much sky a place sees.
vec2 terrain_light(vec3 at) {
  vec2 far_place = (at.xz - u_cascades[2].xy) * u_cascades[2].z;
  vec2 middle_place = (at.xz - u_cascades[1].xy) * u_cascades[1].z;
  vec2 near_place = (at.xz - u_cascades[0].xy) * u_cascades[0].z;
  vec3 from_middle = vec3(max(abs(near_place.x - 0.5), abs(near_place.y - 0.5)), max(abs(middle_place.x - 0.5), abs(middle_place.y - 0.5)),
                          max(abs(far_place.x - 0.5), abs(far_place.y - 0.5)));
  vec3 share = 1.0 - smoothstep(vec3(0.33, 0.33, 0.48), vec3(0.42, 0.42, 0.5), from_middle);
  vec2 light = vec2(0.0, 1.0);
  if (share.y < 1.0) light = mix(light, textureLod(u_far_light, far_place, 0.0).rg, share.z);
  if (share.y > 0.0) light = mix(light, textureLod(u_middle_light, middle_place, 0.0).rg, share.y);
  if (share.x > 0.0) {
    vec2 near = textureLod(u_near_light, near_place, 0.0).rg;
    light = mix(light, vec2(near.x, near.y * mix(1.0, light.y, 0.4)), share.x);
  }
  // Red is the sine of the horizon's height towards the sun.
  return mix(vec2(1.0), vec2(smoothstep(-0.03, 0.035, u_sun.y - light.x), light.y), u_shading);
}

float cloud_body(vec2 at, float blur) { return cloud_outline(at * u_clouds.w + u_cloud_shift, u_clouds.x, blur); }

float cloud_shadow(vec3 at) {
  float below = u_clouds.y + 0.3 * u_clouds.z - (at.y + u_eye_height);
  if (u_clouds.x <= 0.0 || below < 0.0) return 1.0;
  return 1.0 - (u_block ? 0.45 : 0.75) * smoothstep(0.0, 0.45, cloud_body(at.xz + u_sun.xz * below / max(u_sun.y, 0.15), 1.0));
}

// The mean density, along a ray that climbs by `rise`, of air that thins out over `scale` metres.
float thinning(float rise, float scale) {
  float start = clamp((u_eye_height - u_dry.x) / scale, -1.0, 40.0);
  float end = clamp((u_eye_height + rise - u_dry.x) / scale, -1.0, 40.0);
  return abs(end - start) < 0.01 ? exp(-start) : (exp(-start) - exp(-end)) / (end - start);
}

vec3 hazy(vec3 colour, vec3 ray, float distance_away) {
  float rise = ray.y * distance_away;
  if (u_sky) {
    vec3 clear = exp(-u_air.x * distance_away * thinning(rise, 2.2 * u_dry.y + 1200.0) * vec3(0.5, 0.78, 1.35));
    colour = mix(sky_colour(normalize(vec3(ray.x, 0.03, ray.z))) * 0.9, colour, clear);
  }
  if (u_air.y > 0.0) colour = mix(0.45 * daylight() + 0.25 * u_horizon, colour, exp(-u_air.y * distance_away * thinning(rise, 0.12 * u_dry.y)));
  return colour;
}

// What lies past the end of the view.
vec3 far_colour(vec3 ray) {
  vec3 sky = sky_colour(ray);
  if (u_air.y > 0.0) sky = mix(0.45 * daylight() + 0.25 * u_horizon, sky, exp(-u_air.y * u_air.z * thinning(max(ray.y, 0.0) * u_air.z, 0.12 * u_dry.y)));
  return sky;
}

#if QUALITY == 0
// Lays the clouds that a ray meets in its first `reach` metres over `colour`, as one flat sheet.
vec3 through_clouds(vec3 colour, vec3 ray, float reach) {
  float along = (u_clouds.y + 0.3 * u_clouds.z - u_eye_height) / (abs(ray.y) < 1e-4 ? 1e-4 : ray.y);
  if (u_clouds.x <= 0.0 || u_block || along < 0.0 || along > reach) return colour;
  float body = cloud_body(ray.xz * along, 0.0);
  vec3 cloud = 0.7 * u_horizon + u_sunlight * (ray.y > 0.0 ? 0.36 - 0.3 * saturate(body) : 0.25 + 0.15 * saturate(body));
  return mix(colour, cloud, smoothstep(0.0, 0.4, body) * (1.0 - smoothstep(0.2 * u_air.z, u_air.z, along)));
}
#else
// Above zero inside a cloud: its outline, domed on top and flat below, and broken into billows.
float cloud_depth(vec3 at, float blur) {
  float level = (at.y + u_eye_height - u_clouds.y) / u_clouds.z;
  float body = cloud_body(at.xz, blur);
  float depth = min(body, 0.95) - 1.15 * level * level - 0.9 * saturate(1.0 - 9.0 * level);
  if (depth < -0.3) return depth;
  vec2 place = at.xz * u_clouds.w + u_cloud_shift;
  // A wide sheet heaps up into towers, with hollows between them.
  depth -= smoothstep(0.2, 1.0, body) * saturate(1.05 - 1.5 * textureLod(u_cells, mat2(1.0, 1.0, -1.0, 1.0) * place, blur).r) * 0.95;
  // Cells seen from two sides make lumps in space.
  vec3 lumps = vec3(place.x, level * u_clouds.z * u_clouds.w, place.y);
  depth += (0.22 + 0.3 * level) * (textureLod(u_cells, lumps.xy * 5.0 + lumps.zz * vec2(2.0, 1.0), blur + 0.5).r + textureLod(u_cells, lumps.zy * 6.0 - lumps.xx * vec2(1.0, 2.0), blur + 0.5).r - 1.0);
  depth += 0.16 * (textureLod(u_noise, place * 31.0 + lumps.y * 23.0, blur + 2.0).g - 0.5) * 2.0;
  return depth;
}

// Lays the clouds that a ray meets in its first `reach` metres over `colour`.
vec3 through_clouds(vec3 colour, vec3 ray, float reach) {
  if (u_clouds.x <= 0.0 || u_block) return colour;
  float climb = abs(ray.y) < 1e-4 ? 1e-4 : ray.y;
  vec2 ends = (vec2(u_clouds.y, u_clouds.y + u_clouds.z) - u_eye_height) / climb;
  float start = max(min(ends.x, ends.y), 0.0);
  float end = min(min(max(ends.x, ends.y), start + 9.0 * u_clouds.z), min(reach, 1.4 * u_air.z));
  if (start >= end) return colour;

  float usual = (end - start) / float(u_cloud_steps);
  float jitter = pixel_noise();
  float blur = max(log2(max(start, 1.0) * u_pixel_angle * u_clouds.w * 256.0 / max(abs(ray.y), 0.1)) - 1.0, 0.0);
  vec3 sunlight = u_sunlight * mix(vec3(1.0, 0.72, 0.55), vec3(1.0), smoothstep(0.0, 0.3, u_sun.y));
  vec3 light = vec3(0.0);
  float clear = 1.0;
  float before = cloud_depth(ray * start, blur);
  float along = start;
  for (int i = 0; 2 * i < 5 * u_cloud_steps && along < end; ++i) {
    // Steps are long in clear air, and short near a cloud's skin.
    float stride = usual * clamp(-3.6 * before, 0.42, 2.0) * (i == 0 ? 0.4 + 0.6 * jitter : 1.0);
    along = min(along + stride, end);
    float depth = cloud_depth(ray * along, blur);
    float deeper = max(depth, before);
    // Taking the depth as a straight line between two steps finds the edge between them, so steps leave no bands.
    float inside = saturate(deeper / max(abs(depth - before), 1e-4));
    float density = inside * 0.5 * (deeper + max(min(depth, before), 0.0));
    vec3 at = ray * (along - stride * (depth > before ? 0.6 * inside : 1.0 - 0.5 * inside));
    before = depth;
    if (density <= 0.0) continue;

    float level = (at.y + u_eye_height - u_clouds.y) / u_clouds.z;
    float shade = 2.2 * max(cloud_depth(at + u_sun * 0.1 * u_clouds.z, blur) + 0.12, 0.0) +
                  2.6 * max(cloud_depth(at + u_sun * 0.45 * u_clouds.z, blur + 1.0) + 0.1, 0.0);
    float taken = 1.0 - exp(-density * stride * 26.0 / u_clouds.z);
    vec3 ambient = mix(skylight(), u_horizon, 0.45) * (0.52 + 0.4 * level);
    light += clear * taken * (ambient + sunlight * (0.04 + exp(-1.5 * shade) * (0.42 + 0.5 * pow(saturate(dot(ray, u_sun)), 8.0))));
    clear *= 1.0 - taken;
    if (clear < 0.02) break;
  }
  if (clear > 0.999) return colour;
  return mix(colour, hazy(light / (1.0 - clear), ray, start), (1.0 - clear) * (1.0 - smoothstep(0.6 * u_air.z, 1.4 * u_air.z, start)));
}
#endif

vec3 under_water(vec3 colour, vec3 ray, float distance_away) {
  vec3 murk = vec3(0.012, 0.12, 0.15) * daylight() * exp(0.9 * ray.y - max(u_sea_level - u_eye_height, 0.0) * vec3(0.03, 0.014, 0.01));
  // Shafts of light fan out from the sun's place in the surface.
  vec3 down_from = normalize(vec3(0.5 * u_sun.x, 1.0, 0.5 * u_sun.z));
  vec2 around = normalize(ray.xz - down_from.xz * dot(ray, down_from) + 1e-5);
  float shafts = textureLod(u_noise, 0.3 * around + 0.004 * u_time, 1.0).g - 0.5;
  murk *= 1.0 + 1.3 * shafts * smoothstep(-0.35, 0.5, ray.y) * saturate(3.0 * u_sun.y);
  return mix(murk, colour, exp(-distance_away * vec3(0.04, 0.016, 0.014)));
}

// Everything between a surface and the eye.
vec3 seen_from_eye(vec3 colour, vec3 at) {
  float distance_away = length(at);
  vec3 ray = at / distance_away;
  if (u_underwater) return under_water(colour, ray, distance_away);
  colour = hazy(colour, ray, distance_away);
  if (!u_block) colour = mix(colour, far_colour(ray), smoothstep(0.55 * u_air.z, u_air.z, length(at.xz)));
  return through_clouds(colour, ray, distance_away);
}

vec3 finish(vec3 colour) {
  colour = max(colour * u_air.w, 0.0);
  // Contrast follows the brightness, for on each channel alone it would make colours garish.
  float brightness = dot(colour, vec3(0.3, 0.55, 0.15));
  vec3 level = mix(colour, vec3(brightness), 0.7);
  if (u_tone_mapping) colour = 1.0 - exp(-colour * (0.82 + 1.05 * level / (level + 0.22)));
  float dither = pixel_noise() - 0.5;
  return pow(colour, vec3(1.0 / 2.2)) + dither / 255.0;
}
