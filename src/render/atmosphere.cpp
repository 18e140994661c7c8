#include "render/frame.hpp"

namespace upland {
namespace {

double wrapped(double value, double period) { return value - period * std::floor(value / period); }

void set_daylight(gl::Program& program, const Recipe& recipe) {
  const glm::vec3 sun = sun_direction(recipe);
  const float air_mass = 1.0F / (std::max(sun.y, 0.0F) + 0.06F);
  const float day = smoothstep(0.0F, 0.33F, sun.y);
  const float dusk = mix(0.12F, 1.0F, smoothstep(-0.13F, 0.04F, sun.y));
  program.set("u_sun", sun)
      .set("u_sunlight",
           2.5F * glm::exp(-air_mass * glm::vec3(0.03F, 0.078F, 0.17F)) * smoothstep(-0.03F, 0.02F, sun.y));
  program.set("u_zenith", dusk * mix(glm::vec3(0.05F, 0.09F, 0.22F), glm::vec3(0.06F, 0.18F, 0.52F), day));
  program.set("u_horizon", dusk * mix(glm::vec3(0.3F, 0.27F, 0.36F), glm::vec3(0.46F, 0.6F, 0.8F), day));
  program.set("u_glow", dusk * mix(glm::vec3(1.35F, 0.5F, 0.15F), glm::vec3(0.8F, 0.8F, 0.8F), day));
}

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

glm::vec3 sun_direction(const Recipe& recipe) {
  const float angle = (recipe->view.time - 6.0F) * kPi / 12.0F;
  return {std::cos(angle), 0.82F * std::sin(angle), 0.5724F * std::sin(angle)};
}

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
  // A camera opens up for a low sun, and stops down for a high one.
  const float sun = sun_direction(recipe).y;
  const float low_sun = mix(1.7F, 1.0F, smoothstep(0.0F, 0.4F, sun)) * mix(1.0F, 0.72F, smoothstep(0.35F, 0.85F, sun));
  program.set("u_air", glm::vec4(recipe->view.haze / depth, 60.0 * square(recipe->view.fog) / recipe.extent(),
                                 tiling.block ? 10.0 * recipe.extent() : tiling.view_distance,
                                 low_sun * std::exp2(recipe->view.exposure)));
  const double lift = recipe->view.cloud_height * dry.span();
  const double pattern = std::max(22.0 * lift, 9000.0);
  program.set("u_clouds", glm::vec4(recipe->view.clouds ? recipe->view.cloud_cover : 0.0, dry.low + lift,
                                    0.016 * pattern, 1.0 / pattern));
  program.set("u_cloud_shift", glm::vec2(wrapped((eye.x - 14.0 * frame.time) / pattern, 1.0),
                                         wrapped((eye.z - 5.0 * frame.time) / pattern, 1.0)));
  // The more samples make up a picture, the finer the patterns that each may read.
  program.set("u_sharpness", frame.sample > 1 ? -1.7F : -1.0F);
  program.set("u_sample", static_cast<float>(wrapped(0.618034 * frame.sample, 1.0)));
  program.set("u_cloud_steps", frame.quality == Quality::kHigh ? 40 : 24);
  program.set("u_shading", glm::vec2(recipe->view.shadows ? 1 : 0, recipe->view.occlusion ? 1 : 0));
  set_daylight(program, recipe);
  set_waves(program, frame);
}

}  // namespace upland
