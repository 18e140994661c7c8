#include "ui/controls.hpp"

#include <imgui_internal.h>
#include <misc/cpp/imgui_stdlib.h>

#include "ui/input.hpp"
#include "ui/touch.hpp"

namespace upland {

void text(std::string_view words) { ImGui::TextUnformatted(words.data(), words.data() + words.size()); }

void note(std::string_view words, ImVec4 colour) {
  ImGui::PushStyleColor(ImGuiCol_Text, colour);
  ImGui::PushTextWrapPos(0.0F);
  text(words);
  ImGui::PopTextWrapPos();
  ImGui::PopStyleColor();
}

void heading(Ui& ui, std::string_view words) {
  ImGui::PushFont(ui.fonts.strong);
  text(words);
  ImGui::PopFont();
}

void tooltip(std::string_view words) {
  // A finger that has lifted still counts as hovering.
  if (words.empty() || input::extras().is_touch || ImGui::IsAnyItemActive() ||
      !ImGui::IsItemHovered(ImGuiHoveredFlags_DelayNormal | ImGuiHoveredFlags_AllowWhenDisabled) ||
      !ImGui::BeginTooltip())
    return;
  ImGui::PushTextWrapPos(290.0F);
  text(words);
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
}

bool button(const char* label, std::string_view help, bool is_chosen, float width) {
  if (is_chosen) {
    ImGui::PushStyleColor(ImGuiCol_Button, colours::kAccent * ImVec4(1, 1, 1, 0.2F));
    ImGui::PushStyleColor(ImGuiCol_Text, colours::kAccent);
  }
  const bool pressed = ImGui::Button(label, {width, 0.0F});
  ImGui::PopStyleColor(is_chosen ? 2 : 0);
  tooltip(help);
  return pressed;
}

bool main_button(const char* label, std::string_view help, float width) {
  ImGui::PushStyleColor(ImGuiCol_Button, colours::kAccent);
  ImGui::PushStyleColor(ImGuiCol_ButtonHovered, {1.0F, 0.78F, 0.42F, 1.0F});
  ImGui::PushStyleColor(ImGuiCol_ButtonActive, {0.85F, 0.6F, 0.22F, 1.0F});
  ImGui::PushStyleColor(ImGuiCol_Text, colours::kOnAccent);
  const bool pressed = ImGui::Button(label, {width, 0.0F});
  ImGui::PopStyleColor(4);
  tooltip(help);
  return pressed;
}

float share_of_line(int count) {
  const float line = ImGui::GetWindowContentRegionMax().x - ImGui::GetWindowContentRegionMin().x;
  return std::floor((line - ImGui::GetStyle().ItemSpacing.x * static_cast<float>(count - 1)) /
                    static_cast<float>(count));
}

void row_label(std::string_view label, std::string_view help) {
  ImGui::AlignTextToFramePadding();
  text(label);
  tooltip(help);
  ImGui::SameLine(ImGui::GetWindowContentRegionMin().x + 128.0F);
}

float slider_width() { return ImGui::GetContentRegionAvail().x - kValueWidth - ImGui::GetStyle().ItemSpacing.x; }

bool slider(std::string_view label, double& value, double min, double max, bool is_logarithmic, float width) {
  // ImGui does the behaviour, unseen; the thin track and round handle are drawn over it.
  for (const ImGuiCol part : {ImGuiCol_FrameBg, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_SliderGrab,
                              ImGuiCol_SliderGrabActive})
    ImGui::PushStyleColor(part, 0U);
  const auto scaled = [&](double number) { return is_logarithmic ? std::log(number) : number; };
  auto place = static_cast<float>((scaled(std::clamp(value, min, max)) - scaled(min)) / (scaled(max) - scaled(min)));
  const float before = place;
  const std::string id = "##" + std::string(label);
  const bool is_tapped = input::extras().is_touch && GImGui->ActiveId == ImGui::GetID(id.c_str()) &&
                         ImGui::IsMouseReleased(0) && !ImGui::IsMouseDragPastThreshold(0, 8.0F);
  ImGui::SetNextItemWidth(width);
  ImGui::SliderFloat(id.c_str(), &place, 0.0F, 1.0F, "", ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
  ImGui::PopStyleColor(5);
  name_widget(label);
  const float y = 0.5F * (ImGui::GetItemRectMin().y + ImGui::GetItemRectMax().y);
  const ImVec2 left(ImGui::GetItemRectMin().x + 8.0F, y);
  const ImVec2 right(ImGui::GetItemRectMax().x - 8.0F, y);
  if (touch::is_undecided()) place = before;
  if (is_tapped) place = saturate((ImGui::GetMousePos().x - left.x) / (right.x - left.x));
  const ImVec2 handle(mix(left.x, right.x, place), y);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(left - ImVec2(2, 2), right + ImVec2(2, 2), ImGui::GetColorU32(ImGuiCol_FrameBgHovered), 2.0F);
  canvas.AddRectFilled(left - ImVec2(2, 2), handle + ImVec2(0, 2), ImGui::GetColorU32(colours::kAccent), 2.0F);
  canvas.AddCircleFilled(handle, ImGui::IsItemActive() || ImGui::IsItemHovered() ? 7.5F : 6.0F,
                         ImGui::GetColorU32(ImGuiCol_Text));
  if (place == before) return false;
  const double exact = is_logarithmic ? min * std::pow(max / min, place) : mix(min, max, place);
  const double unit = std::pow(10.0, std::floor(std::log10(is_logarithmic ? exact : max - min)) - 2.0);
  value = std::clamp(parse_number(to_text(std::round(exact / unit) * unit, 8)).value_or(exact), min, max);
  return true;
}

bool tool_slider(const char* label, float& value, float min, float max, const std::string& shown, bool is_logarithmic) {
  row_label(label);
  double number = value;
  const bool changed = slider(label, number, min, max, is_logarithmic, ImGui::GetContentRegionAvail().x - 72.0F);
  value = static_cast<float>(number);
  ImGui::SameLine();
  text(shown);
  return changed;
}

bool typed_slider(Ui& ui, const char* label, float& value, float min, float max, std::string_view unit,
                  bool is_logarithmic) {
  row_label(label);
  double number = value;
  bool changed = slider(label, number, min, max, is_logarithmic, slider_width());
  ImGui::SameLine();
  const std::string shown = to_text(number, max <= 1.0F                ? 2
                                            : std::abs(number) < 100.0 ? 1
                                                                       : 0) +
                            (unit == "°" || unit.empty() ? "" : " ") + std::string(unit);
  if (const auto typed = number_field(ui, std::string(label) + " value", shown,
                                      {label, Kind::kNumber, min, max, {}, unit}, kValueWidth))
    std::tie(number, changed) = std::pair(*typed, true);
  value = static_cast<float>(number);
  return changed;
}

void caption_last_item(const std::string& words) {
  const ImVec4 clip(0.0F, 0.0F, ImGui::GetItemRectMax().x - 6.0F, 1e5F);
  ImGui::GetWindowDrawList()->AddText(nullptr, 0.0F, ImGui::GetItemRectMin() + ImGui::GetStyle().FramePadding,
                                      ImGui::GetColorU32(ImGuiCol_Text), words.c_str(), nullptr, 0.0F, &clip);
}

std::optional<std::string> text_field(Ui& ui, std::string_view label, const std::string& value, float width) {
  static ImGuiID editing = 0;
  static std::string draft;
  const std::string id = "##" + std::string(label);
  std::string shown = editing == ImGui::GetID(id.c_str()) ? draft : value;
  ImGui::SetNextItemWidth(width);
  ImGui::InputText(id.c_str(), &shown, ImGuiInputTextFlags_AutoSelectAll);
  name_widget(label);
  ui.fonts.cover(shown);
  if (ImGui::IsItemActive()) {
    editing = ImGui::GetItemID();
    draft = shown;
  } else if (editing == ImGui::GetItemID()) {
    editing = 0;
  }
  return ImGui::IsItemDeactivatedAfterEdit() && shown != value ? std::optional(shown) : std::nullopt;
}

std::optional<double> number_field(Ui& ui, std::string_view label, const std::string& shown, const Field& field,
                                   float width) {
  std::optional<double> number;
  if (const std::optional<std::string> typed = text_field(ui, label, shown, width))
    ui.context.attempt([&] { number = naming_errors(field.key, [&] { return checked_number(field, *typed); }); });
  return number;
}

bool whole_number_field(Ui& ui, const char* label, int& value, double min, double max, float width) {
  const std::optional<double> typed =
      number_field(ui, label, std::to_string(value), {label, Kind::kInteger, min, max}, width);
  if (typed) value = static_cast<int>(*typed);
  return typed.has_value();
}

void checkbox_row(const char* label, std::string_view help, bool& is_on) {
  row_label(label, help);
  ImGui::Checkbox((std::string("##") + label).c_str(), &is_on);
  name_widget(label);
  tooltip(help);
}

std::string choice_title(std::string_view choice) {
  static const std::map<std::string_view, const char*> special = {{"bspline", "B-spline"},
                                                                  {"opensimplex", "OpenSimplex"},
                                                                  {"rbf_gaussian", "Gaussian RBF"},
                                                                  {"rbf_multiquadric", "Multiquadric RBF"},
                                                                  {"cpu", "CPU"},
                                                                  {"gpu", "GPU"},
                                                                  {"terrain_rgb", "Terrain-RGB"}};
  if (special.count(choice) > 0) return special.at(choice);
  std::string title(choice);
  std::replace(title.begin(), title.end(), '_', ' ');
  if (!title.empty() && title.find_first_of("0123456789") == std::string::npos)
    title[0] = static_cast<char>(std::toupper(title[0]));
  return title;
}

std::optional<std::string> combo(std::string_view label, const std::string& value,
                                 const std::vector<std::string_view>& choices, float width) {
  std::optional<std::string> chosen;
  ImGui::SetNextItemWidth(width);
  if (ImGui::BeginCombo(("##" + std::string(label)).c_str(), choice_title(value).c_str(),
                        ImGuiComboFlags_HeightLarge)) {
    for (const std::string_view choice : choices) {
      if (ImGui::Selectable(choice_title(choice).c_str(), choice == value)) chosen = choice;
    }
    ImGui::EndCombo();
  }
  name_widget(label);
  return chosen;
}

ImTextureID texture_id(const gl::Texture& texture) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui's convention.
  return reinterpret_cast<ImTextureID>(static_cast<std::uintptr_t>(texture.name()));
}

bool picture_button(const gl::Texture* picture, const std::string& name, const std::string& caption, ImVec2 frame,
                    bool is_chosen) {
  const bool pressed = ImGui::Button(("##" + name).c_str(), {frame.x, frame.y + ImGui::GetFrameHeight()});
  name_widget(name);
  const ImVec2 corner = ImGui::GetItemRectMin();
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  if (picture != nullptr) {
    const ImVec2 whole = ImVec2(static_cast<float>(picture->size().width), static_cast<float>(picture->size().height)) *
                         (0.5F * frame.x / static_cast<float>(picture->size().longer()));
    const ImVec2 half = {whole.x, std::min(whole.y, 0.5F * frame.y)};
    const float cut = 0.5F - 0.5F * half.y / whole.y;
    const ImVec2 centre = corner + frame * 0.5F;
    canvas.AddImageRounded(texture_id(*picture), centre - half, centre + half, {0.0F, cut}, {1.0F, 1.0F - cut},
                           IM_COL32_WHITE, 5.0F, ImDrawFlags_RoundCornersTop);
  }
  canvas.AddText(corner + ImVec2(0.5F * (frame.x - ImGui::CalcTextSize(caption.c_str()).x), frame.y + 5.0F),
                 ImGui::GetColorU32(ImGuiCol_Text), caption.c_str());
  if (is_chosen || ImGui::IsItemHovered())
    canvas.AddRect(corner, ImGui::GetItemRectMax(), ImGui::GetColorU32(colours::kAccent), 5.0F, 0, 2.0F);
  return pressed;
}

const gl::Texture* idle_picture(Ui& ui, const std::string& place, std::uint64_t key,
                                const std::function<Project()>& project) {
  Studio& studio = ui.studio;
  if (!studio.modeller.shown().result || studio.modeller.is_waiting()) return studio.gallery.find(place);
  return studio.gallery.request(place, key, [&] { return PictureJob{project(), nullptr, "result", 161, "cpu"}; });
}

void begin_overlay(const char* name, ImVec2 place, ImVec2 pivot, float width, bool takes_input) {
  ImGui::SetNextWindowPos(place, ImGuiCond_Always, pivot);
  ImGui::SetNextWindowSize({width, 0.0F});
  ImGui::SetNextWindowBgAlpha(0.88F);
  ImGui::Begin(name, nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing |
                   (takes_input ? 0 : ImGuiWindowFlags_NoInputs));
}

bool section_header(Ui& ui, std::string_view title, bool starts_open) {
  ImGui::PushFont(ui.fonts.strong);
  const bool is_open =
      ImGui::CollapsingHeader(std::string(title).c_str(), starts_open ? ImGuiTreeNodeFlags_DefaultOpen : 0);
  ImGui::PopFont();
  return is_open;
}

}  // namespace upland
