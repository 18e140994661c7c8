#include "ui/theme.hpp"

#include <imgui_internal.h>

namespace upland {

void apply_theme() {
  ImGuiStyle& style = ImGui::GetStyle();
  style.WindowPadding = {14, 12};
  style.FramePadding = {9, 5};
  style.ItemSpacing = {7, 7};
  style.CellPadding = {3, 2};
  style.WindowRounding = style.PopupRounding = style.ChildRounding = 8;
  style.FrameRounding = style.TabRounding = 5;
  style.GrabRounding = style.ScrollbarRounding = 8;
  style.WindowBorderSize = 0;
  style.ScrollbarSize = 10;
  style.IndentSpacing = 0;
  style.DisabledAlpha = 0.38F;
  style.SeparatorTextBorderSize = 1;
  style.SeparatorTextPadding = {0, 3};
  const auto grey = [](float level, float alpha = 1.0F) { return ImVec4(level * 0.92F, level, level * 1.14F, alpha); };
  const auto paint = [&](std::initializer_list<ImGuiCol> parts, ImVec4 colour) {
    for (const ImGuiCol part : parts) style.Colors[part] = colour;
  };
  paint({ImGuiCol_Text}, {0.91F, 0.92F, 0.94F, 1.0F});
  paint({ImGuiCol_TextDisabled}, colours::kMuted);
  paint({ImGuiCol_WindowBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive}, grey(0.112F));
  paint({ImGuiCol_PopupBg}, grey(0.135F));
  paint({ImGuiCol_Border, ImGuiCol_Separator}, grey(0.23F));
  paint({ImGuiCol_FrameBg, ImGuiCol_Button}, grey(0.195F));
  paint({ImGuiCol_Header}, grey(0.165F));
  paint({ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_ScrollbarGrab},
        grey(0.265F));
  paint({ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_ScrollbarGrabHovered,
         ImGuiCol_ScrollbarGrabActive},
        grey(0.33F));
  paint({ImGuiCol_ScrollbarBg}, grey(0.0F, 0.0F));
  paint({ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram,
         ImGuiCol_NavHighlight},
        colours::kAccent);
  paint({ImGuiCol_TextSelectedBg}, colours::kAccent * ImVec4(1, 1, 1, 0.35F));
  paint({ImGuiCol_ModalWindowDimBg}, grey(0.02F, 0.6F));
}

Fonts::Fonts(Js host)
    : host_(std::move(host)),
      regular_file_(bytes_from_js(host_["fonts"][0])),
      strong_file_(bytes_from_js(host_["fonts"][1])) {}

const std::string& Fonts::cover(const std::string& text) {
  constexpr std::size_t kMaxBorrowed = 1500;
  for (const char* at = text.c_str(); *at != 0;) {
    unsigned letter = 0;
    at += ImTextCharFromUtf8(&letter, at, nullptr);
    if (letter > 127 && borrowed_.size() < kMaxBorrowed &&
        ImGui::GetIO().Fonts->Fonts[0]->FindGlyphNoFallback(letter) == nullptr)
      is_outdated_ |= borrowed_.insert(letter).second;
  }
  return text;  // NOLINT(bugprone-return-const-ref-from-parameter): callers draw it in the same expression.
}

bool Fonts::update(float pixel_ratio) {
  if (!std::exchange(is_outdated_, false) && pixel_ratio == pixel_ratio_) return false;
  pixel_ratio_ = pixel_ratio;
  ImGuiIO& io = ImGui::GetIO();
  ImFontAtlas& atlas = *io.Fonts;
  atlas.Clear();
  const auto add = [&](Bytes& file, float size) {
    static constexpr std::array<ImWchar, 7> kRanges = {0x20, 0x3C9, 0x2013, 0x2026, 0x2190, 0x2212, 0};
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    return atlas.AddFontFromMemoryTTF(file.data(), static_cast<int>(file.size()), std::round(size * pixel_ratio),
                                      &config, kRanges.data());
  };
  ImFont* regular = add(regular_file_, 16.0F);
  strong = add(strong_file_, 16.0F);
  title = add(strong_file_, 21.0F);
  std::vector<std::pair<int, Bytes>> drawn;
  const int side = round_to_int(16.0 * pixel_ratio);
  for (const ImWchar letter : borrowed_) {
    Bytes coverage = bytes_from_js(host_.call<Js>("drawLetter", letter, side));
    const int width = static_cast<int>(coverage.size()) / side;
    drawn.emplace_back(atlas.AddCustomRectFontGlyph(regular, letter, width, side, static_cast<float>(width)),
                       std::move(coverage));
  }
  unsigned char* pixels = nullptr;
  Size size;
  atlas.GetTexDataAsAlpha8(&pixels, &size.width, &size.height);
  for (const auto& [index, coverage] : drawn) {
    const ImFontAtlasCustomRect& place = *atlas.GetCustomRectByIndex(index);
    for (int i = 0; i < place.Width * place.Height; ++i)
      pixels[(place.Y + i / place.Width) * size.width + place.X + i % place.Width] = coverage[i];
  }
  io.FontGlobalScale = 1.0F / pixel_ratio;
  return true;
}

}  // namespace upland
