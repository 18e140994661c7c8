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

void draw_base_section(Ui& ui) {
  source_row(ui, Role::kBase, "Base image",
             "A drawing, a heightmap or an elevation file. Neighbouring tiles are joined.");
  const Project project = ui.project();
  if (const Source* base = project.source(Role::kBase)) draw_base_rows(ui, *base);
  source_row(ui, Role::kTypes, "Type map",
             "An image with one colour for each kind of ground. It steers detail, erosion and the view.");
  parameter_rows(ui, Section::kBase);
}

}  // namespace

void draw_shape_panel(Ui& ui) {
  draw_frozen_banner(ui);
  draw_reading_picker(ui);
  draw_style_picker(ui);
  if (section_header(ui, section_title(Section::kLand), true)) {
    row_label("Name", "Downloads are named after it.");
    if (const auto name = text_field(ui, "Name", ui.project().name, -FLT_MIN)) {
      Project project = ui.project();
      project.name = one_line(*name, 200);
      ui.context.edit(project);
    }
    draw_size_row(ui);
    parameter_rows(ui, Section::kLand);
    draw_freeze_button(ui);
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
