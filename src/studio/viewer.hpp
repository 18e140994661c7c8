#pragma once

#include "scene/pilot.hpp"
#include "studio/scenery.hpp"

namespace upland {

/// Where the user is and how they move: orbiting the model, or travelling through the world.
class Viewer {
 public:
  explicit Viewer(const Scenery& scenery) : scenery_(scenery) {}

  /// Call once the scenery is up to date.
  void update(double seconds, Size picture);

  void set_flying(bool flying);
  [[nodiscard]] bool is_flying() const { return is_flying_; }
  /// Frames the whole model, once the terrain after this one is shown if `next` is set.
  void frame_model(bool next = false) { reframe_after_ = next && scenery_.terrain() ? scenery_.terrain()->id : 0; }
  /// A position past the end of the world is an Error.
  void place(const Camera& placed);
  /// Arrives high enough to clear most of the land.
  void travel_to(double x, double y);

  void turn(glm::dvec2 pixels);
  void pan(glm::dvec2 pixels);
  /// Towards the ground under `pixel`, by a `factor` of the distance. In flight it changes speed.
  void zoom(double factor, glm::dvec2 pixel);
  [[nodiscard]] std::optional<glm::dvec3> pick(glm::dvec2 pixel) const;

  [[nodiscard]] bool is_moving() const {
    return is_flying_ && !is_held &&
           (pilot.velocity != glm::dvec3(0.0) || push != glm::dvec3(0.0) || pilot.steers_itself());
  }
  /// How far ahead the point is that the model view turns about.
  [[nodiscard]] double focus() const { return focus_; }

  bool is_held = false;  // Stands still, whatever the pilot is doing.
  Camera camera;
  Pilot pilot;
  glm::dvec3 push{};  // See Pilot::advance().

 private:
  [[nodiscard]] GroundHeight ground() const;
  void look_at_model();

  const Scenery& scenery_;
  Size picture_ = {1, 1};
  bool is_flying_ = false;
  Camera orbit_camera_;
  double focus_ = 1.0;
  double extent_ = 0.0;
  std::optional<std::uint64_t> reframe_after_ = 0;
};

}  // namespace upland
