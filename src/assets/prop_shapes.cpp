#include "assets/prop_shapes.hpp"

#include "core/hash.hpp"

namespace upland {
namespace {

using glm::vec3;

constexpr vec3 kUp = {0.0F, 1.0F, 0.0F};

vec3 level_way(float angle) { return {std::cos(angle), 0.0F, std::sin(angle)}; }

/// A crown of clumps of leaves, on limbs that fork from a trunk. Lengths are shares of the tree's height.
struct Crown {
  int clumps;
  float clump_radius, clump_depth;
  int sprays;  // In each.
  float spray_size;
  Spray spray;
  float trunk_radius;
  float taper = 0.0F;  // How much narrower it is at the top than at its foot.
};

class PropBuilder {
 public:
  PropBuilder(Prop kind, int detail)
      : outline_(prop_outline(kind)), detail_(detail), count_(1000U * static_cast<std::uint32_t>(kind)) {}

  void build(Prop kind) {
    switch (kind) {
      case Prop::kBroadleaf: return grow({28, 0.11F, 0.08F, 12, 0.085F, Spray::kSmallLeaves, 0.022F});
      case Prop::kConifer: return grow_conifer();
      case Prop::kBirch: return grow({22, 0.07F, 0.09F, 11, 0.06F, Spray::kLeaves, 0.014F, 0.3F});
      case Prop::kPine: return grow({15, 0.1F, 0.04F, 12, 0.07F, Spray::kSmallLeaves, 0.02F, 0.2F});
      case Prop::kCypress: return grow({34, 0.035F, 0.06F, 7, 0.045F, Spray::kSmallLeaves, 0.012F, 0.7F});
      case Prop::kPalm: return grow_palm();
      case Prop::kAcacia: return grow({17, 0.2F, 0.035F, 12, 0.125F, Spray::kSmallLeaves, 0.03F});
      case Prop::kCactus: return grow_cactus();
      case Prop::kBush: return grow({13, 0.2F, 0.16F, 7, 0.25F, Spray::kSmallLeaves, 0.025F});
      case Prop::kBoulder: return break_rock(20, 0.6F);
      case Prop::kBlock: return break_rock(14, 0.05F);
      case Prop::kSlab: return break_rock(16, 0.15F);
    }
  }

  Triangles triangles;

 private:
  void grow(const Crown& crown) {
    const float depth = 1.0F - outline_.y;
    const vec3 middle = kUp * (outline_.y + 0.42F * depth);
    const vec3 fork = kUp * std::min(outline_.y + 0.04F, 0.42F) + 0.015F * any_way();
    limb(-0.08F * kUp, fork, 1.25F * crown.trunk_radius, 0.85F * crown.trunk_radius, 7);
    limb(fork, middle, 0.85F * crown.trunk_radius, 0.45F * crown.trunk_radius, 7);
    const vec3 radii(crown.clump_radius, crown.clump_depth, crown.clump_radius);
    for (int clump = 0; clump < crown.clumps; ++clump) {
      const float level = 1.0F - 1.75F * (static_cast<float>(clump) + 0.3F) / static_cast<float>(crown.clumps);
      const float out = (outline_.x - crown.clump_radius - 0.4F * crown.spray_size) * std::sqrt(1.0F - level * level) *
                        (0.72F + 0.33F * random()) * (1.0F - 0.5F * crown.taper * level);
      const vec3 centre = middle + level_way(kGoldenAngle * static_cast<float>(clump) + random()) * out +
                          kUp * level * (0.58F * depth - crown.clump_depth - 0.4F * crown.spray_size);
      // The higher the clump, the higher its limb leaves the stem.
      const vec3 root = mix(fork, middle, saturate(0.15F + 0.6F * level));
      const vec3 elbow = mix(root, centre, 0.55F) * vec3(0.65F, 1.0F, 0.65F) + 0.04F * any_way();
      const float thickness = crown.trunk_radius * (clump % 4 == 0 ? 0.55F : 0.22F);
      if (detail_ <= (clump % 4 == 0 ? 1 : 0)) {
        limb(root, elbow, thickness, 0.6F * thickness, 4);
        limb(elbow, centre, 0.6F * thickness, 0.08F * crown.trunk_radius, 3);
      }
      for (int i = 0; i < crown.sprays; ++i) {
        const vec3 way = glm::normalize(any_way() + 0.3F * kUp);
        const vec3 at = centre + radii * way * (0.55F + 0.45F * random()) * (detail_ < 2 ? 1.0F : 0.4F);
        const vec3 facing = glm::normalize(way + 0.8F * any_way() + kUp * (1.0F - radii.y / radii.x));
        const vec3 along = glm::normalize(glm::cross(facing, any_way())) * crown.spray_size * enlargement();
        const vec3 across = glm::cross(facing, along);
        const float shade = 0.65F + 0.55F * random();
        if (!keeps_spray(clump * crown.sprays + i)) continue;
        quad([&](float u, float v) {
          const vec3 place = at + along * (2.0F * u - 1.0F) + across * (2.0F * v - 1.0F);
          const vec3 in_crown = (place - middle) / vec3(outline_.x, 0.55F * depth, outline_.x);
          const vec3 in_clump = glm::normalize((place - centre) / radii);
          return leaf(place, 0.7F * in_crown + 0.7F * in_clump + 0.5F * facing,
                      shade * (0.2F + 0.66F * glm::dot(in_crown, in_crown) + 0.2F * in_crown.y + 0.3F * in_clump.y),
                      crown.spray, u, v);
        });
      }
    }
  }

