#include "render/prop_models.hpp"

namespace upland {
namespace {

constexpr int kKinds = kPropNames.size();
constexpr int kCardRows = 8;

gl::Texture make_spray_texture() {
  const Picture sprays = draw_sprays();
  return {sprays.size(), {.smooth = true, .tiled = true}, sprays.data()};
}

}  // namespace

gl::Program& set_kinds(gl::Program& program) {
  std::array<glm::vec4, kKinds> outlines{};
  for (int kind = 0; kind < kKinds; ++kind) outlines[kind] = prop_outline(static_cast<Prop>(kind));
  return program.set("u_kinds", outlines);
}

PropModels::PropModels(int card_side)
    : sprays_(make_spray_texture()),
      cards_({kKinds * card_side, kCardRows * card_side}, {.smooth = true, .tiled = true}) {
  std::vector<PropVertex> triangles;
  for (int kind = 0; kind < kKinds; ++kind) {
    build_prop(static_cast<Prop>(kind), triangles);
    starts_[kind + 1] = static_cast<int>(triangles.size());
  }
  glBindVertexArray(array_.name());
  gl::fill_buffer(GL_ARRAY_BUFFER, vertices_, triangles, GL_STATIC_DRAW);
  gl::use_attributes(0, 3, gl::Per::kVertex);
  draw_cards();
  glBindBuffer(GL_ARRAY_BUFFER, instances_.name());
  gl::use_attributes(3, 2, gl::Per::kInstance);
  glBindVertexArray(0);
}

void PropModels::draw_cards() const {
  const gl::Framebuffer framebuffer;
  const gl::Renderbuffer depths;
  framebuffer.draw_into(cards_);
  glBindRenderbuffer(GL_RENDERBUFFER, depths.name());
  glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, cards_.size().width, cards_.size().height);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depths.name());
  glClearColor(0.0F, 0.0F, 0.0F, 0.0F);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glEnable(GL_DEPTH_TEST);
  gl::Program program("prop_atlas.vert", "prop_atlas.frag");
  program.use().set("u_sprays", sprays_);
  for (int kind = 0; kind < kKinds; ++kind) {
    program.set("u_kind", glm::vec2(kind, prop_outline(static_cast<Prop>(kind)).x));
    glDrawArraysInstanced(GL_TRIANGLES, starts_[kind], starts_[kind + 1] - starts_[kind], kCardRows);
  }
  glDisable(GL_DEPTH_TEST);
  glBindTexture(GL_TEXTURE_2D, cards_.name());
  glGenerateMipmap(GL_TEXTURE_2D);
  // Any smaller, and neighbouring cards would run together.
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL,
                  static_cast<int>(std::log2(cards_.size().height / kCardRows)) - 3);
}

void PropModels::draw(const std::vector<PackedProp>& props, gl::Program& program, DrawCounts& counts) const {
  set_kinds(program).set("u_sprays", sprays_);
  glBindVertexArray(array_.name());
  std::vector<PackedProp> own;
  for (int kind = 0; kind < kKinds; ++kind) {
    own.clear();
    std::copy_if(props.begin(), props.end(), std::back_inserter(own),
                 [kind](const PackedProp& prop) { return static_cast<int>(prop.kind) == kind; });
    if (own.empty()) continue;
    const int vertices = starts_[kind + 1] - starts_[kind];
    gl::fill_buffer(GL_ARRAY_BUFFER, instances_, own, GL_STREAM_DRAW);
    glDrawArraysInstanced(GL_TRIANGLES, starts_[kind], vertices, static_cast<GLsizei>(own.size()));
    counts.triangles += vertices / 3 * static_cast<int>(own.size());
    ++counts.draw_calls;
  }
  glBindVertexArray(0);
}

}  // namespace upland
