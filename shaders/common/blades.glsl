// Blades of grass.

// One corner of one.
struct Blade {
  highp vec3 offset;  // From its root.
  highp vec3 colour;
  highp vec3 lean;  // To add to the ground's normal.
};

// The chance that a blade stands at `place`, and then how much taller and how much drier it is than usual.
// `sward` is the share of the ground that has plants, and `wood` the share under trees.
vec3 blade_clump(vec2 place, float sward, float wood) {
  vec2 clump = 2.0 * textureLod(u_noise, place / 25.6, 0.0).rg - 1.0;
  // Where it is sparse, it grows in tussocks.
  float tussock = textureLod(u_cells, place / 25.6, 0.0).r;
  float chance = saturate(5.0 * (0.85 * sward - 0.9 + tussock + 0.5 * clump.r)) * saturate(12.0 * sward) * (1.0 - 0.5 * wood);
  return vec3(chance, clump.r + 0.5 * (tussock - 0.55), clump.g);
}

vec3 blade_colour(vec3 open, vec3 canopy, float sward, float wood) {
  return mix(open * mix(vec3(0.72, 0.8, 0.55), vec3(1.0), sward), 1.5 * canopy, 0.4 * wood);
}

// Knots 0 and 1 are its foot, 2 and 3 its middle, and 4 its tip. `own` is four random numbers, and `spread` is how
// much ground it stands for.
Blade blade_corner(int knot, vec4 own, vec3 clump, vec3 usual, float stature, float spread, float seconds) {
  const float kHeightMetres = 0.32;
  const float kWidthMetres = 0.012;
  const vec3 kStraw = vec3(1.75, 1.45, 0.65);
  float up = knot == 4 ? 1.0 : knot >= 2 ? 0.6 : 0.0;
  vec2 facing = vec2(cos(6.2832 * own.x), sin(6.2832 * own.x));
  float tall = kHeightMetres * stature * (0.35 + own.y * own.y) * clamp(1.0 + 2.6 * clump.y, 0.3, 1.8);
  vec2 lean = facing * (0.15 + 1.1 * own.z) + vec2(0.12, 0.05) * sin(1.9 * seconds + 9.0 * clump.z);
  vec3 offset = vec3(lean.x * up, 1.0 - 0.3 * own.z * up, lean.y * up) * up * tall;
  offset.xz += vec2(-facing.y, facing.x) * (knot == 4 ? 0.0 : float(knot & 1) - 0.5) * kWidthMetres * spread;
  vec3 colour = mix(usual * vec3(0.9, 1.02, 0.9), kStraw * usual.g, smoothstep(0.55, 1.3, own.w + 1.3 * clump.z)) * (0.8 + 0.5 * own.y);
  // One in some hundreds is a flower.
  if (knot == 4 && fract(own.w * 97.0) < 0.05 * clump.z) colour = own.x < 0.5 ? vec3(0.7, 0.7, 0.6) : vec3(0.7, 0.55, 0.05);
  return Blade(offset, colour * (0.55 + 0.75 * up), 0.3 * vec3(facing.x, 0.0, facing.y));
}
