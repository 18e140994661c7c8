#include "assets/daylight.hpp"
#include "render/frame.hpp"

namespace upland {
namespace {

double wrapped(double value, double period) { return value - period * std::floor(value / period); }

void set_waves(gl::Program& program, const Frame& frame) {
  const Recipe& recipe = frame.recipe;
  const double wavenumber = 2.0 * std::numbers::pi / recipe->view.wave_length;
  const double time = frame.time * recipe->view.wave_speed;
  // The directions of swell() in view.glsl. Phases are taken at the eye, in doubles, so waves stay put anywhere.
  const glm::dvec4 east(0.94F, 1.05F, 2.2F, -0.6F);
  const glm::dvec4 south(0.34F, -1.1F, 1.5F, 3.9F);
  const glm::dvec4 phases = (east * frame.camera.eye.x + south * frame.camera.eye.z) * wavenumber -
                            glm::sqrt(9.81 * wavenumber * glm::sqrt(east * east + south * south)) * time;
  program.set("u_wave_phases", glm::vec4(glm::mod(phases, 2.0 * std::numbers::pi)))
      .set("u_time", static_cast<float>(wrapped(time, 10000.0)));
  program.set("u_waves", glm::vec3(wave_height(recipe), wavenumber, recipe->view.wave_height));
}

}  // namespace

bool is_underwater(const Frame& frame, const Tiling& tiling) {
  return !tiling.block && frame.recipe->view.water && frame.camera.eye.y < frame.recipe.sea_level();
}

void set_atmosphere(gl::Program& program, const Frame& frame, const Tiling& tiling) {
  const Recipe& recipe = frame.recipe;
  const glm::dvec3 eye = frame.camera.eye;
  const Range dry = recipe.dry_range();
  program.set("u_eye_height", static_cast<float>(eye.y))
      .set("u_eye_wrapped", glm::vec2(wrapped(eye.x, 4096.0), wrapped(eye.z, 4096.0)));
  program.set("u_pixel_angle", static_cast<float>(1.0 / frame.camera.pixels_per_radian(frame.size)))
      .set("u_sea_level", recipe.sea_level())
      .set("u_dry", glm::vec2(dry.low, dry.span()));
  program.set("u_block", tiling.block ? 1 : 0)
      .set("u_water", recipe->view.water ? 1 : 0)
      .set("u_underwater", is_underwater(frame, tiling) ? 1 : 0)
      .set("u_sky", recipe->view.sky ? 1 : 0)
      .set("u_tone_mapping", recipe->view.tone_mapping ? 1 : 0);
  const double depth = tiling.block ? 14.0 * recipe.extent() : 0.8 * tiling.view_distance;
  const Daylight light(recipe);
  program.set("u_sun", light.sun)
      .set("u_sunlight", light.sunlight)
      .set("u_zenith", light.zenith)
      .set("u_horizon", light.horizon)
      .set("u_glow", light.glow);
  program.set("u_air", glm::vec4(recipe->view.haze / depth, 60.0 * square(recipe->view.fog) / recipe.extent(),
                                 tiling.block ? 10.0 * recipe.extent() : tiling.view_distance, light.exposure));
  const auto [cover, base, pattern] = Clouds(recipe);
  program.set("u_clouds", glm::vec4(cover, base, 0.016 * pattern, 1.0 / pattern));
  program.set("u_cloud_shift", glm::vec2(wrapped((eye.x - 14.0 * frame.time) / pattern, 1.0),
                                         wrapped((eye.z - 5.0 * frame.time) / pattern, 1.0)));
  // The more samples make up a picture, the finer the patterns that each may read.
  program.set("u_sharpness", frame.sample > 1 ? -1.7F : -1.0F);
  program.set("u_sample", static_cast<float>(wrapped(0.618034 * frame.sample, 1.0)));
  program.set("u_cloud_steps", frame.quality == Quality::kHigh ? 40 : 24);
  program.set("u_shading", glm::vec2(recipe->view.shadows ? 1 : 0, recipe->view.occlusion ? 1 : 0));
  set_waves(program, frame);
}

}  // namespace upland
