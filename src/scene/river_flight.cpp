#include "scene/pilot.hpp"

namespace upland {

RiverFlight::RiverFlight(std::vector<Station> way) : way_(std::move(way)) {
  for (std::size_t i = 0; i < way_.size(); ++i)
    lengths_.push_back(i == 0 ? 0.0 : lengths_.back() + glm::distance(way_[i - 1].at, way_[i].at) + 1e-3);
}

Station RiverFlight::station_after(double metres) const {
  const auto next =
      static_cast<std::size_t>(std::upper_bound(lengths_.begin(), lengths_.end(), metres) - lengths_.begin());
  if (next == 0 || next == way_.size()) return next == 0 ? way_.front() : way_.back();
  return between(way_[next - 1], way_[next], (metres - lengths_[next - 1]) / (lengths_[next] - lengths_[next - 1]));
}

glm::dvec3 RiverFlight::steer(Camera& camera, double speed, double seconds,
                              const std::function<double(double, double)>& ground) {
  if (has_arrived()) return {};
  const Station here = station_after(done_);
  const double pace = speed * std::clamp(0.2 + here.width / 80.0, 0.2, 1.0);
  const double height = 25.0 + 1.5 * here.width + 0.4 * pace;
  // The mean of a stretch rounds off the valley's corners.
  glm::dvec3 over(0.0);
  for (const double side : {-1.0, -0.5, 0.0, 0.5, 1.0}) {
    const Station near = station_after(done_ + side * height);
    over += 0.2 * glm::dvec3(near.at.x, near.level + height, near.at.y);
  }
  const glm::dvec3 gap = over - camera.eye;
  const double behind = glm::length(gap);
  for (const double share : {0.0, 0.25, 0.5, 1.0}) {
    const glm::dvec3 passed = camera.eye + gap * (share * std::min(3.0 * speed / (behind + 1e-6), 1.0));
    over.y = std::max(over.y, ground(passed.x, passed.z) + 0.6 * height);
  }
  // It waits for a viewer who is still on the way to it.
  done_ += pace * seconds *
           smoothstep(4.0F, 2.0F, static_cast<float>(glm::length(glm::dvec2(gap.x, gap.z)) / (pace + height)));
  const Station ahead = station_after(done_ + 3.5 * height);
  const glm::dvec3 sight = glm::dvec3(ahead.at.x, ahead.level, ahead.at.y) - camera.eye;
  const double ease = 1.0 - std::exp(-seconds / 0.9);
  if (metres_left() > height) {
    camera.yaw += ease * std::remainder(glm::degrees(std::atan2(sight.x, -sight.z)) - camera.yaw, 360.0);
    const double dip = glm::degrees(std::atan2(sight.y, glm::length(glm::dvec2(sight.x, sight.z))));
    camera.pitch += ease * (std::clamp(dip + 3.0, -35.0, -5.0) - camera.pitch);
  }
  const glm::dvec3 wanted = over - camera.eye;
  return wanted * std::min(1.0, 3.0 * speed / (glm::length(wanted) + 1e-6));
}

}  // namespace upland
