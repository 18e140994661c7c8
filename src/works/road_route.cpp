#include <queue>

#include "works/layout.hpp"

namespace upland {
namespace {

constexpr int kHeadings = 32;
/// Of two ways that reach a sample facing into the same eighth, only the better goes on.
constexpr int kFacings = 8;
/// In 32nds of a circle, with the cost of each in steps.
constexpr std::array<std::pair<int, float>, 9> kTurns = {
    {{0, 0.0F}, {1, 0.04F}, {-1, 0.04F}, {2, 0.2F}, {-2, 0.2F}, {4, 1.2F}, {-4, 1.2F}, {7, 5.0F}, {-7, 5.0F}}};
/// More haste than this would give up a far better way for a slightly quicker search.
constexpr float kHaste = 1.35F;

/// Positions count samples.
struct RoadStep {
  glm::vec2 at;
  float height, cost;
  float wound;  // How far it has turned one way of late, in 32nds.
  int heading, before;
};

}  // namespace

std::vector<glm::dvec3> find_road(const RoadGround& ground, const RoadLeg& leg) {
  const Window& window = ground.window;
  const auto cell = static_cast<float>(window.spacing);
  const glm::dvec2 corner(window.x(0), window.y(0));
  const glm::vec2 start = (glm::dvec2(leg.from) - corner) / window.spacing;
  const glm::vec2 goal = (glm::dvec2(leg.to) - corner) / window.spacing;
  const float rise = leg.grade * cell;
  std::array<glm::vec2, kHeadings> ways{};
  for (int i = 0; i < kHeadings; ++i)
    ways[i] = {std::cos(2.0F * kPi * static_cast<float>(i) / kHeadings),
               std::sin(2.0F * kPi * static_cast<float>(i) / kHeadings)};
  const auto steps_to_climb = [&](float height) {
    return std::max(std::abs(height - static_cast<float>(leg.to.z)) - leg.slack, 0.0F) / rise;
  };
  const auto state_of = [&](const RoadStep& step) {
    return (round_to_int(step.at.y) * window.size.width + round_to_int(step.at.x)) * kFacings +
           step.heading * kFacings / kHeadings;
  };

  std::vector<RoadStep> steps;
  std::vector<float> best(static_cast<std::size_t>(window.size.count()) * kFacings, INFINITY);
  std::priority_queue<std::pair<float, int>, std::vector<std::pair<float, int>>, std::greater<>> queue;
  const auto offer = [&](const RoadStep& step) {
    const float guess = step.cost + kHaste * std::max(glm::distance(step.at, goal), steps_to_climb(step.height));
    float& held = best[state_of(step)];
    if (guess >= held) return;
    held = guess;
    queue.emplace(guess, static_cast<int>(steps.size()));
    steps.push_back(step);
  };
  for (int i = 0; i < kHeadings; ++i) {
    const float turn = leg.heading ? 1.0F - static_cast<float>(glm::dot(*leg.heading, glm::dvec2(ways[i]))) : 0.0F;
    queue.emplace(8.0F * turn * turn, i);
    steps.push_back({start, static_cast<float>(leg.from.z), 8.0F * turn * turn, 0.0F, i, -1});
  }
  // Two legs of a switchback need room for both beds, and for a bank between them.
  const auto doubles_back = [&](const RoadStep& step) {
    int back = 0;
    for (int at = step.before; at >= 0 && ++back < 80; at = steps[at].before) {
      const glm::vec2 apart = steps[at].at - step.at;
      if (back > 2 &&
          glm::dot(apart, apart) < square((leg.width + 0.4F * std::abs(steps[at].height - step.height)) / cell))
        return true;
    }
    return false;
  };
  // An earthwork of this depth costs as much as the road on it.
  const float costly = 1.0F + 0.09F * cell;
  while (!queue.empty()) {
    const auto [guess, index] = queue.top();
    queue.pop();
    const RoadStep step = steps[index];
    if (step.before >= 0) {
      if (guess > best[state_of(step)]) continue;
      if (doubles_back(step)) {
        best[state_of(step)] = INFINITY;
        continue;
      }
      best[state_of(step)] = -INFINITY;
    }
    const float left = glm::distance(step.at, goal);
    const bool faces_goal = glm::dot(goal - step.at, ways[step.heading]) >= 0.7F * left || step.before < 0;
    if (left < 2.0F && faces_goal && steps_to_climb(step.height) <= left) {
      std::vector<glm::dvec3> way = {
          {leg.to.x, leg.to.y,
           std::clamp(static_cast<float>(leg.to.z), step.height - rise * left, step.height + rise * left)}};
      for (int at = index; steps[at].before >= 0; at = steps[at].before)
        way.emplace_back(corner + glm::dvec2(steps[at].at) * window.spacing, steps[at].height);
      std::reverse(way.begin(), way.end());
      return way;
    }
    for (const auto& [turn, turn_cost] : kTurns) {
      const int heading = (step.heading + turn + kHeadings) % kHeadings;
      const glm::vec2 at = step.at + ways[heading];
      const float wound = 0.93F * step.wound + static_cast<float>(turn);
      if (std::abs(wound) > 16.5F || at.x < 0.0F || at.y < 0.0F || at.x > static_cast<float>(window.size.width - 1) ||
          at.y > static_cast<float>(window.size.height - 1))
        continue;
      const float land = bilinear(ground.heights, at.x, at.y);
      const float toll = ground.tolls(round_to_int(at.x), round_to_int(at.y));
      // Near the end it makes for the height that it must arrive at.
      const float near = rise * glm::distance(at, goal) + leg.slack;
      const float aim = left < 8.0F
                            ? std::clamp(land, static_cast<float>(leg.to.z) - near, static_cast<float>(leg.to.z) + near)
                            : land;
      const float height = std::clamp(aim, step.height - rise, step.height + rise);
      const float depth = std::abs(height - land);
      if (depth > leg.deepest || toll == INFINITY) continue;
      const float cost =
          1.0F + turn_cost + std::max(toll, 0.0F) + square(depth / costly) * (toll < 0.0F ? 20.0F : 1.0F);
      offer({at, height, step.cost + cost, wound, heading, index});
    }
  }
  return {};
}

}  // namespace upland
