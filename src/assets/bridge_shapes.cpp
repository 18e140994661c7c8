#include "assets/bridge_shapes.hpp"

namespace upland {
namespace {

// In metres.
constexpr float kParapetHeight = 0.85F;
constexpr float kParapetWidth = 0.45F;
constexpr float kCrownDepth = 0.4F;  // From the deck to the top of an arch.
constexpr float kPierWidth = 1.4F;
constexpr float kFooting = 1.5F;  // How far walls reach into the ground.
constexpr Range kArchSpans = {10.0F, 40.0F};

constexpr int kArchSlices = 12;

/// A cut across the bridge.
struct CrossSection {
  DeckPoint point;
  glm::vec2 right;
  float along;      // From its start.
  float underside;  // The height of that.
};

class BridgePlan {
 public:
  explicit BridgePlan(const std::vector<DeckPoint>& deck) : deck_(deck), distances_(deck.size()) {
    for (std::size_t i = 1; i < deck.size(); ++i)
      distances_[i] = distances_[i - 1] + static_cast<float>(glm::distance(deck[i - 1].at, deck[i].at));
  }

  /// Walls carry the deck over the banks, and arches over each stretch of water.
  std::vector<CrossSection> sections() {
    const auto is_wet = [&](std::size_t i) { return std::isfinite(deck_[i].water); };
    for (std::size_t i = 0; i < deck_.size(); ++i) {
      add_wall(distances_[i]);
      if (i + 1 == deck_.size() || !is_wet(i + 1)) continue;
      const std::size_t bank = i;
      const float water = deck_[i + 1].water;
      while (i + 2 < deck_.size() && is_wet(i + 1)) ++i;
      add_arches(distances_[bank], distances_[i + 1], water);
    }
    return std::move(sections_);
  }

 private:
  CrossSection& add_wall(float along) {
    const auto after = std::upper_bound(distances_.begin() + 1, distances_.end() - 1, along);
    const std::size_t i = after - distances_.begin();
    const float share = (along - distances_[i - 1]) / (distances_[i] - distances_[i - 1]);
    const DeckPoint point = {glm::mix(deck_[i - 1].at, deck_[i].at, 1.0 * share),
                             mix(deck_[i - 1].height, deck_[i].height, share),
                             std::min(deck_[i - 1].ground, deck_[i].ground)};
    sections_.push_back({point, glm::normalize(glm::mix(right_at(deck_, i - 1), right_at(deck_, i), 1.0 * share)),
                         along, std::min(point.ground, point.height) - kFooting});
    return sections_.back();
  }

  /// The higher the deck, the wider its arches.
  void add_arches(float from, float to, float water) {
    const float longest = std::clamp(3.0F * (sections_.back().point.height - water), kArchSpans.low, kArchSpans.high);
    const int arches = static_cast<int>(std::ceil((to - from + kPierWidth) / (longest + kPierWidth)));
    const float span = (to - from + kPierWidth) / static_cast<float>(arches) - kPierWidth;
    for (int arch = 0; arch < arches; ++arch) {
      const float start = from + static_cast<float>(arch) * (span + kPierWidth);
      add_wall(start);
      for (int slice = 0; slice <= kArchSlices; ++slice) {
        const float angle = kPi * static_cast<float>(slice) / kArchSlices;
        CrossSection& section = add_wall(start + 0.5F * span * (1.0F - std::cos(angle)));
        const float crown = section.point.height - kCrownDepth;
        section.underside = crown - std::clamp(crown - water, 0.0F, 0.5F * span) * (1.0F - std::sin(angle));
      }
      add_wall(start + span);
    }
  }

