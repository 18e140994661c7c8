// Draws the props' meshes as cards, without a GPU.
#include "assets/prop_shapes.hpp"

namespace upland {
namespace {

/// Half a card's width and height, in the prop's heights. shaders/common/cards.glsl has the same.
glm::vec2 card_size(float half_width, float tilt) {
  return 1.06F * glm::vec2(half_width, length(0.54F * std::cos(tilt), half_width * std::sin(tilt)) +
                                           0.1F * half_width * std::sin(2.0F * tilt));
}

class CardPainter {
 public:
  explicit CardPainter(const Heightfield& sprays) : sprays_(sprays) {}

  /// Its places are pixels across and up, and then nearness.
  void paint(const Vertex& a, const Vertex& b, const Vertex& c) {
    const glm::vec2 first = b.place - a.place;
    const glm::vec2 second = c.place - a.place;
    const float area = first.x * second.y - first.y * second.x;
    if (std::abs(area) < 1e-6F) return;
    // The outermost pixels stay empty, so that neighbouring cards never touch.
    const glm::ivec2 low = glm::max(glm::ivec2(glm::ceil(glm::min(a.place, glm::min(b.place, c.place)))), 1);
    const glm::ivec2 high = glm::min(glm::ivec2(glm::max(a.place, glm::max(b.place, c.place))), kCardSide - 2);
    const glm::vec2 towards_b = glm::vec2(second.y, -second.x) / area;
    const glm::vec2 towards_c = glm::vec2(-first.y, first.x) / area;
    for (int y = low.y; y <= high.y; ++y) {
      for (int x = low.x; x <= high.x; ++x) {
        const glm::vec2 offset = glm::vec2(x, y) - glm::vec2(a.place);
        const float u = glm::dot(offset, towards_b);
        const float v = glm::dot(offset, towards_c);
        const auto blend = [u, v](auto at_a, auto at_b, auto at_c) {
          return at_a + (at_b - at_a) * u + (at_c - at_a) * v;
        };
        const float nearness = blend(a.place.z, b.place.z, c.place.z);
        if (u < 0.0F || v < 0.0F || u + v > 1.0F || nearness <= nearest_(x, y)) continue;
        const float brightness = brightness_at(static_cast<Material>(a.material), blend(a.uv, b.uv, c.uv),
                                               blend(a.openness, b.openness, c.openness));
        if (brightness == 0.0F) continue;
        const glm::vec3 normal = 0.5F + 0.5F * glm::normalize(blend(a.normal, b.normal, c.normal));
        nearest_(x, y) = nearness;
        card(x, y) = {to_byte(normal.x), to_byte(normal.y), to_byte(brightness)};
      }
    }
  }

  Picture card{{kCardSide, kCardSide}, Rgba{0, 0, 0, 0}};

 private:
  /// 0 between leaves.
  [[nodiscard]] float brightness_at(Material material, glm::vec2 uv, float openness) const {
    constexpr float kBark = 0.03F;
    constexpr float kLeast = 0.17F;
    if (material == Material::kBark) return kBark;
    const glm::ivec2 texel(uv * (1.0F * kTextureSide));
    const float own = material == Material::kLeaves ? sprays_.clamped(texel.x, texel.y) : 1.0F;
    return own == 0.0F ? 0.0F : std::max(own * openness, kLeast);
  }

  const Heightfield& sprays_;
  Heightfield nearest_{{kCardSide, kCardSide}, -INFINITY};
};

Picture draw_card(Triangles mesh, float half_width, int row, const Heightfield& sprays) {
  const float tilt = static_cast<float>(row % kCardViews) / (kCardViews - 1) * 0.5F * kPi;
  glm::mat3 view(1.0F, 0.0F, 0.0F, 0.0F, std::cos(tilt), std::sin(tilt), 0.0F, -std::sin(tilt), std::cos(tilt));
  if (row >= kCardViews) view *= glm::mat3(0.0F, 0.0F, 1.0F, 0.0F, 1.0F, 0.0F, -1.0F, 0.0F, 0.0F);
  const glm::vec2 half_size = card_size(half_width, tilt);
  for (Vertex& vertex : mesh) {
    const glm::vec3 seen = view * (vertex.place - glm::vec3(0.0F, 0.5F, 0.0F));
    vertex.place = {(glm::vec2(seen) / half_size + 1.0F) * (0.5F * kCardSide) - 0.5F, seen.z};
    vertex.normal = view * vertex.normal;
  }
  CardPainter painter(sprays);
  for (std::size_t i = 0; i < mesh.size(); i += 3) painter.paint(mesh[i], mesh[i + 1], mesh[i + 2]);
  return std::move(painter.card);
}

}  // namespace

Picture draw_cards() {
  constexpr int kKinds = kPropNames.size();
  const Heightfield sprays = draw_sprays();
  Picture cards({kKinds * kCardSide, 2 * kCardViews * kCardSide});
  for (int column = 0; column < kKinds; ++column) {
    const auto kind = static_cast<Prop>(column);
    const Triangles mesh = build_prop(kind, 0);
    for (int row = 0; row < 2 * kCardViews; ++row)
      paste(cards, draw_card(mesh, prop_outline(kind).x, row, sprays), column * kCardSide, row * kCardSide);
  }
  return cards;
}

}  // namespace upland
