// The clear sky.
uniform vec3 u_sun;  // Towards it.
uniform vec3 u_sunlight;
uniform vec3 u_zenith;
uniform vec3 u_horizon;
uniform vec3 u_glow;  // The horizon under the sun.

vec3 skylight() { return 0.62 * u_zenith + 0.34 * u_horizon + 0.04 * u_glow; }

vec3 clear_sky(vec3 ray) {
  float up = max(ray.y, 0.0);
  float towards = dot(ray, u_sun);
  vec3 low = mix(u_horizon, u_glow, pow(saturate(0.5 + 0.5 * towards), 5.0));
  return mix(u_zenith, low, 0.65 * exp(-9.0 * up) + 0.35 * exp(-2.6 * up)) + u_sunlight * (0.0016 / (1.012 - towards));
}

float sun_disc(vec3 ray) { return 14.0 * smoothstep(0.99991, 0.99996, dot(ray, u_sun)) * smoothstep(-0.005, 0.01, ray.y); }

// Above zero inside the clouds' outline; 1 where they are tallest. Their pattern repeats at whole numbers of `place`.
float cloud_outline(vec2 place, float cover, float blur) {
  vec2 finer = 2.0 * vec2(2.0 * place.x - place.y, place.x + 2.0 * place.y);
  float shape = 0.62 * textureLod(u_noise, place, blur).r + 0.38 * textureLod(u_noise, finer, blur + 1.0).g;
  return (shape - mix(0.69, 0.3, cover)) * 6.5;
}
