// Clouds, as they look from where the walker starts.
uniform vec3 u_clouds;       // Their cover, the height of their base, and the distance at which they repeat.
uniform vec3 u_cloud_shift;  // The level's place among them.
uniform vec3 u_cloud_eye;

float cloud_body(vec2 at, float blur) { return cloud_outline((at + u_cloud_shift.xz) / u_clouds.z, u_clouds.x, blur); }

// The share of the sun that they let through.
float cloud_shadow(vec3 at) {
  float below = u_clouds.y + 0.005 * u_clouds.z - at.y;
  if (u_clouds.x <= 0.0 || below < 0.0) return 1.0;
  return 1.0 - 0.75 * smoothstep(0.0, 0.45, cloud_body(at.xz + u_sun.xz * below / max(u_sun.y, 0.15), 1.0));
}

// The sky, with its sun. The clouds are level slices, laid over it from the top down.
vec3 heavens(vec3 ray) {
  const int kSlices = 20;
  vec3 clear = clear_sky(ray);
  vec3 colour = clear + u_sunlight * sun_disc(ray);
  if (u_clouds.x <= 0.0 || ray.y < 0.01) return colour;
  float thickness = 0.016 * u_clouds.z;
  float jitter = fract(sin(dot(ray.xz, vec2(12989.8, 78233.0))) * 437.585);
  for (int slice = kSlices - 1; slice >= 0; --slice) {
    float level = (float(slice) + jitter) / float(kSlices);
    float along = (max(u_clouds.y - u_cloud_eye.y, thickness) + level * thickness) / ray.y;
    vec2 at = u_cloud_eye.xz + ray.xz * along;
    float billows = 0.5 * textureLod(u_cells, 5.0 * (at + level * thickness) / u_clouds.z, 0.0).r - 0.25;
    float depth = min(cloud_body(at, 0.0), 0.95) + billows - 1.15 * level * level - 0.3 * saturate(1.0 - 9.0 * level);
    float shade = saturate(cloud_body(at + 0.3 * thickness * u_sun.xz, 1.0) - 1.5 * level - billows);
    vec3 cloud = mix(skylight(), u_horizon, 0.45) * (0.52 + 0.4 * level) + u_sunlight * (0.04 + 0.3 * exp(-4.0 * shade));
    colour = mix(colour, mix(clear, cloud, exp(-1.2 * along / u_clouds.z)), 0.7 * smoothstep(0.0, 0.2, depth) * smoothstep(0.01, 0.05, ray.y));
  }
  return colour;
}
