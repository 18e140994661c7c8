#pragma once

#include "project/layers.hpp"
#include "project/waters.hpp"

/// The layers that are built on the finished land, once they have been laid out on it. They suit any spacing.
namespace upland {

struct WorkPoint {
  glm::dvec2 at{};
  float height = 0.0F;  // Of a road's bed, or what a crest lacks.
  float reach = 0.0F;   // How far out its banks may run.
};

struct DeckPoint {
  glm::dvec2 at{};
  float height = 0.0F;
  float ground = INFINITY;  // The lowest under the deck's width.
  float water = -INFINITY;  // The level of any there.
};

/// It has at least two points.
struct Bridge {
  std::vector<DeckPoint> deck;
  float width = 0.0F;  // Between its parapets.
};

/// The way across a deck at one of its points, for someone who walks from its first.
inline glm::dvec2 right_at(const std::vector<DeckPoint>& deck, std::size_t index) {
  const glm::dvec2 way = deck[std::min(index + 1, deck.size() - 1)].at - deck[std::max<std::size_t>(index, 1) - 1].at;
  return glm::normalize(glm::dvec2(-way.y, way.x) + 1e-12);
}

/// A layer that has been laid out along a line, such as a crest, a site or a road.
struct Work {
  std::shared_ptr<const Layer> layer;
  int number = 0;  // Of the layer in the list, from 1.
  std::vector<WorkPoint> line;
  Bounds bounds;  // Of all that it changes, but for the level_margin() of a surface.
  std::vector<Bridge> bridges;

  [[nodiscard]] bool is(std::string_view kind) const { return layer->kind().name == kind; }
};

/// What covers a region.
struct RegionCover {
  Window window;
  Heightfield shares;
  std::string style;
  float rain = -1.0F;  // In mm a year; -1 to leave that to the climate.
  int biome = -1;
};

struct Works {
  std::uint64_t id = 0;
  /// Of frozen land that is made larger; otherwise 0. Aprons and rims that are a cell or two wide keep to this cell,
  /// and so to their stored shape.
  float stored_spacing = 0.0F;
  std::vector<Work> lines;  // In the order in which they are built.
  std::vector<RegionCover> covers;
  /// Drawn rivers and lakes, and those of the land that they have changed.
  Waters waters;
  /// The ids of the land's own rivers and lakes that these stand in for, in order.
  std::vector<std::uint64_t> replaced;
  /// The drawn lakes, and the stretches of river whose beds are new.
  Waters dug;
  Bounds rewatered;  // Of all the water that is new, changed or gone.
  bool has_moved_lakes = false;
  Range wanted = {INFINITY, -INFINITY};  // The heights of the layers that were past the limits.
  /// Why each layer that is left out could not be built.
  std::vector<std::string> problems;
  /// What was done otherwise than a layer says, because of another.
  std::vector<std::string> remarks;
};

}  // namespace upland
