#pragma once

#include <imgui.h>

#include <set>

#include "studio/js_values.hpp"

namespace upland {

namespace colours {
constexpr ImVec4 kAccent = {0.96F, 0.69F, 0.29F, 1.0F};
constexpr ImVec4 kOnAccent = {0.13F, 0.09F, 0.03F, 1.0F};
constexpr ImVec4 kMuted = {0.62F, 0.66F, 0.71F, 1.0F};
constexpr ImVec4 kError = {1.0F, 0.56F, 0.5F, 1.0F};
}  // namespace colours

void apply_theme();

/// The typefaces, drawn at the screen's own density. Letters that they lack are drawn by the browser.
class Fonts {
 public:
  explicit Fonts(Js host);

  /// Makes sure that `text` can be shown from the next frame on. Returns it.
  const std::string& cover(const std::string& text);
  /// Call before each frame.
  /// Returns whether the atlas has changed.
  bool update(float pixel_ratio);
  [[nodiscard]] bool is_outdated() const { return is_outdated_; }

  ImFont* strong = nullptr;
  ImFont* title = nullptr;

 private:
  Js host_;
  Bytes regular_file_, strong_file_;
  std::set<ImWchar> borrowed_;
  float pixel_ratio_ = 0.0F;
  bool is_outdated_ = false;
};

}  // namespace upland
