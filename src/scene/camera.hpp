#pragma once

#include <array>
#include <glm/glm.hpp>

#include "core/grid.hpp"

namespace upland {

/// Metres east (x), up (y) and south (z). Yaw is degrees clockwise from north, and pitch degrees above level.
struct Camera {
  glm::dvec3 eye{};
  double yaw = 0.0;
  double pitch = 0.0;
  double field_of_view = 50.0;  // Across the shorter side of the picture.

  [[nodiscard]] glm::dvec3 forward() const;
  [[nodiscard]] glm::dvec3 right() const;
  [[nodiscard]] double pixels_per_radian(Size picture) const;
  /// Through a point of the picture, in pixels from its top left.
  [[nodiscard]] glm::dvec3 ray(Size picture, glm::dvec2 pixel) const;
  /// For positions taken from the eye, which keeps floats exact anywhere in the world.
  [[nodiscard]] glm::mat4 view_projection(Size picture, float near, float far) const;
  bool operator==(const Camera&) const = default;
};

struct Box {
  glm::dvec3 low, high;

  [[nodiscard]] double distance_to(glm::dvec3 point) const { return glm::length(glm::clamp(point, low, high) - point); }
};

/// The four sides of what a camera sees.
class Frustum {
 public:
  enum class Overlap { kOutside, kPartly, kInside };

  Frustum(const Camera& camera, Size picture);
  /// By the box's corners nearest to and farthest from each side.
  [[nodiscard]] Overlap test(const Box& box) const;

 private:
  glm::dvec3 eye_;
  std::array<glm::dvec3, 4> inward_{};
};

}  // namespace upland