  /// Whorls of drooping boughs.
  void grow_conifer() {
    constexpr int kBoughs = 130;
    limb(-0.08F * kUp, 0.97F * kUp, 0.017F, 0.002F, 6);
    for (int i = 0; i < kBoughs; ++i) {
      const float up = std::pow(static_cast<float>(i) / kBoughs, 0.85F);
      const float reach = outline_.x * (1.06F - up) * (0.62F + 0.36F * random());
      const float angle = kGoldenAngle * static_cast<float>(i) + 0.5F * random();
      if (i % by_detail({1, 2, 9}) != 0) continue;
      bough(kUp * mix(outline_.y + 0.04F, 0.99F, up), angle, reach, 0.95F * up - 0.45F, 0.3F,
            0.4F * (0.3F + enlargement()), by_detail({2, 1, 1}), Spray::kNeedles, 0.55F + 0.5F * up);
    }
  }

  void grow_palm() {
    const auto trunk = [](float up) { return vec3(0.09F * (up * up - 0.6F * up), 0.86F * up, 0.0F); };
    const int step = by_detail({1, 2, 3});
    for (int i = -1; i < 5; i += step)
      limb(trunk(0.2F * static_cast<float>(i)), trunk(0.2F * static_cast<float>(i + step)), 0.014F, 0.0125F, 6);
    for (int i = 0; i < 24; i += by_detail({1, 1, 3})) {
      const float young = static_cast<float>(i) / 24.0F;
      bough(trunk(1.0F), kGoldenAngle * static_cast<float>(i), outline_.x * (0.88F - 0.3F * young * young),
            1.9F * young - 0.3F, 0.8F, 0.24F, by_detail({4, 2, 1}), Spray::kFrond, 0.7F + 0.45F * young);
    }
  }

  void grow_cactus() {
    const auto column = [&](vec3 from, float top, float radius) {
      const vec3 shoulder(from.x, top - radius, from.z);
      limb(from, shoulder, 0.9F * radius, radius, 8, Material::kCactus);
      if (detail_ > 1) return;
      limb(shoulder, shoulder + 0.7F * radius * kUp, radius, 0.65F * radius, 8, Material::kCactus);
      limb(shoulder + 0.7F * radius * kUp, shoulder + radius * kUp, 0.65F * radius, 0.0F, 8, Material::kCactus);
    };
    column(-0.08F * kUp, 1.0F, 0.042F);
    for (int arm = 0; arm < 3; ++arm) {
      const vec3 root = kUp * (0.33F + 0.16F * random());
      const vec3 elbow = root + 0.13F * level_way(kGoldenAngle * static_cast<float>(arm)) + 0.06F * kUp;
      limb(root, elbow + 0.01F * kUp, 0.026F, 0.03F, 8, Material::kCactus);
      column(elbow - 0.01F * kUp, elbow.y + 0.2F + 0.2F * random(), 0.032F);
    }
  }

  /// A ball with `cuts` flat faces taken off it. `wear` rounds its light.
  void break_rock(int cuts, float wear) {
    constexpr float kUsualMetres = 1.2F;
    const int rings = by_detail({8, 4, 2});
    const int sectors = by_detail({14, 7, 5});
    std::vector<glm::vec4> planes(cuts);
    for (glm::vec4& plane : planes) plane = {any_way(), 0.55F + 0.25F * wear + 0.2F * random()};
    for (int i = 0; i < rings * sectors; ++i) {
      const auto way_at = [&, ring = i / sectors](float u, float v) {
        const float down = (static_cast<float>(ring) + v) / static_cast<float>(rings) * 0.8F * kPi;
        const float around = (static_cast<float>(i % sectors) + u) / static_cast<float>(sectors) * 2.0F * kPi;
        return level_way(around) * std::sin(down) + kUp * std::cos(down);
      };
      const vec3 radii(outline_.x, 0.85F, 0.78F * outline_.x);
      quad([&](float u, float v) {
        const vec3 way = way_at(u, v);
        vec3 place = way;
        vec3 face = way;
        for (const glm::vec4& plane : planes) {
          const float past = glm::dot(place, vec3(plane)) - plane.w;
          if (past > 0.0F) place -= past * vec3(face = plane);
        }
        return Vertex{
            place * radii + 0.15F * kUp, saturate(0.78F + 0.6F * place.y), glm::normalize(mix(face, way, wear) / radii),
            static_cast<float>(Material::kRock),
            box_projection(place * radii, way_at(0.5F, 0.5F) / radii) * kUsualMetres / tile_metres(Material::kRock)};
      });
    }
  }

