#include "render/tree_shadows.hpp"

#include "render/frame.hpp"

namespace upland {
namespace {

constexpr double kWidth = 1024.0;
/// The map moves in whole steps, so that its texels stay on the same ground.
constexpr double kStep = kWidth / 8.0;

/// Shadows fade out with the distance from here.
glm::dvec2 middle_of(const Camera& camera) {
  const glm::dvec3 ahead = camera.eye + 0.25 * kWidth * camera.forward();
  return {ahead.x, ahead.z};
}

}  // namespace

TreeShadows::TreeShadows(Quality quality)
    : map_(quality == Quality::kHigh ? Size{2048, 2048} : Size{1024, 1024}, {GL_RG8, true}),
      program_("tree_shadow.vert", "tree_shadow.frag") {}

void TreeShadows::update(const Frame& frame, std::span<const Forest> forests, const gl::Texture& noise,
                         DrawCounts& counts) {
  Subject subject{glm::round(middle_of(frame.camera) / kStep) * kStep - 0.5 * kWidth, sun_direction(frame.recipe)};
  const auto casts = [&](const Box& box) {
    return frame.recipe->view.shadows && box.high.x > subject.corner.x && box.high.z > subject.corner.y &&
           box.low.x < subject.corner.x + kWidth && box.low.z < subject.corner.y + kWidth;
  };
  Forest::Blocks blocks;
  for (const Forest& forest : forests) {
    for (const Forest::Block* block : forest.nearest_first(frame.camera.eye, casts)) blocks.push_back(block);
  }
  for (const Forest::Block* block : blocks)
    subject.trees += digest_of(block->made_from, block->box.low.x, block->box.low.z);
  if (std::exchange(subject_, subject) == subject || blocks.empty()) return;

  framebuffer_.draw_into(map_);
  glClearColor(0.0F, 0.0F, 0.0F, 0.0F);
  glClear(GL_COLOR_BUFFER_BIT);
  glEnable(GL_BLEND);
  glBlendEquation(GL_MAX);
  program_.use().set("u_sun", subject.sun).set("u_width", static_cast<float>(kWidth)).set("u_noise", noise);
  Forest::draw(blocks, program_, subject.corner, counts);
  glBlendEquation(GL_FUNC_ADD);
  glDisable(GL_BLEND);
}

void TreeShadows::bind(gl::Program& program, const Frame& frame) const {
  const glm::dvec2 eye(frame.camera.eye.x, frame.camera.eye.z);
  program.set("u_tree_shade", map_)
      .set("u_tree_shade_map", glm::vec3(subject_.corner - eye, 1.0 / kWidth))
      .set("u_tree_shade_circle",
           glm::vec3(middle_of(frame.camera) - eye, subject_.trees == 0 ? 0.0 : 0.5 * (kWidth - kStep)));
}

}  // namespace upland
