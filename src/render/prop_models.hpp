#pragma once

#include "render/frame.hpp"
#include "render/prop_shapes.hpp"

namespace upland {

/// A prop as shaders/props.glsl unpacks it.
struct PackedProp {
  glm::vec3 foot;
  float height;
  glm::vec3 colour;
  float kind;  // With its variety as the fraction.
};

/// Tells a program that includes shaders/props.glsl each kind's outline.
gl::Program& set_kinds(gl::Program& program);

/// Each kind's mesh, and the cards that stand in for it from afar. They are pictures of that mesh, so the two match.
class PropModels {
 public:
  /// It leaves another framebuffer bound.
  explicit PropModels(int card_side);

  [[nodiscard]] const gl::Texture& cards() const { return cards_; }
  /// With `program` in use.
  void draw(const std::vector<PackedProp>& props, gl::Program& program, DrawCounts& counts) const;

 private:
  void draw_cards() const;

  gl::Texture sprays_, cards_;
  gl::VertexArray array_;
  gl::Buffer vertices_, instances_;
  std::array<int, kPropNames.size() + 1> starts_{};  // Of each kind's vertices.
};

}  // namespace upland
