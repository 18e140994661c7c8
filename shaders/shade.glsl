// The shadows of props. See PropShadows.
#if QUALITY > 0
uniform highp sampler2DShadow u_shade;
uniform mat4 u_near_shade;
uniform mat4 u_far_shade;
uniform vec4 u_near_shade_ball;  // Where that map is in use: a centre, and a radius or 0.
uniform vec4 u_far_shade_ball;

// How much of the sun a place sees by one map, and how much that map counts there.
vec2 shade_in(mat4 projection, vec4 ball, float map, vec3 at) {
  const float kLeastSun = 0.06;
  float share = saturate(4.0 * (ball.w - distance(at, ball.xyz)) / (ball.w + 1.0));
  if (share <= 0.0) return vec2(1.0, 0.0);
  vec3 place = (0.5 + 0.5 * (projection * vec4(at, 1.0)).xyz + vec3(map, 0.0, 0.0)) * vec3(0.5, 1.0, 1.0);
  vec3 texel = vec3(0.7 / vec2(textureSize(u_shade, 0)), 0.0);
  vec3 other = texel * vec3(1.0, -1.0, 0.0);
  float seen = textureLod(u_shade, place + texel, 0.0) + textureLod(u_shade, place - texel, 0.0) + textureLod(u_shade, place + other, 0.0) +
               textureLod(u_shade, place - other, 0.0);
  return vec2(mix(kLeastSun, 1.0, 0.25 * seen), share);
}

vec2 near_shade(vec3 at) { return shade_in(u_near_shade, u_near_shade_ball, 0.0, at); }

// How much sun the props let through to the ground.
float under_props(vec3 at) {
  vec2 near = near_shade(at);
  vec2 far = near.y < 1.0 ? shade_in(u_far_shade, u_far_shade_ball, 1.0, at) : near;
  return mix(mix(1.0, far.x, far.y), near.x, near.y);
}
#else
vec2 near_shade(vec3 at) { return vec2(1.0, 0.0); }
float under_props(vec3 at) { return 1.0; }
#endif

// A matt surface. `light` is how much sun and how much sky it sees.
vec3 lit(vec3 albedo, vec3 normal, vec2 light) {
  // What hides the sky is land, and that is lit too.
  float facing_land = 1.15 - normal.y + 2.8 * (1.0 - light.y) + 0.4 * (1.0 - light.x);
  vec3 bounce = 0.1 * u_sunlight * max(u_sun.y, 0.1) * (0.7 + 1.5 * albedo) * facing_land;
  vec3 sky = mix(skylight(), vec3(skylight().g), 0.2) * (0.7 + 0.45 * normal.y) * light.y * light.y;
  return albedo * (u_sunlight * saturate(dot(normal, u_sun)) * light.x + sky + bounce);
}
