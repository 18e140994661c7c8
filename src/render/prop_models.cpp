#include "render/prop_models.hpp"

#include "assets/bridge_shapes.hpp"
#include "works/bridges.hpp"

namespace upland {

gl::Program& set_kinds(gl::Program& program) {
  std::array<glm::vec4, kPropNames.size()> outlines{};
  for (std::size_t kind = 0; kind < outlines.size(); ++kind) outlines[kind] = prop_outline(static_cast<Prop>(kind));
  return program.set("u_kinds", outlines);
}

InstancedMesh::InstancedMesh(const Triangles& triangles) : count_(static_cast<int>(triangles.size())) {
  glBindVertexArray(array_.name());
  gl::fill_buffer(GL_ARRAY_BUFFER, vertices_, triangles, GL_STATIC_DRAW);
  gl::use_attributes(0, 3, gl::Per::kVertex);
  glBindBuffer(GL_ARRAY_BUFFER, instances_.name());
  gl::use_attributes(3, 2, gl::Per::kInstance);
  glBindVertexArray(0);
}

void InstancedMesh::draw(const std::vector<PackedProp>& instances, DrawCounts& counts) const {
  if (instances.empty()) return;
  glBindVertexArray(array_.name());
  gl::fill_buffer(GL_ARRAY_BUFFER, instances_, instances, GL_STREAM_DRAW);
  glDrawArraysInstanced(GL_TRIANGLES, 0, count_, static_cast<GLsizei>(instances.size()));
  glBindVertexArray(0);
  counts.triangles += count_ / 3 * static_cast<int>(instances.size());
  ++counts.draw_calls;
}

PropModels::PropModels(const ViewAssets& assets)
    : cards_(assets.cards.size(), {.smooth = true, .tiled = true}, assets.cards.data()),
      meshes_(assets.props.begin(), assets.props.end()) {}

void PropModels::draw(const std::vector<PackedProp>& props, const std::function<int(const PackedProp&)>& detail,
                      DrawCounts& counts) const {
  std::vector<std::vector<PackedProp>> by_mesh(meshes_.size());
  for (PackedProp prop : props) {
    prop.foot.y -= kPropSunk * prop.height;
    by_mesh[detail(prop) * kPropNames.size() + static_cast<std::size_t>(prop.kind)].push_back(prop);
  }
  for (std::size_t i = 0; i < meshes_.size(); ++i) meshes_[i].draw(by_mesh[i], counts);
}

void BridgeModels::update(const Works* works) {
  const std::uint64_t id = works != nullptr ? works->id : 0;
  if (std::exchange(id_, id) == id) return;
  models_.clear();
  if (works == nullptr) return;
  for (const Work& road : works->lines) {
    for (const Bridge& bridge : road.bridges) {
      const Bounds bounds = bounds_of_deck(bridge).grown(bridge.width);
      models_.push_back({bounds, InstancedMesh(build_bridge(bridge, {bounds.west, bounds.north}, bounds))});
    }
  }
}

void BridgeModels::draw(glm::dvec2 origin, double reach, DrawCounts& counts) const {
  for (const auto& [bounds, mesh] : models_) {
    if (!bounds.meets(Bounds::around(origin.x, origin.y, reach))) continue;
    // It is lit as a rock is, and is neither turned nor scaled.
    mesh.draw({{{bounds.west - origin.x, 0.0F, bounds.north - origin.y}, 1.0F, {}, static_cast<float>(Prop::kBlock)}},
              counts);
  }
}

}  // namespace upland
