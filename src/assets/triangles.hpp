#pragma once

#include "cover/materials.hpp"

/// Meshes as the view draws them: x is east, y up and z south.
namespace upland {

struct Vertex {
  glm::vec3 place;
  float openness;  // How much of the sky it sees.
  glm::vec3 normal;
  float material;    // A Material.
  glm::vec2 uv;      // In that material's texture.
  glm::vec2 flow{};  // Of water: east and south, in metres a second.
};

/// Three vertices each, anticlockwise from the side that their normals face.
using Triangles = std::vector<Vertex>;

/// The first two corners are one side, and the last two the opposite side in the same order.
inline void add_quad(Triangles& triangles, const std::array<Vertex, 4>& corners) {
  for (const auto [a, b, c] : {std::array{0, 1, 2}, {2, 1, 3}}) {
    const glm::vec3 face = glm::cross(corners[b].place - corners[a].place, corners[c].place - corners[a].place);
    if (glm::dot(face, face) < 1e-14F) continue;
    const bool is_turned = glm::dot(face, corners[a].normal + corners[b].normal + corners[c].normal) < 0.0F;
    for (const int corner : {a, is_turned ? c : b, is_turned ? b : c}) triangles.push_back(corners[corner]);
  }
}

/// A place as seen along the axis that is nearest to `normal`. On a wall, a texture stands upright.
inline glm::vec2 box_projection(glm::vec3 place, glm::vec3 normal) {
  const glm::vec3 size = glm::abs(normal);
  if (size.y >= std::max(size.x, size.z)) return {place.x, place.z};
  return {size.x > size.z ? place.z : place.x, -place.y};
}

}  // namespace upland
