#include "kernels/resample.hpp"
#include "works/layout.hpp"

namespace upland {

std::vector<Surroundings::Spot> Surroundings::spots(const Path& line, double length) const {
  constexpr double kCells = 24.0;
  // A very long line is read less closely.
  const double fine = std::ldexp(spacing, static_cast<int>(std::log2(std::max(length / (4000.0 * spacing), 1.0))));
  std::vector<Spot> found;
  for (std::size_t from = 0, to = 0; from < line.size(); from = to) {
    const auto cell_at = [&](glm::dvec2 at) {
      return !detailed ? fine : detailed->holds(at.x, at.y) ? spacing : std::max(fine, extent / kVastCells);
    };
    const double cell = cell_at(line[from]);
    Bounds bounds;
    for (; to < line.size() && cell_at(line[to]) == cell && bounds.with(bounds_of({line[to]})).longer() < kCells * cell;
         ++to)
      bounds = bounds.with(bounds_of({line[to]}));
    const Patch patch = land.sample(bounds.window(cell, 1));
    for (std::size_t i = from; i < to; ++i) {
      const glm::ivec2 near = glm::round((line[i] - glm::dvec2(patch.window.x(0), patch.window.y(0))) / cell);
      const float ground = value_at(patch.heights, patch.window, line[i]);
      const float standing = patch.water(near.x, near.y);
      const Current river = patch.currents.empty() ? Current{} : patch.currents(near.x, near.y);
      const bool is_river = standing <= ground && river.out() < 0.7 * cell;
      found.push_back({ground, standing > ground ? standing : is_river ? river.level : -INFINITY, is_river});
    }
  }
  return found;
}

}  // namespace upland
