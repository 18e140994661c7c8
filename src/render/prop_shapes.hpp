#pragma once

#include <glm/glm.hpp>

#include "project/biomes.hpp"

/// The meshes of trees, bushes and rocks. Each stands on the origin, and is one unit tall.
namespace upland {

constexpr float kGoldenAngle = 2.39996F;

enum class Part { kBark, kSolid, kSpray };

struct PropVertex {
  glm::vec3 place;
  float openness;  // How much of the sky it sees.
  glm::vec3 normal;
  float part;       // A Part.
  glm::vec4 spray;  // Its place in the picture of sprays.
};

/// Half its width, the foot of its crown, how much that tapers, and 1 for a rock.
glm::vec4 prop_outline(Prop kind);

/// Adds its triangles.
void build_prop(Prop kind, std::vector<PropVertex>& triangles);

/// The quarters of the picture of sprays.
enum class Spray { kLeaves, kSmallLeaves, kNeedles, kFrond };

/// Red is brightness times coverage, and alpha is coverage. A bough and a frond grow from left to right.
Picture draw_sprays();

}  // namespace upland