  const std::vector<DeckPoint>& deck_;
  std::vector<float> distances_;
  std::vector<CrossSection> sections_;
};

constexpr int kOutlineCorners = 8;

/// To the right and up, clockwise from the deck's left edge.
std::array<glm::vec2, kOutlineCorners> outline_of(const CrossSection& section, float width) {
  const float inner = 0.5F * width;
  const float outer = inner + kParapetWidth;
  const float deck = section.point.height;
  const float top = deck + kParapetHeight;
  return {{{-inner, deck},
           {inner, deck},
           {inner, top},
           {outer, top},
           {outer, section.underside},
           {-outer, section.underside},
           {-outer, top},
           {-inner, top}}};
}

class BridgeBuilder {
 public:
  BridgeBuilder(float width, glm::dvec2 origin) : width_(width), origin_(origin) {}

  void join(const CrossSection& from, const CrossSection& to) {
    constexpr int kUnderside = 4;
    constexpr float kOpennessBelow = 0.55F;
    const auto first = outline_of(from, width_);
    const auto second = outline_of(to, width_);
    const bool is_pier_face = to.along - from.along < 1e-3F;
    for (int side = 0; side < kOutlineCorners; ++side) {
      if (is_pier_face && side != kUnderside) continue;
      const int next = (side + 1) % kOutlineCorners;
      const Material material = side == 0 ? Material::kRoad : Material::kMasonry;
      const bool is_wall = first[side].x == first[next].x;
      const auto corner = [&](const CrossSection& section, glm::vec2 at) {
        const glm::vec2 uv = is_pier_face ? glm::vec2(at.x, -at.y) : glm::vec2(section.along, is_wall ? -at.y : at.x);
        return vertex(section, at, uv, material, side == kUnderside ? kOpennessBelow : 1.0F);
      };
      add_face(
          {corner(from, first[side]), corner(from, first[next]), corner(to, second[side]), corner(to, second[next])});
    }
  }

  /// The parapets' ends. `way` is -1 at the bridge's start, and 1 at its end.
  void close(const CrossSection& section, float way) {
    for (const float side : {-1.0F, 1.0F}) {
      const auto corner = [&](float across, float height) {
        const glm::vec2 at(0.5F * (side * (width_ + kParapetWidth) - way * across * kParapetWidth), height);
        return vertex(section, at, {at.x, -at.y}, Material::kMasonry, 1.0F);
      };
      const float top = section.point.height + kParapetHeight;
      add_face({corner(-1, section.underside), corner(1, section.underside), corner(-1, top), corner(1, top)});
    }
  }

  Triangles triangles;

 private:
  [[nodiscard]] Vertex vertex(const CrossSection& section, glm::vec2 at, glm::vec2 uv_metres, Material material,
                              float openness) const {
    const glm::vec2 place = glm::vec2(section.point.at - origin_) + at.x * section.right;
    return {{place.x, at.y, place.y}, openness, {}, static_cast<float>(material), uv_metres / tile_metres(material)};
  }

  /// Seen from outside, its first side runs from left to right, with the rest beyond.
  void add_face(std::array<Vertex, 4> corners) {
    const glm::vec3 normal = glm::cross(corners[3].place - corners[0].place, corners[2].place - corners[1].place);
    if (glm::length(normal) < 1e-6F) return;
    for (Vertex& corner : corners) corner.normal = glm::normalize(normal);
    add_quad(triangles, corners);
  }

  float width_;
  glm::dvec2 origin_;
};

}  // namespace

Triangles build_bridge(const Bridge& bridge, glm::dvec2 origin, const Bounds& kept) {
  const std::vector<CrossSection> sections = BridgePlan(bridge.deck).sections();
  BridgeBuilder builder(bridge.width, origin);
  for (std::size_t i = 1; i < sections.size(); ++i) {
    const glm::dvec2 start = sections[i - 1].point.at;
    if (!kept.holds(start.x, start.y) || start.x == kept.east || start.y == kept.south) continue;
    builder.join(sections[i - 1], sections[i]);
    if (i == 1) builder.close(sections.front(), -1.0F);
    if (i + 1 == sections.size()) builder.close(sections.back(), 1.0F);
  }
  return std::move(builder.triangles);
}

}  // namespace upland
