#include "ui/panel_renderer.hpp"

#include "ui/controls.hpp"

namespace upland {
namespace {

// NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes offsets so.
const void* as_offset(std::size_t bytes) { return reinterpret_cast<const void*>(bytes); }

/// Indices have 16 bits, so a long list is drawn in parts that each count from a vertex of their own.
void start_at_vertex(unsigned first) {
  const std::size_t start = first * sizeof(ImDrawVert);
  glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, sizeof(ImDrawVert), as_offset(start));
  glVertexAttribPointer(1, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(ImDrawVert),
                        as_offset(start + offsetof(ImDrawVert, col)));
}

}  // namespace

PanelRenderer::PanelRenderer() : program_("panel.vert", "panel.frag") {
  static_assert(offsetof(ImDrawVert, uv) == sizeof(ImVec2) && sizeof(ImDrawIdx) == 2);
  glBindVertexArray(vertex_array_.name());
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.name());
  glBindBuffer(GL_ARRAY_BUFFER, vertices_.name());
  for (const GLuint attribute : {0, 1}) glEnableVertexAttribArray(attribute);
  start_at_vertex(0);
  ImGui::GetIO().BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
  glBindVertexArray(0);
}

void PanelRenderer::use_fonts(ImFontAtlas& atlas, bool has_changed) {
  if (letters_ && !has_changed) return;
  unsigned char* texels = nullptr;
  Size size;
  atlas.GetTexDataAsRGBA32(&texels, &size.width, &size.height);
  atlas.SetTexID(texture_id(letters_.emplace(size, gl::TextureOptions{.smooth = true}, texels)));
}

void PanelRenderer::draw(const ImDrawData& data) {
  const glm::vec2 layout(data.DisplaySize.x, data.DisplaySize.y);
  const float ratio = data.FramebufferScale.x;
  const glm::ivec2 canvas = glm::round(layout * ratio);
  glViewport(0, 0, canvas.x, canvas.y);
  glEnable(GL_SCISSOR_TEST);
  glEnable(GL_BLEND);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  program_.use().set("u_layout_size", layout);
  glActiveTexture(GL_TEXTURE0);
  glBindVertexArray(vertex_array_.name());
  glBindBuffer(GL_ARRAY_BUFFER, vertices_.name());
  for (const ImDrawList* list : data.CmdLists) {
    glBufferData(GL_ARRAY_BUFFER, list->VtxBuffer.size_in_bytes(), list->VtxBuffer.Data, GL_STREAM_DRAW);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, list->IdxBuffer.size_in_bytes(), list->IdxBuffer.Data, GL_STREAM_DRAW);
    for (const ImDrawCmd& command : list->CmdBuffer) {
      const ImVec4 box = command.ClipRect;
      const glm::ivec4 clip = glm::round(glm::vec4(box.x, box.y, box.z, box.w) * ratio);
      if (command.ElemCount == 0 || clip.z <= clip.x || clip.w <= clip.y) continue;
      if (std::exchange(first_vertex_, command.VtxOffset) != command.VtxOffset) start_at_vertex(first_vertex_);
      glScissor(clip.x, canvas.y - clip.w, clip.z - clip.x, clip.w - clip.y);
      glBindTexture(GL_TEXTURE_2D, static_cast<GLuint>(reinterpret_cast<std::uintptr_t>(command.GetTexID())));
      glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(command.ElemCount), GL_UNSIGNED_SHORT,
                     as_offset(command.IdxOffset * sizeof(ImDrawIdx)));
    }
  }
  glBindVertexArray(0);
  glDisable(GL_BLEND);
  glDisable(GL_SCISSOR_TEST);
}

}  // namespace upland
