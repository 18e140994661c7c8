#pragma once

#include <imgui.h>

#include <optional>

#include "gpu/gl.hpp"

namespace upland {

/// Draws what ImGui has laid out. ImGui's own back end reads GL's state back in order to restore it, and in a browser
/// each such question waits for the GPU's process.
class PanelRenderer {
 public:
  PanelRenderer();

  /// Call before each ImGui frame.
  void use_fonts(ImFontAtlas& atlas, bool has_changed);
  void draw(const ImDrawData& data);

 private:
  gl::Program program_;
  gl::VertexArray vertex_array_;
  gl::Buffer vertices_, indices_;
  std::optional<gl::Texture> letters_;
  unsigned first_vertex_ = 0;
};

}  // namespace upland
