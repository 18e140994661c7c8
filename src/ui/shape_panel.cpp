#include "base/legend.hpp"
#include "ui/controls.hpp"

namespace upland {
namespace {

void draw_size_row(Ui& ui) {
  const Size size = ui.recipe().size();
  row_label("Size", "Samples along the longer side. Any other size can be typed under the further settings.");
  const std::vector<std::string_view> sides = {"257", "513", "1009", "1025", "2017", "2049", "4097", "8193"};
  if (const auto side = combo("Size", size_text(size.width, size.height), sides, -FLT_MIN)) {
    const Size wanted = size.with_longer(std::stoi(*side));
    ui.context.set({{"size.width", 1.0 * wanted.width}, {"size.height", 1.0 * wanted.height}});
  }
}

/// For a file that could be read in more than one way.
void draw_reading_rows(Ui& ui, const Source& base) {
  if (base.options.format.empty()) return;
  const bool is_raw = base.options.width > 0;
  ReadOptions options = base.options;
  row_label("Read as", "How the file's numbers are laid out. Change it if the land looks like noise or stripes.");
  using Names = std::vector<std::string_view>;
  if (const auto format = combo("Read as", options.format,
                                is_raw ? Names(kSampleFormats.begin(), kSampleFormats.end())
                                       : Names(kColourCodings.begin(), kColourCodings.end()),
                                -FLT_MIN)) {
    if (format->substr(1, 2) != options.format.substr(1, 2)) options.width = 0;  // Another depth gives another size.
    options.format = *format;
  }
  if (is_raw) {
    row_label("File width", "Samples in each row of the file.");
    if (const auto typed = text_field(ui, "File width", std::to_string(base.options.width), -FLT_MIN))
      options.width = static_cast<int>(std::clamp(parse_number(*typed).value_or(0.0), 0.0, 1e6));
    row_label("South first", "The file's first row is its southern edge, as Unity writes it.");
    ImGui::Checkbox("##south", &options.south_first);
    name_widget("South first");
  }
  if (options != base.options) ui.studio.reread_base(options);
}

void draw_base_section(Ui& ui) {
  source_row(ui, Role::kBase, "Base image", "A sketch, a heightmap or an elevation file. Light is high.");
  const Project project = ui.project();
  const SharedTerrain& shown = ui.studio.modeller.shown().result;
  if (const Source* base = project.source(Role::kBase)) {
    if (shown) note(ui.fonts.cover(shown->note));
    for (const std::string& remark : base->notes) note(remark);
    draw_reading_rows(ui, *base);
    if (shown && shown->note.find("colour map") != std::string::npos) {
      const Table& legend = project.recipe.table("base.legend");
      if (!legend.empty())
        parameter_row(ui, parameter("base.legend"));
      else if (button("Edit the legend"))
        ui.context.set({{"base.legend", guess_legend(colours_of(*base))}});
    }
  }
  source_row(ui, Role::kTypes, "Type map",
             "An image with one colour for each kind of ground. It steers detail, erosion and the view.");
  parameter_rows(ui, Section::kBase);
}

}  // namespace

void draw_shape_panel(Ui& ui) {
  draw_style_picker(ui);
  if (section_header(ui, section_title(Section::kLand), true)) {
    row_label("Name", "Downloads are named after it.");
    if (const auto name = text_field(ui, "Name", ui.project().name, -FLT_MIN)) {
      Project project = ui.project();
      project.name = one_line(*name, 200);
      ui.context.document.edit(project);
    }
    draw_size_row(ui);
    parameter_rows(ui, Section::kLand);
  }
  if (section_header(ui, section_title(Section::kBase), true)) draw_base_section(ui);
  if (section_header(ui, section_title(Section::kDetail), false)) parameter_rows(ui, Section::kDetail);
  if (section_header(ui, section_title(Section::kErosion), true)) parameter_rows(ui, Section::kErosion);
  if (section_header(ui, section_title(Section::kRivers), true)) parameter_rows(ui, Section::kRivers);
  if (!section_header(ui, section_title(Section::kFinish), false)) return;
  parameter_rows(ui, Section::kFinish);
  Modeller& modeller = ui.studio.modeller;
  row_label(
      "Back end",
      "Where the raster passes run. Auto takes the GPU on real graphics hardware. Erosion always runs on the CPU.");
  if (const auto chosen = combo("Back end", modeller.backend, {"auto", "cpu", "gpu"}, -FLT_MIN))
    modeller.backend = *chosen;
}

}  // namespace upland
