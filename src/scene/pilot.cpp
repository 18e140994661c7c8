#include "scene/pilot.hpp"

#include "core/limits.hpp"

namespace upland {
namespace {

/// The share of a gap that is closed in `seconds` at a time constant of `lag`.
double eased(double seconds, double lag) { return 1.0 - std::exp(-seconds / lag); }

/// Steers towards the lower ground ahead, and returns a velocity that clears it.
glm::dvec3 steer_along_valleys(Camera& camera, const Pilot& pilot, double seconds, const GroundHeight& ground) {
  const auto highest_towards = [&](double turn) {
    const glm::dvec3 heading = Camera{{}, camera.yaw + turn}.forward();
    double highest = pilot.sea_level;
    for (int step = 0; step <= 8; ++step)
      highest = std::max(highest, ground(camera.eye.x + heading.x * pilot.speed * 0.6 * step,
                                         camera.eye.z + heading.z * pilot.speed * 0.6 * step));
    return highest;
  };
  camera.yaw +=
      std::clamp(40.0 * (highest_towards(-22.0) - highest_towards(22.0)) / pilot.speed, -12.0, 12.0) * seconds;
  if (pilot.boundary &&
      glm::any(glm::greaterThan(glm::abs(glm::dvec2(camera.eye.x, camera.eye.z)), 0.85 * *pilot.boundary)) &&
      glm::dot(camera.forward(), camera.eye * glm::dvec3(1, 0, 1)) > 0.0)
    camera.yaw += 45.0 * seconds;
  camera.pitch += (-9.0 - camera.pitch) * eased(seconds, 2.0);
  const double climb = (highest_towards(0.0) + 0.6 * pilot.speed + 15.0 - camera.eye.y) / 2.5;
  return Camera{{}, camera.yaw}.forward() * pilot.speed + glm::dvec3(0.0, std::max(climb, -0.25 * pilot.speed), 0.0);
}

}  // namespace

std::optional<glm::dvec3> hit_ground(glm::dvec3 from, glm::dvec3 ray, double reach, const GroundHeight& ground) {
  const auto clearance = [&](double along) {
    return from.y + ray.y * along - ground(from.x + ray.x * along, from.z + ray.z * along);
  };
  double before = 0.0;
  double after = 0.0;
  for (double above = clearance(0.0); above > 0.0; above = clearance(after)) {
    if (after > reach) return std::nullopt;
    before = after;
    after += std::max({0.3 * std::min(above, 0.02 * reach), 0.003 * after, 1e-6 * reach});
  }
  for (int halving = 0; halving < 16; ++halving)
    (clearance(0.5 * (before + after)) > 0.0 ? before : after) = 0.5 * (before + after);
  return from + ray * after;
}

void orbit(Camera& camera, double distance, double yaw_change, double pitch_change) {
  const glm::dvec3 pivot = camera.eye + camera.forward() * distance;
  camera.yaw = std::fmod(camera.yaw + yaw_change + 360.0, 360.0);
  camera.pitch = std::clamp(camera.pitch + pitch_change, -90.0, std::max(camera.pitch, -2.0));
  camera.eye = pivot - camera.forward() * distance;
}

void Pilot::advance(Camera& camera, glm::dvec3 push, double seconds, const GroundHeight& ground) {
  constexpr double kWalkingSpeed = 5.0;
  glm::dvec3 wanted = (camera.right() * push.x + glm::dvec3(0.0, push.y, 0.0) + camera.forward() * push.z) * speed;
  if (gait == Gait::kWalk)
    wanted = (camera.right() * push.x + Camera{{}, camera.yaw}.forward() * push.z) * kWalkingSpeed;
  if (gait == Gait::kAutopilot) wanted = steer_along_valleys(camera, *this, seconds, ground);
  if (gait == Gait::kRiver) wanted = river.steer(camera, speed, seconds, ground);
  if (gait == Gait::kRiver && river.has_arrived()) gait = Gait::kFly;
  velocity += (wanted - velocity) * eased(seconds, gait == Gait::kAutopilot ? 0.8 : 0.15);
  if (wanted == glm::dvec3(0.0) && glm::length(velocity) < 0.004 * speed) velocity = {};
  camera.eye += velocity * seconds;
  const glm::dvec2 limit = boundary.value_or(glm::dvec2(limits::kMaxWorldMetres));
  camera.eye = glm::clamp(camera.eye, glm::dvec3(-limit.x, -1e6, -limit.y), glm::dvec3(limit.x, 1e7, limit.y));
  const double standing = ground(camera.eye.x, camera.eye.z) + kEyeHeight;
  camera.eye.y = gait == Gait::kWalk ? standing : std::max(camera.eye.y, standing);
}

}  // namespace upland
