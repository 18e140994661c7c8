#pragma once

#include <glm/glm.hpp>
#include <memory>

#include "project/waters.hpp"

/// The lines that a river's points stand for. They are worked out where they are wanted, and never stored.
namespace upland {

/// The waters of several regions.
using WaterSet = std::vector<std::shared_ptr<const Waters>>;

/// A place on a line.
struct Station {
  glm::dvec2 at{};
  float level = 0.0F, area = 0.0F, width = 0.0F, plain = 0.0F;
  float bend = 0.0F;   // From -1 at the tip of a meander on the left of the valley, to 1 at one on its right.
  float swell = 1.0F;  // How much wider than `width` the water is just here. It averages 1.
};

Station between(const Station& from, const Station& to, double share);

/// The place, level and area between two points.
RiverPoint blended(const RiverPoint& from, const RiverPoint& to, double share);

enum class Course { kValley, kChannel };

inline glm::dvec2 place_of(const RiverPoint& point) { return {point.x, point.y}; }
/// To the right of someone who faces along `way`.
inline glm::dvec2 right_of(glm::dvec2 way) { return {-way.y, way.x}; }

/// The place a `share` of the way from point `index` to the next.
Station station_at(const River& river, std::size_t index, double share, Course course);

/// Adds the stations from point `index` up to, but without, the next. They are close enough to look smooth, but need
/// not be closer than `step`.
void trace_span(const River& river, std::size_t index, Course course, double step, std::vector<Station>& stations);

/// The whole of a line, as finely as it is ever traced unless `step` is given.
std::vector<Station> trace_river(const River& river, Course course, double step = 0.0);

/// A straight piece of a line.
struct Reach {
  Station from, to;
  const River* river;
};

/// The pieces whose floor or water comes within `bounds`, in an order that does not depend on the bounds. A channel
/// has none where it is dry, and its widths have their swell in them.
std::vector<Reach> reaches_within(const WaterSet& waters, const Bounds& bounds, Course course, double step);

/// Identifies those same pieces, without tracing them.
std::uint64_t digest_reaches(const WaterSet& waters, const Bounds& bounds, Course course, double step);

/// Sets `bounds` from the points.
void measure_bounds(River& river);

/// How far from its shore a lake's window reaches, all round.
float shore_margin(const Lake& lake);

/// How far a place is from a lake's shore; below zero in the water, and infinite far from it.
float shore_distance(const Lake& lake, glm::dvec2 at);

}  // namespace upland
