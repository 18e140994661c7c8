#pragma once

#include "assets/view_assets.hpp"
#include "render/frame.hpp"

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

/// A mesh on the GPU, for shaders/prop.vert.
class InstancedMesh {
 public:
  explicit InstancedMesh(const Triangles& triangles);
  void draw(const std::vector<PackedProp>& instances, DrawCounts& counts) const;

 private:
  gl::VertexArray array_;
  gl::Buffer vertices_, instances_;
  int count_;
};

/// Each kind's meshes, and the cards that stand in for them from afar.
class PropModels {
 public:
  explicit PropModels(const ViewAssets& assets);

  [[nodiscard]] const gl::Texture& cards() const { return cards_; }
  /// With a program of shaders/prop.vert in use. detail(prop) chooses each one's mesh.
  void draw(const std::vector<PackedProp>& props, const std::function<int(const PackedProp&)>& detail,
            DrawCounts& counts) const;

 private:
  gl::Texture cards_;
  std::vector<InstancedMesh> meshes_;  // As ViewAssets::props.
};

/// The bridges of the works on view.
class BridgeModels {
 public:
  void update(const Works* works);
  /// Identifies them. It is 0 while there are none.
  [[nodiscard]] std::uint64_t id() const { return models_.empty() ? 0 : id_; }
  /// Those that come within `reach`, with a program of shaders/prop.vert in use. Its positions count from `origin`.
  void draw(glm::dvec2 origin, double reach, DrawCounts& counts) const;

 private:
  struct Model {
    Bounds bounds;
    InstancedMesh mesh;  // From their north-west corner.
  };
  std::uint64_t id_ = 0;
  std::vector<Model> models_;
};

}  // namespace upland
