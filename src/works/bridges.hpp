#pragma once

#include "works/layout.hpp"

namespace upland {

/// How far a road keeps above the water that it crosses, where its grade allows.
constexpr float kBridgeClearance = 1.4F;

/// A bridge for each gap that water leaves in a road's bed. The land must have the road built on it. Each deck runs on
/// until the ground, as it is at that spacing, carries the road's whole width again.
std::vector<Bridge> find_bridges(std::span<const WorkPoint> road, float width, const Surroundings& around);

/// The height of the deck over a place, if there is one.
std::optional<float> deck_height(const Works& works, glm::dvec2 at);

}  // namespace upland
