// The materials' textures.
uniform highp sampler2DArray u_materials;  // Each one's colour and height, and then each one's normal and roughness.
uniform vec4 u_colours[14];                // Each one's mean colour, and the width of its texture in metres.

const int kGrass = 0;
const int kForestFloor = 1;
const int kEarth = 2;
const int kMud = 3;
const int kSand = 4;
const int kGravel = 5;
const int kScree = 6;
const int kRock = 7;
const int kSnow = 8;
const int kRoad = 9;
const int kBark = 10;
const int kMasonry = 11;
const int kLeaves = 12;
const int kMaterials = 14;

struct Texel {
  highp vec3 shade;  // Its colour, over the material's mean.
  highp float height;  // From -1 to 1.
  highp vec3 slope;
  highp float roughness;
};

vec3 mean_of(int material) { return linear(textureLod(u_materials, vec3(0.5, 0.5, float(material)), 16.0).rgb) + 1e-4; }

// Its slope is along the texture's own two axes. `dx` and `dy` are how far `at` moves for a pixel.
Texel texel_at(int material, vec3 mean, vec2 at, vec2 dx, vec2 dy) {
  vec4 colour = textureGrad(u_materials, vec3(at, float(material)), dx, dy);
  vec4 normal = textureGrad(u_materials, vec3(at, float(kMaterials + material)), dx, dy);
  vec2 slope = (normal.xy - 0.5) * vec2(-1.0, 1.0) / max(normal.z - 0.5, 0.25);
  return Texel(linear(colour.rgb) / mean, 2.0 * colour.a - 1.0, vec3(slope, 0.0), normal.a);
}

Texel mix_texels(Texel a, Texel b, float share) {
  return Texel(mix(a.shade, b.shade, share), mix(a.height, b.height, share), mix(a.slope, b.slope, share), mix(a.roughness, b.roughness, share));
}

// The texture is moved by another amount for each whole number that `variant` passes, so it shows no repeat (Quilez,
// "Texture Repetition"). Between two, the higher shows.
Texel unrepeated_texel(int material, vec3 mean, vec2 at, vec2 dx, vec2 dy, float variant) {
  const vec2 kShift = vec2(0.7548777, 0.5698403);
  Texel first = texel_at(material, mean, at + fract(floor(variant) * kShift), dx, dy);
  Texel second = texel_at(material, mean, at + fract((floor(variant) + 1.0) * kShift), dx, dy);
  return mix_texels(first, second, smoothstep(0.35, 0.65, fract(variant) + 0.17 * (second.height - first.height)));
}

// Projected along the three axes by `weights`, so that it stands upright on a cliff. Its slope is one through space.
Texel solid_texel(int material, vec3 at, vec3 dx, vec3 dy, vec3 weights, float variant) {
  const float kLeastWeight = 0.03;
  vec3 mean = mean_of(material);
  Texel sum = Texel(vec3(1.0), 0.0, vec3(0.0), 1.0);
  float total = 0.0;
  for (int axis = 0; axis < 3; ++axis) {
    float weight = weights[axis] - kLeastWeight;
    if (weight <= 0.0) continue;
    vec3 across = axis == 0 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0);
    vec3 down = axis == 1 ? vec3(0.0, 0.0, 1.0) : vec3(0.0, -1.0, 0.0);
    Texel own = unrepeated_texel(material, mean, vec2(dot(at, across), dot(at, down)), vec2(dot(dx, across), dot(dx, down)),
                                 vec2(dot(dy, across), dot(dy, down)), variant);
    own.slope = own.slope.x * across + own.slope.y * down;
    total += weight;
    sum = mix_texels(sum, own, weight / total);
  }
  return sum;
}

// The share of a light that a surface mirrors towards the eye. Only wet or icy ground has much.
float sheen(vec3 normal, vec3 to_eye, vec3 to_light, float roughness) {
  float sharpness = 2.0 / pow(max(roughness, 0.25), 4.0);
  return 0.004 * sharpness * pow(saturate(dot(normal, normalize(to_eye + to_light))), sharpness) * saturate(dot(normal, to_light)) * saturate(3.0 - 4.0 * roughness);
}