  [[nodiscard]] int by_detail(std::array<int, kPropDetails> choices) const { return choices[detail_]; }
  /// A coarser crown has fewer sprays, and they are larger.
  [[nodiscard]] bool keeps_spray(int number) const { return number % by_detail({1, 2, 13}) == 0; }
  [[nodiscard]] float enlargement() const { return std::array{1.0F, 1.35F, 2.6F}[detail_]; }

  float random() { return to_unit(scramble(++count_)); }

  vec3 any_way() {
    const float level = 2.0F * random() - 1.0F;
    return level_way(2.0F * kPi * random()) * std::sqrt(1.0F - level * level) + kUp * level;
  }

  static Vertex leaf(vec3 place, vec3 normal, float openness, Spray spray, float u, float v) {
    const glm::vec2 quarter(static_cast<int>(spray) % 2, static_cast<int>(spray) / 2);
    return {place, std::clamp(openness, 0.2F, 1.0F), glm::normalize(normal), static_cast<float>(Material::kLeaves),
            0.5F * (quarter + glm::vec2(u, v))};
  }

  void quad(const std::function<Vertex(float, float)>& corner) {
    add_quad(triangles, {corner(0, 0), corner(1, 0), corner(0, 1), corner(1, 1)});
  }

  void limb(vec3 from, vec3 to, float thick, float thin, int finest_sides, Material material = Material::kBark) {
    constexpr glm::vec2 kTextureRepeats = {0.5F, 4.0F};  // Around it, and along the prop's height.
    const int sides = std::max(finest_sides - 2 * detail_, 3);
    const vec3 along = glm::normalize(to - from);
    const vec3 first = glm::normalize(glm::cross(along, vec3(0.6F, 0.0F, 0.8F)));
    for (int side = 0; side < sides; ++side) {
      quad([&](float u, float v) {
        const float angle = (static_cast<float>(side) + u) / static_cast<float>(sides) * 2.0F * kPi;
        const vec3 out = first * std::cos(angle) + glm::cross(along, first) * std::sin(angle);
        const vec3 place = mix(from, to, v) + out * mix(thick, thin, v);
        const float openness = material != Material::kBark ? 1.0F : place.y < outline_.y ? 0.55F : 0.3F;
        return Vertex{place, openness, out, static_cast<float>(material),
                      kTextureRepeats * glm::vec2(angle / (2.0F * kPi), -glm::dot(place, along))};
      });
    }
  }

  /// It leaves at the slope `rise`, and is `droop` of its length lower at its tip. Its two sides hang from its stem.
  void bough(vec3 root, float angle, float reach, float rise, float droop, float width, int pieces, Spray spray,
             float openness) {
    const vec3 out = level_way(angle);
    const vec3 aside = glm::cross(kUp, out);
    for (int i = 0; i < 2 * pieces; ++i) {
      quad([&](float u, float v) {
        const int piece = i / 2;
        const float on = (static_cast<float>(piece) + u) / static_cast<float>(pieces);
        const float side = i % 2 == 0 ? v : -v;
        const vec3 place =
            root + reach * (out * on + aside * side * width + kUp * ((rise - droop * on) * on - 0.7F * width * v));
        return leaf(place, out * (0.3F + 0.6F * on) + 0.7F * kUp + 0.4F * aside * side, openness * (0.3F + 0.8F * on),
                    spray, on, 0.5F + 0.5F * side);
      });
    }
  }

  glm::vec4 outline_;
  int detail_;
  std::uint32_t count_;
};

}  // namespace

glm::vec4 prop_outline(Prop kind) {
  constexpr std::array<glm::vec4, kPropNames.size()> kOutlines = {{{0.48F, 0.14F, 0.025F, 0.0F},
                                                                   {0.24F, 0.1F, 0.017F, 0.0F},
                                                                   {0.32F, 0.2F, 0.016F, 0.0F},
                                                                   {0.36F, 0.45F, 0.023F, 0.0F},
                                                                   {0.125F, 0.03F, 0.03F, 0.0F},
                                                                   {0.34F, 0.7F, 0.014F, 0.0F},
                                                                   {0.8F, 0.66F, 0.034F, 0.0F},
                                                                   {0.18F, 0.1F, 0.042F, 0.0F},
                                                                   {0.85F, 0.0F, 0.0F, 0.0F},
                                                                   {0.95F, 0.0F, 0.65F, 1.0F},
                                                                   {1.0F, 0.0F, 0.6F, 1.0F},
                                                                   {2.2F, 0.0F, 1.3F, 1.0F}}};
  return kOutlines[static_cast<int>(kind)];
}

Triangles build_prop(Prop kind, int detail) {
  PropBuilder builder(kind, detail);
  builder.build(kind);
  return std::move(builder.triangles);
}

}  // namespace upland
