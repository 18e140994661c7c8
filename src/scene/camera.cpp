#include "scene/camera.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace upland {

glm::dvec3 Camera::forward() const {
  const double level = std::cos(glm::radians(pitch));
  return {level * std::sin(glm::radians(yaw)), std::sin(glm::radians(pitch)), -level * std::cos(glm::radians(yaw))};
}

glm::dvec3 Camera::right() const { return {std::cos(glm::radians(yaw)), 0.0, std::sin(glm::radians(yaw))}; }

double Camera::pixels_per_radian(Size picture) const {
  return 0.5 * std::min(picture.width, picture.height) / std::tan(glm::radians(0.5 * field_of_view));
}

glm::dvec3 Camera::ray(Size picture, glm::dvec2 pixel) const {
  return glm::normalize(forward() * pixels_per_radian(picture) + right() * (pixel.x - 0.5 * picture.width) -
                        glm::cross(right(), forward()) * (pixel.y - 0.5 * picture.height));
}

glm::mat4 Camera::view_projection(Size picture, float near, float far) const {
  const auto pixel = static_cast<float>(0.5 * near / pixels_per_radian(picture));
  const glm::vec2 half = glm::vec2(picture.width, picture.height) * pixel;
  return glm::frustum(-half.x, half.x, -half.y, half.y, near, far) *
         glm::lookAt(glm::vec3(0.0F), glm::vec3(forward()), glm::vec3(glm::cross(right(), forward())));
}

Frustum::Frustum(const Camera& camera, Size picture) : eye_(camera.eye) {
  const std::array<glm::dvec2, 4> corners = {
      {{0, 0}, {picture.width, 0}, {picture.width, picture.height}, {0, picture.height}}};
  for (int side = 0; side < 4; ++side)
    inward_[side] = glm::cross(camera.ray(picture, corners[side]), camera.ray(picture, corners[(side + 1) % 4]));
}

Frustum::Overlap Frustum::test(const Box& box) const {
  const glm::dvec3 centre = 0.5 * (box.low + box.high) - eye_;
  const glm::dvec3 half = 0.5 * (box.high - box.low);
  Overlap overlap = Overlap::kInside;
  for (const glm::dvec3& normal : inward_) {
    const double to_corner = glm::dot(glm::abs(normal), half);
    if (glm::dot(normal, centre) + to_corner < 0.0) return Overlap::kOutside;
    if (glm::dot(normal, centre) - to_corner < 0.0) overlap = Overlap::kPartly;
  }
  return overlap;
}

}  // namespace upland
