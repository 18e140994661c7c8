#pragma once

#include <functional>
#include <optional>

#include "scene/camera.hpp"
#include "water/course.hpp"

/// How the viewer moves: around the model, and through the world.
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

/// The ground's height at a place east and south of the origin.
using GroundHeight = std::function<double(double, double)>;

/// Where a ray first meets the ground within `reach`.
std::optional<glm::dvec3> hit_ground(glm::dvec3 from, glm::dvec3 ray, double reach, const GroundHeight& ground);

/// Turns the camera about the point `distance` ahead of it.
void orbit(Camera& camera, double distance, double yaw_change, double pitch_change);

enum class Gait { kFly, kWalk, kAutopilot, kRiver };

struct Pilot {
  static constexpr double kEyeHeight = 1.7;

  Gait gait = Gait::kFly;
  double speed = 300.0;  // In flight, in metres a second.
  glm::dvec3 velocity{};
  std::optional<glm::dvec2> boundary;  // How far east or west, and north or south, the viewer may go.
  double sea_level = 0.0;
  RiverFlight river;  // For Gait::kRiver, which ends when it does.

  [[nodiscard]] bool steers_itself() const { return gait == Gait::kAutopilot || gait == Gait::kRiver; }

  /// `push` runs from -1 to 1 to the right, up and ahead, or further to hurry.
  void advance(Camera& camera, glm::dvec3 push, double seconds, const GroundHeight& ground);
};

}  // namespace upland
