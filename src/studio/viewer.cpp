#include "studio/viewer.hpp"

#include "works/bridges.hpp"

namespace upland {
namespace {

constexpr double kModelFieldOfView = 38.0;
constexpr double kFlightFieldOfView = 55.0;

}  // namespace

GroundHeight Viewer::ground() const {
  return [this](double x, double y) {
    const double ground = scenery_.ground(x, y);
    const Works* works = scenery_.is_ready() ? scenery_.terrain()->works.get() : nullptr;
    const std::optional<float> deck = works != nullptr ? deck_height(*works, {x, y}) : std::nullopt;
    // A viewer who is lower than a deck passes under it.
    return deck && camera.eye.y > *deck ? std::max<double>(ground, *deck) : ground;
  };
}

void Viewer::look_at_model() {
  const Range dry = scenery_.project().recipe.dry_range();
  const double aspect = std::clamp(1.0 * picture_.width / picture_.height, 1.0, 1.45);
  Camera framed{{}, 28.0, -31.0, kModelFieldOfView};
  focus_ = 2.3 * std::max(extent_, 1.5 * dry.span()) / aspect;
  framed.eye = glm::dvec3(0.0, dry.low + 0.2 * dry.span() - 0.1 * extent_, 0.0) - framed.forward() * focus_ +
               framed.right() * (0.03 * extent_);
  (is_flying_ ? orbit_camera_ : camera) = framed;
}

void Viewer::update(double seconds, Size picture) {
  picture_ = picture;
  if (!scenery_.is_ready()) return;
  const Recipe& recipe = scenery_.project().recipe;
  if (const double scale = recipe.extent() / std::exchange(extent_, recipe.extent());
      scale != 1.0 && std::isfinite(scale)) {
    for (Camera* scaled : {&camera, &orbit_camera_})
      scaled->eye = glm::clamp(
          (scaled->eye - glm::dvec3(0, recipe.dry_range().low, 0)) * scale + glm::dvec3(0, recipe.dry_range().low, 0),
          -limits::kMaxWorldMetres, limits::kMaxWorldMetres);
    focus_ *= scale;
  }
  if (reframe_after_ && *reframe_after_ != scenery_.terrain()->id) {
    look_at_model();
    reframe_after_.reset();
  }
  camera.field_of_view = is_flying_ ? kFlightFieldOfView : kModelFieldOfView;
  if (!is_flying_) {
    camera.eye.y = std::max(camera.eye.y,
                            scenery_.ground(camera.eye.x, camera.eye.z) + std::min(Pilot::kEyeHeight, 0.005 * extent_));
    return;
  }
  const Window outline = Window::centred(recipe.size(), extent_);
  pilot.boundary = recipe->world.beyond == "boundary" ? std::optional(-glm::dvec2(outline.origin_x, outline.origin_y))
                                                      : std::nullopt;
  pilot.sea_level = recipe.sea_level();
  // Coarse stand-ins lie above the true floor of a valley, and must not lift a viewer who was put there.
  if (!is_held && (is_moving() || scenery_.pending() == 0)) pilot.advance(camera, push, seconds, ground());
}

void Viewer::set_flying(bool flying) {
  if (std::exchange(is_flying_, flying) == flying) return;
  pilot = {.speed = pilot.speed};
  push = {};
  if (!flying) {
    camera = orbit_camera_;
    return;
  }
  orbit_camera_ = camera;
  if (!scenery_.is_ready() || focus_ < 0.5 * extent_) return;
  // From far off, take off low over the near side of the model, facing the same way.
  const Range dry = scenery_.project().recipe.dry_range();
  camera.pitch = -6.0;
  camera.eye = Camera{{}, camera.yaw}.forward() * (-0.36 * extent_);
  camera.eye.y = dry.low + 0.7 * dry.span();
  // High enough to see over whatever lies just ahead.
  for (int step = 0; step < 12; ++step) {
    const glm::dvec3 ahead = camera.eye + Camera{{}, camera.yaw}.forward() * (0.02 * step * extent_);
    camera.eye.y = std::max(camera.eye.y, scenery_.ground(ahead.x, ahead.z) + (0.36 - 0.03 * step) * dry.span());
  }
}

void Viewer::place(const Camera& placed) {
  if (!std::isfinite(placed.eye.x + placed.eye.y + placed.eye.z + placed.yaw + placed.pitch))
    throw Error("A camera's x, y, height, yaw and pitch must be numbers.");
  if (std::max(std::abs(placed.eye.x), std::abs(placed.eye.z)) > limits::kMaxWorldMetres)
    throw Error("That place is past the end of the world, which is 2^40 m from the origin.");
  if (std::abs(placed.eye.y) > 1e7 || std::abs(placed.pitch) > 90.0)
    throw Error("A camera's height is at most 10,000 km, and its pitch runs from -90 to 90.");
  camera = placed;
  pilot.velocity = {};
  if (pilot.gait == Gait::kRiver) pilot.gait = Gait::kFly;
  reframe_after_.reset();
  if (is_flying_ || !scenery_.is_ready()) return;
  const std::optional<glm::dvec3> ahead = pick(0.5 * glm::dvec2(picture_.width, picture_.height));
  focus_ = std::max(ahead ? glm::distance(*ahead, camera.eye) : 0.25 * extent_, 1e-3 * extent_);
}

void Viewer::travel_to(double x, double y) {
  Camera moved = camera;
  moved.eye = {x, std::max<double>(camera.eye.y, scenery_.project().recipe.bounds().high), y};
  place(moved);
}

void Viewer::turn(glm::dvec2 pixels) {
  if (!is_flying_) return orbit(camera, focus_, 0.28 * pixels.x, -0.28 * pixels.y);
  camera.yaw = std::fmod(camera.yaw + 0.16 * pixels.x + 360.0, 360.0);
  camera.pitch = std::clamp(camera.pitch - 0.16 * pixels.y, -89.0, 89.0);
}

void Viewer::pan(glm::dvec2 pixels) {
  const double metres = is_flying_ ? 0.01 * pilot.speed : focus_ / camera.pixels_per_radian(picture_);
  camera.eye +=
      (Camera{{}, camera.yaw}.forward() * pixels.y / std::max(-camera.forward().y, 0.4) - camera.right() * pixels.x) *
      metres;
}

void Viewer::zoom(double factor, glm::dvec2 pixel) {
  if (is_flying_) {
    pilot.speed = std::clamp(pilot.speed / factor, 2.0, 20000.0);
    return;
  }
  const glm::dvec3 target = pick(pixel).value_or(camera.eye + camera.forward() * focus_);
  const double distance = glm::distance(target, camera.eye);
  factor = std::clamp(factor, std::min(0.002 * extent_ / distance, 1.0), std::max(6.0 * extent_ / focus_, 1.0));
  camera.eye = glm::mix(target, camera.eye, factor);
  focus_ = std::max(mix(focus_, distance, 0.3) * factor, 1e-3 * extent_);
}

std::optional<glm::dvec3> Viewer::pick(glm::dvec2 pixel) const {
  if (!scenery_.is_ready()) return std::nullopt;
  const Tiling& tiling = scenery_.tiling();
  const std::optional<glm::dvec3> hit =
      hit_ground(camera.eye, camera.ray(picture_, pixel),
                 tiling.block ? glm::length(camera.eye) + 2.0 * extent_ : tiling.view_distance, ground());
  if (hit && tiling.block && (std::abs(hit->x) > 0.55 * extent_ || std::abs(hit->z) > 0.55 * extent_))
    return std::nullopt;
  return hit;
}

}  // namespace upland
