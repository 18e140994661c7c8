#pragma once

#include <functional>

#include "scene/camera.hpp"
#include "water/course.hpp"

namespace upland {

/// A flight down a way that way_down() has found.
class RiverFlight {
 public:
  RiverFlight() = default;
  explicit RiverFlight(std::vector<Station> way);

  /// Turns the camera, and returns the velocity that it should have. It flies at `speed` over a large river, and more
  /// slowly over a brook.
  glm::dvec3 steer(Camera& camera, double speed, double seconds, const std::function<double(double, double)>& ground);

  [[nodiscard]] bool has_arrived() const { return lengths_.empty() || done_ >= lengths_.back(); }
  [[nodiscard]] double metres_left() const { return has_arrived() ? 0.0 : lengths_.back() - done_; }

 private:
  [[nodiscard]] Station station_after(double metres) const;

  std::vector<Station> way_;
  std::vector<double> lengths_;  // From the start to each station.
  double done_ = 0.0;
};

}  // namespace upland
