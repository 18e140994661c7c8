#include "render/prop_shadows.hpp"

#include "assets/daylight.hpp"

namespace upland {
namespace {

enum { kNear, kFar };
constexpr std::array kWidths = {160.0, 1024.0};
/// A map moves by this share of its width at a time, so that its texels stay on the same ground.
constexpr double kStep = 0.125;
/// Along the sun's rays, a map is this many widths deep.
constexpr float kDepth = 4.0F;

/// A map's shadows fade out with the distance from here.
glm::dvec3 focus_of(const Camera& camera, int map) { return camera.eye + 0.25 * kWidths[map] * camera.forward(); }

/// Turns the world so that the sun's rays run along z.
glm::mat3 facing(glm::vec3 sun) {
  const glm::vec3 right = glm::normalize(glm::vec3(sun.z, 0.0F, -sun.x) + 1e-6F);
  return glm::transpose(glm::mat3(right, glm::cross(sun, right), -sun));
}

/// From metres beside a map's middle to its clip space.
glm::mat4 projection(glm::vec3 sun, int map) {
  glm::mat3 turn = facing(sun) * static_cast<float>(2.0 / kWidths[map]);
  for (int axis = 0; axis < 3; ++axis) turn[axis].z /= kDepth;
  return turn;
}

}  // namespace

PropShadows::PropShadows(Quality quality)
    : maps_(quality == Quality::kHigh ? Size{4096, 2048} : Size{2048, 1024}, {GL_DEPTH_COMPONENT16, true}) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, maps_.name(), 0);
}

gl::Program& PropShadows::begin(int map, std::optional<gl::Program>& program, const char* vertex,
                                const char* fragment) {
  const int side = maps_.size().height;
  const Subject& subject = subjects_[map];
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
  glViewport(map * side, 0, side, side);
  glScissor(map * side, 0, side, side);
  glEnable(GL_SCISSOR_TEST);
  glClear(GL_DEPTH_BUFFER_BIT);
  glDisable(GL_SCISSOR_TEST);
  return set_kinds((program ? *program : program.emplace(vertex, fragment, "#define QUALITY 1")).use())
      .set("u_view_projection", projection(subject.sun, map))
      .set("u_eye_height", static_cast<float>(subject.middle.y))
      .set("u_sun", subject.sun);
}

void PropShadows::update(const Frame& frame, const Casters& casters, DrawCounts& counts) {
  const glm::vec3 sun = Daylight(frame.recipe).sun;
  const glm::dmat3 turn = facing(sun);
  glEnable(GL_DEPTH_TEST);
  for (const int map : {kNear, kFar}) {
    const double step = kStep * kWidths[map];
    const double reach = 0.8 * kWidths[map];
    // The inverse, as far out in the world the transpose of a matrix of floats would miss by more than the map's width.
    Subject subject{glm::inverse(turn) * (glm::round(turn * focus_of(frame.camera, map) / step) * step), sun};
    const glm::dvec2 origin(subject.middle.x, subject.middle.z);
    const auto casts = [&](const Box& box) { return box.distance_to(subject.middle) < reach; };
    Forest::Blocks blocks;
    for (const Forest& forest : casters.forests) append(blocks, forest.nearest_first(subject.middle, casts));
    subject.props = map == kNear ? casters.bridges.id() : 0;
    for (const Forest::Block* block : blocks)
      subject.props += digest_of(block->made_from, block->box.low.x, block->box.low.z);
    if (!frame.recipe->view.shadows) subject.props = 0;
    if (std::exchange(subjects_[map], subject) == subject || subject.props == 0) continue;
    if (map == kFar) {
      gl::Program& program = begin(map, cards_, "card_shadow.vert", "card_shadow.frag");
      Forest::draw(blocks, program.set("u_cards", casters.models.cards()), origin, counts);
      continue;
    }
    begin(map, meshes_, "prop.vert", "prop_shadow.frag").set("u_materials", casters.materials);
    const auto detail = [&](const PackedProp&) { return frame.quality == Quality::kHigh ? 0 : 1; };
    casters.models.draw(Forest::props_near(blocks, subject.middle, reach), detail, counts);
    casters.bridges.draw(origin, reach, counts);
  }
  glDisable(GL_DEPTH_TEST);
}

void PropShadows::bind(gl::Program& program, const Frame& frame) const {
  program.set("u_shade", maps_);
  for (const int map : {kNear, kFar}) {
    const Subject& subject = subjects_[map];
    glm::mat4 from_eye = projection(subject.sun, map);
    from_eye[3] = from_eye * glm::vec4(frame.camera.eye - subject.middle, 1.0F);
    const double radius = subject.props == 0 ? 0.0 : 0.5 * (1.0 - kStep) * kWidths[map];
    program.set(map == kNear ? "u_near_shade" : "u_far_shade", from_eye)
        .set(map == kNear ? "u_near_shade_ball" : "u_far_shade_ball",
             glm::vec4(focus_of(frame.camera, map) - frame.camera.eye, radius));
  }
}

}  // namespace upland
