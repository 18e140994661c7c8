#pragma once

#include "assets/textures.hpp"
#include "assets/triangles.hpp"
#include "project/biomes.hpp"

/// The meshes of trees, bushes and rocks. Each stands on the origin, and is one unit tall.
namespace upland {

constexpr float kGoldenAngle = 2.39996F;

/// Half its width, the foot of its crown, the radius that stops a walker, and 1 for a rock.
glm::vec4 prop_outline(Prop kind);

/// Of a tree, the second has about half the triangles of the first, and the third a tenth.
constexpr int kPropDetails = 3;
/// `detail` counts from 0, the finest.
Triangles build_prop(Prop kind, int detail);

/// Of a prop's height, so that it stands firm on a slope. shaders/common/cards.glsl has the same.
constexpr float kPropSunk = 0.03F;

/// About its upright axis, in radians, anticlockwise from above.
inline float prop_turn(float variety) { return 2.0F * kPi * glm::fract(7.0F * variety); }

/// Cards stand in for props from afar. They are pictures of the finest mesh, so the two match. Each kind has a column,
/// and each row is a view: from level to straight down, and then the same from another side.
/// Red and green are the normal across and up, blue is the brightness, which is nearly nothing for bark, and alpha is
/// the coverage. The first three are multiplied by it.
Picture draw_cards();
constexpr int kCardSide = 128;
constexpr int kCardViews = 4;

}  // namespace upland
