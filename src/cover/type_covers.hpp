#pragma once

#include "cover/cover.hpp"

namespace upland {

/// The covers of types.table.
enum class TypeCover { kNatural, kGrass, kForest, kSand, kRock, kSnow, kColour };

inline glm::vec3 row_colour(const Row& row) { return to_linear(parse_colour(cell_text(row, 1)).value_or(Rgba{})); }

/// For each type, its linear colour and its TypeCover.
inline std::vector<glm::vec4> type_covers(const Recipe& recipe) {
  constexpr int kCoverColumn = 4;
  const auto& covers = parameter("types.table").columns[kCoverColumn].choices;
  std::vector<glm::vec4> types;
  for (const Row& row : recipe->types.table)
    types.emplace_back(row_colour(row), index_of(covers, cell_text(row, kCoverColumn)));
  return types;
}

}  // namespace upland
