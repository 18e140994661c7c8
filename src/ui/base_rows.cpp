// The rows about the base file: how it was read, the other ways to read it, and the part of it to use.
#include "core/limits.hpp"
#include "import/adopt.hpp"
#include "import/reading.hpp"

#include "ui/controls.hpp"
#include "ui/touch.hpp"

namespace upland {
namespace {

using Names = std::vector<std::string_view>;

/// For a file whose numbers could be laid out in more than one way.
void draw_layout_rows(Ui& ui, ReadOptions& options) {
  const bool is_raw = options.width > 0;
  row_label("Read as", "How the file's numbers are laid out. Change it if the land looks like noise or stripes.");
  if (const auto format = combo("Read as", options.format,
                                is_raw ? Names(kSampleFormats.begin(), kSampleFormats.end())
                                       : Names(kColourCodings.begin(), kColourCodings.end()),
                                -FLT_MIN)) {
    // Another depth gives another size.
    if (is_raw && format->substr(1, 2) != options.format.substr(1, 2)) options = {};
    options.format = *format;
  }
  if (!is_raw) return;
  row_label("File width", "Samples in each row of the file. With 0, it is worked out.");
  if (whole_number_field(ui, "File width", options.width, 0, limits::kMaxImageSide, -FLT_MIN)) {
    options.height = 0;
    options.crop = {};
  }
  checkbox_row("South first", "The file's first row is its southern edge, as Unity writes it.", options.south_first);
}

/// The whole file, on which a drag marks the part to use.
void draw_crop_picture(Ui& ui, const Source& base, Crop& part) {
  const gl::Texture* picture = ui.studio.gallery.hold("crop", base.id, [&] { return base.overview; });
  const ImVec2 whole = {static_cast<float>(base.whole.width), static_cast<float>(base.whole.height)};
  const ImVec2 ground = base.width_metres > 0.0
                            ? ImVec2(static_cast<float>(base.width_metres / (base.values.width() - 0.999)),
                                     static_cast<float>(base.height_metres / (base.values.height() - 0.999)))
                            : ImVec2(1.0F, 1.0F);
  const ImVec2 zoom =
      ground * std::min(ImGui::GetContentRegionAvail().x / (whole.x * ground.x), 240.0F / (whole.y * ground.y));
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 far = corner + ImVec2(std::max(whole.x * zoom.x, 1.0F), std::max(whole.y * zoom.y, 1.0F));
  ImGui::InvisibleButton("##crop", far - corner);
  name_widget("Crop picture");
  touch::claim();
  Crop shown = part == Crop{} ? Crop{0, 0, base.whole} : part;
  if (ImGui::IsItemActive() || ImGui::IsItemDeactivated()) {
    const auto sample_at = [&](ImVec2 at) {
      return glm::clamp(glm::ivec2(glm::round(glm::vec2((at.x - corner.x) / zoom.x, (at.y - corner.y) / zoom.y))),
                        glm::ivec2(0), glm::ivec2(base.whole.width, base.whole.height));
    };
    const glm::ivec2 from = sample_at(ImGui::GetIO().MouseClickedPos[0]);
    const glm::ivec2 to = sample_at(ImGui::GetMousePos());
    const glm::ivec2 sides = glm::abs(to - from);
    if (std::min(sides.x, sides.y) >= 2 && ImGui::GetIO().MouseDragMaxDistanceSqr[0] > 25.0F) {
      shown = {std::min(from.x, to.x), std::min(from.y, to.y), {sides.x, sides.y}};
      if (ImGui::IsItemDeactivated()) part = shown;
    }
  }
  if (picture == nullptr) return;
  const auto share = [&](int x, int y) { return ImVec2(static_cast<float>(x), static_cast<float>(y)) / whole; };
  const ImVec2 first = share(shown.left, shown.top);
  const ImVec2 last = share(shown.left + shown.size.width, shown.top + shown.size.height);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddImage(texture_id(*picture), corner, far, {0.0F, 0.0F}, {1.0F, 1.0F}, IM_COL32(130, 130, 130, 255));
  canvas.AddImage(texture_id(*picture), corner + (far - corner) * first, corner + (far - corner) * last, first, last);
  canvas.AddRect(corner + (far - corner) * first, corner + (far - corner) * last, ImGui::GetColorU32(colours::kAccent),
                 0.0F, 0, 2.0F);
}

void draw_crop_rows(Ui& ui, const Source& base, Crop& part) {
  if (button("Crop", "Uses only a part of the file.", ui.shows_crop, share_of_line(2))) ui.shows_crop = !ui.shows_crop;
  if (part != Crop{}) {
    ImGui::SameLine();
    if (button("Use all of it", "", false, share_of_line(2))) part = {};
  }
  if (!ui.shows_crop) return;
  note("Drag over the part to use.");
  draw_crop_picture(ui, base, part);
  Crop typed = part == Crop{} ? Crop{0, 0, base.whole} : part;
  note("Its left, top, width and height, in the file's samples:");
  const float width = share_of_line(4);
  for (const auto& [label, value] : {std::pair{"Crop left", &typed.left},
                                     {"Crop top", &typed.top},
                                     {"Crop width", &typed.size.width},
                                     {"Crop height", &typed.size.height}}) {
    if (value != &typed.left) ImGui::SameLine();
    if (!whole_number_field(ui, label, *value, 0, 1e6, width)) continue;
    part = {typed.left,
            typed.top,
            {std::min(typed.size.width, base.whole.width - typed.left),
             std::min(typed.size.height, base.whole.height - typed.top)}};
  }
}

}  // namespace

void draw_reading_picker(Ui& ui) {
  const Project project = ui.project();
  const Source* base = project.source(Role::kBase);
  if (base == nullptr || base->drawing.likely.empty()) return;
  const std::string chosen(treatment_name(treatment_of(*base, project.recipe)));
  note(treatment_note(*base, project.recipe) + " Click another picture to read it that way.");
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {4.0F, 4.0F});
  const float side = share_of_line(4);
  for (const std::string& name : base->drawing.likely) {
    if (name != base->drawing.likely[0]) ImGui::SameLine();
    const gl::Texture* picture = idle_picture(ui, "reading " + name, base->id, [&] {
      Project read = project;
      change_project(read, {{"base.treatment", name}});
      return read;
    });
    if (picture_button(picture, "Read as " + name, choice_title(name), {side, 0.8F * side}, name == chosen))
      ui.context.set({{"base.treatment", name}});
  }
  ImGui::PopStyleVar();
  draw_patch_rows(ui);
  ImGui::Separator();
}

void draw_base_rows(Ui& ui, const Source& base) {
  const SharedTerrain& shown = ui.studio.modeller.shown().result;
  if (shown && base.drawing.likely.empty()) note(ui.fonts.cover(shown->note));
  for (const std::string& remark : base.notes) note(ui.fonts.cover(remark));
  ReadOptions options = base.options;
  if (!options.format.empty()) draw_layout_rows(ui, options);
  if (base.in_metres || base.bits > 8) {
    row_label("Heights in", "What the file's numbers are. Shares run from Lowest to Highest.");
    Names units = {"auto"};
    append(units, kHeightUnits);
    if (const auto unit =
            combo("Heights in", options.heights_in.empty() ? "auto" : options.heights_in, units, -FLT_MIN))
      options.heights_in = *unit == "auto" ? "" : *unit;
  }
  draw_crop_rows(ui, base, options.crop);
  if (options != base.options) ui.studio.reread_base(options);

  if (!shown || shown->note.find("colour map") == std::string::npos) return;
  if (!ui.recipe()->base.legend.empty())
    parameter_row(ui, parameter("base.legend"));
  else if (button("Edit the legend"))
    ui.context.set({{"base.legend", suggested_legend(base)}});
}

}  // namespace upland
