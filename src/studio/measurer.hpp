#pragma once

#include "render/frame.hpp"
#include "studio/gallery.hpp"
#include "studio/scenery.hpp"

namespace upland {

/// The tools for knowing the ground. They are no part of the project. Positions are metres east and south.
class Measurer {
 public:
  enum class Tool { kNone, kRuler, kFigure, kReach };
  static constexpr double kFigureHeight = 1.8;

  Measurer(const Scenery& scenery, Gallery& gallery) : scenery_(scenery), gallery_(gallery) {}

  /// A click with the tool.
  void place(glm::dvec2 at);

  /// In degrees, over the distance between the model's samples.
  [[nodiscard]] double slope_at(glm::dvec2 at) const;

  /// The ground under the ruler.
  struct Profile {
    std::vector<float> heights;  // At even steps.
    double length = 0.0, over_ground = 0.0, climb = 0.0, descent = 0.0;
    double steepest = 0.0;  // Rise over run.
  };
  /// Empty until the ruler has two points.
  [[nodiscard]] Profile profile() const;

  /// The mask that is on show, or else what can be walked, as a tint. Its picture is null while there is none to show.
  /// `viewer` is where to centre it in the world.
  Overlay overlay(glm::dvec2 viewer);

  Tool tool = Tool::kNone;
  Path ruler;
  std::optional<glm::dvec2> figure, start;
  bool shows_grid = false;
  bool shows_walkable = false;
  std::string mask;             // The one that is on show, if any has this name.
  float steepest_walk = 35.0F;  // In degrees.

 private:
  const Scenery& scenery_;
  Gallery& gallery_;
  Bounds asked_;  // What the newest picture covers.
};

/// The distance between the lines of a grid that has about ten to `span`: 1, 10, 100 m and so on.
inline double grid_step(double span) { return std::pow(10.0, std::round(std::log10(std::max(span / 20.0, 1.0)))); }

}  // namespace upland
