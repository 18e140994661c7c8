#pragma once

#include "works/layout.hpp"

namespace upland {

/// The least height that a road should have at each place: minus infinity where it is dry. The wider the water, the
/// higher it is crossed.
std::vector<float> bridge_heights(const Path& line, const std::vector<Surroundings::Spot>& spots);

/// A bridge for each gap that water leaves in a road's bed. The land must have the road built on it. Each deck runs on
/// until the ground, as it is at that spacing, carries the road's whole width again.
std::vector<Bridge> find_bridges(std::span<const WorkPoint> road, float width, const Surroundings& around);

/// Of the middle of its deck.
inline Bounds bounds_of_deck(const Bridge& bridge) { return bounds_of(mapped(bridge.deck, &DeckPoint::at)); }

/// The height of the deck over a place, if there is one.
std::optional<float> deck_height(const Works& works, glm::dvec2 at);

}  // namespace upland
