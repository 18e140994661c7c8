#pragma once

#include "render/forest.hpp"

namespace upland {

/// What trees, rocks and bridges hide of the sun, as two depth maps side by side. The near one holds their meshes, and
/// the far one their cards. Each is only made again when the props, the sun or the place changes.
class PropShadows {
 public:
  struct Casters {
    std::span<const Forest> forests;
    const PropModels& models;
    const BridgeModels& bridges;
    const gl::Texture& materials;
  };

  explicit PropShadows(Quality quality);

  void update(const Frame& frame, const Casters& casters, DrawCounts& counts);
  void bind(gl::Program& program, const Frame& frame) const;

 private:
  /// What a map shows.
  struct Subject {
    glm::dvec3 middle{};
    glm::vec3 sun{};
    std::uint64_t props = 0;  // A digest of them, or 0 while the map is not in use.
    bool operator==(const Subject&) const = default;
  };

  /// Clears a map, and readies the program that draws into it.
  gl::Program& begin(int map, std::optional<gl::Program>& program, const char* vertex, const char* fragment);

  std::array<Subject, 2> subjects_;
  gl::Texture maps_;
  std::optional<gl::Program> meshes_, cards_;
  gl::Framebuffer framebuffer_;
};

}  // namespace upland
