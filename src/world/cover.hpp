#pragma once

#include <glm/glm.hpp>

#include "land/patch.hpp"
#include "project/project.hpp"

/// What covers the ground: the inputs and the C++ side of shaders/cover.glsl.
namespace upland {

namespace rules {
using glm::clamp, glm::max, glm::min, glm::mix, glm::smoothstep, glm::vec3;
struct Shared {  // Inside a class, its functions are inline.
#define highp
#include "cover.glsl"
#undef highp
};
}  // namespace rules

using Site = rules::Shared::Site;
using Climate = rules::Shared::Climate;
using Cover = rules::Shared::Cover;
using Palette = rules::Shared::Palette;

/// A patch with everything that the rules ask about it. Its `road`, `site` and `trees` are never empty.
struct Survey : Patch {
  Heightfield rise_east, rise_south;  // Rise over run.
  Heightfield hollow, broad, fine;
};

Survey survey(Landscape& landscape, const Project& project, const Window& window);

/// The same at one point.
struct Spot {
  float height, water, rise_east, rise_south, hollow, flow, sediment, broad, fine, trees;
  std::uint8_t type;
  float river = INFINITY;          // How many samples away the nearest one is; below zero in it.
  float road = 0.0F, site = 0.0F;  // The share of the sample that each covers.
};

Spot spot_at(const Survey& surveyed, int x, int y);

glm::vec3 to_linear(Rgba colour);

/// A recipe's view settings, ready for the rules.
struct CoverRules {
  enum class Style { kNatural, kClassic, kClay };

  explicit CoverRules(const Recipe& recipe);

  [[nodiscard]] Site site(const Spot& spot) const;
  [[nodiscard]] Cover cover(const Spot& spot) const;
  /// Without light or shade.
  [[nodiscard]] Rgba colour(const Spot& spot) const;

  Range dry;
  Style style;
  Climate climate;
  Palette palette;
  std::vector<glm::vec4> types;   // Linear colour, and the kind of cover.
  std::vector<glm::vec4> bands;   // Linear colour, and the top as a share of the dry range.
  std::vector<glm::vec4> slopes;  // Linear colour, and the rise over run that it starts at.
};

}  // namespace upland
