#pragma once

#include "render/forest.hpp"

namespace upland {

/// What the nearest trees hide of the sun and the sky, as a map of the ground ahead of the viewer. It is only made
/// again when the trees, the sun or the place changes.
class TreeShadows {
 public:
  explicit TreeShadows(Quality quality);

  void update(const Frame& frame, std::span<const Forest> forests, const gl::Texture& noise, DrawCounts& counts);
  void bind(gl::Program& program, const Frame& frame) const;

 private:
  /// What the map shows.
  struct Subject {
    glm::dvec2 corner{};
    glm::vec3 sun{};
    std::uint64_t trees = 0;  // A digest of them, or 0 while the map is not in use.
    bool operator==(const Subject&) const = default;
  };

  Subject subject_;
  gl::Texture map_;
  gl::Program program_;
  gl::Framebuffer framebuffer_;
};

}  // namespace upland
