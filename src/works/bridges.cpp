#include "works/bridges.hpp"

namespace upland {
namespace {

/// Ground that is farther below the road than this does not carry it.
constexpr float kLeastGap = 0.12F;
/// A deck lies this far above the road's bed, so that the two do not flicker.
constexpr float kDeckLift = 0.03F;

/// The road in steps of at most `step`, with the lowest ground and the highest water across its width.
std::vector<DeckPoint> survey_road(std::span<const WorkPoint> road, float width, double step,
                                   const Surroundings& around) {
  std::vector<DeckPoint> line;
  for (std::size_t i = 1; i < road.size(); ++i) {
    const WorkPoint& from = road[i - 1];
    const WorkPoint& to = road[i];
    const int parts = static_cast<int>(std::ceil(glm::distance(from.at, to.at) / step));
    for (int part = line.empty() ? 0 : 1; part <= parts && parts > 0; ++part) {
      const double share = 1.0 * part / parts;
      line.push_back({glm::mix(from.at, to.at, share), mix(from.height, to.height, static_cast<float>(share))});
    }
  }
  constexpr std::array kLanesAcross = {0.0, -0.45, 0.45};
  Path places;
  for (std::size_t i = 0; i < line.size(); ++i) {
    for (const double lane : kLanesAcross) places.push_back(line[i].at + lane * width * right_at(line, i));
  }
  const std::vector<Surroundings::Spot> spots = around.spots(places, length_of(mapped(road, &WorkPoint::at)));
  for (std::size_t i = 0; i < spots.size(); ++i) {
    DeckPoint& point = line[i / kLanesAcross.size()];
    point.ground = std::min(point.ground, spots[i].ground);
    point.water = std::max(point.water, spots[i].water);
  }
  return line;
}

}  // namespace

std::vector<float> bridge_heights(const Path& line, const std::vector<Surroundings::Spot>& spots) {
  constexpr Range kClearances = {1.2F, 4.5F};
  constexpr float kClearanceByLength = 0.075F;
  std::vector<float> heights = mapped(spots, &Surroundings::Spot::water);
  for (std::size_t first = 0, end = 1; first < line.size(); first = end++) {
    while (end < line.size() && std::isfinite(heights[first]) && std::isfinite(heights[end])) ++end;
    const auto across = static_cast<float>(glm::distance(line[first], line[end - 1]));
    for (std::size_t i = first; i < end; ++i)
      heights[i] += std::min(kClearances.low + kClearanceByLength * across, kClearances.high);
  }
  return heights;
}

std::vector<Bridge> find_bridges(std::span<const WorkPoint> road, float width, const Surroundings& around) {
  constexpr double kMostPoints = 20000.0;
  const double length = length_of(mapped(road, &WorkPoint::at));
  const double step = std::max({std::min(around.spacing, 0.6 * width), length / kMostPoints, 1.0});
  const std::vector<DeckPoint> line = survey_road(road, width, step, around);
  const auto count = static_cast<int>(line.size());
  const auto is_gap = [&](int i) { return line[i].ground < line[i].height - kLeastGap; };
  const auto is_crossing = [&](int i) { return std::isfinite(line[i].water) && is_gap(i); };
  // Samples that are too far apart to hold a road leave a gap all along it.
  const auto landing = [&](int wet, int way) {
    const double longest = 3.0 * (around.spacing + width + line[wet].height - line[wet].water);
    int end = wet;
    while (end + way >= 0 && end + way < count && is_gap(end) && std::abs(end - wet) * step < longest) end += way;
    return std::clamp(end + way, 0, count - 1);
  };
  std::vector<glm::ivec2> spans;
  for (int i = 0; i < count; ++i) {
    if (!is_crossing(i)) continue;
    const int first = i > 0 && is_crossing(i - 1) ? i : landing(i, -1);
    if (spans.empty() || (first - spans.back().y) * step > width) spans.emplace_back(first, i);
    spans.back().y = std::max(spans.back().y, i + 1 < count && is_crossing(i + 1) ? i + 1 : landing(i, 1));
  }
  std::vector<Bridge> bridges;
  for (const glm::ivec2 span : spans) {
    Bridge& bridge = bridges.emplace_back(Bridge{{line.begin() + span.x, line.begin() + span.y + 1}, width});
    // A deck that has found no bed to end on comes down to the ground.
    for (DeckPoint* end : {&bridge.deck.front(), &bridge.deck.back()}) {
      if (!std::isfinite(end->water) && end->ground < end->height - kLeastGap) end->height = end->ground;
    }
    for (DeckPoint& point : bridge.deck) point.height += kDeckLift;
  }
  return bridges;
}

std::optional<float> deck_height(const Works& works, glm::dvec2 at) {
  std::optional<float> height;
  double least = INFINITY;
  for (const Work& road : works.lines) {
    if (!road.bounds.holds(at.x, at.y)) continue;
    for (const auto& [deck, width] : road.bridges) {
      for (std::size_t i = 1; i < deck.size(); ++i) {
        const double share = nearest_share(at, deck[i - 1].at, deck[i].at);
        const double out = glm::distance(at, glm::mix(deck[i - 1].at, deck[i].at, share));
        if (out >= least) continue;
        least = out;
        const bool is_past_end = (i == 1 && share == 0.0) || (i + 1 == deck.size() && share == 1.0);
        height = out > 0.5 * width || is_past_end
                     ? std::nullopt
                     : std::optional(mix(deck[i - 1].height, deck[i].height, static_cast<float>(share)));
      }
    }
  }
  return height;
}

}  // namespace upland
