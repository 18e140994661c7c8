// The kinds of layer, and the values that each has.
#include "core/limits.hpp"
#include "project/biomes.hpp"
#include "project/layers.hpp"

namespace upland {
namespace {

using Text = std::string_view;
constexpr double kRequired = 1e300;

LayerField layer_number(Text key, Text label, double Layer::*member, double fallback, double min, double max, Text unit,
                        Text help) {
  LayerField field;
  static_cast<Field&>(field) = {key, Kind::kNumber, min, max};
  field.label = label;
  field.is_required = fallback == kRequired;
  field.fallback = field.is_required ? 0.0 : fallback;
  field.unit = unit;
  field.help = help;
  field.number = member;
  field.is_logarithmic = min > 0.0;
  return field;
}

/// With no choices, it is free text. Otherwise the first is the default.
LayerField layer_text(Text key, Text label, std::string Layer::*member, const std::vector<Text>& choices, Text help) {
  LayerField field;
  static_cast<Field&>(field) = {key, choices.empty() ? Kind::kText : Kind::kChoice, 0, 0, choices};
  field.label = label;
  field.fallback = std::string(choices.empty() ? "" : choices[0]);
  field.help = help;
  field.text = member;
  return field;
}

LayerField rarely(LayerField field, std::optional<Kind> kind = {}) {
  field.is_rare = true;
  field.kind = kind.value_or(field.kind);
  return field;
}

std::vector<LayerKindRow> own_rows() {
  using Drawn = LayerKindRow::Drawn;
  using Made = LayerKindRow::Made;
  constexpr double kFar = limits::kMaxWorldMetres;
  const auto altitude = [](Text key, Text label, double Layer::*member, Text help) {
    return layer_number(key, label, member, kRequired, -12000, 30000, "m", help);
  };
  const auto width = [](double fallback, double most, Text help) {
    return layer_number("width", "Width", &Layer::width, fallback, 0.5, most, "m", help);
  };
  const auto depth = [](double fallback, double most) {
    return layer_number("depth", "Depth", &Layer::depth, fallback, 0.1, most, "m",
                        "Of the water, where it is deepest.");
  };
  const LayerField seed = rarely(
      layer_number("seed", "Variation", &Layer::seed, 0, 0, 1e6, "", "Picks one of many forms."), Kind::kInteger);
  return {
      {"stamp",
       "A mountain, range, volcano, crater, mesa, canyon or island, or your own heightmap.",
       Drawn::kAsPlace,
       Made::kBeforeErosion,
       {layer_text("shape", "Form", &Layer::shape,
                   {"mountain", "range", "volcano", "crater", "mesa", "canyon", "island", "image"},
                   "The landform. With image, it is a heightmap of your own."),
        rarely(layer_text("image", "Heightmap", &Layer::image, {}, "The file name of that heightmap.")),
        layer_number("x", "East", &Layer::x, 0, -kFar, kFar, "m", "Of its centre, from the model's."),
        layer_number("y", "South", &Layer::y, 0, -kFar, kFar, "m", "Of its centre, from the model's."),
        layer_number("size", "Length", &Layer::size, 1000, 1, 4e6, "m", "From foot to foot."),
        layer_number("height", "Height", &Layer::height, 250, -30000, 30000, "m",
                     "Above its foot; an island's is above the sea. For a crater or a canyon, it is the depth."),
        layer_number("rotation", "Rotation", &Layer::rotation, 0, -3600, 3600, "°", "Clockwise, seen from above."),
        layer_text("blend", "Blend", &Layer::blend, {"add", "max", "min", "replace"},
                   "Add lays it over the land. The others stand it on level ground, and keep the higher of the two, "
                   "the lower, or the stamp."),
        rarely(layer_number("stretch", "Breadth", &Layer::stretch, 1, 0.1, 10, "×", "Widens or narrows it.")), seed}},
      {"ridge",
       "A crest through points, each with its height.",
       Drawn::kAsLine,
       Made::kBeforeErosion,
       {width(500, 1e6, "From foot to foot."), seed}},
      {"river",
       "A river along a line, with its own valley.",
       Drawn::kAsLine,
       Made::kBeforeErosion,
       {width(12, 2000, "From bank to bank."), depth(2, 100)}},
      {"region",
       "Another style of land inside an outline.",
       Drawn::kAsOutline,
       Made::kBeforeErosion,
       {layer_text("style", "Style", &Layer::style, parameter("erosion.style").choices,
                   "The kind of country inside the outline."),
        rarely(layer_number("rain", "Rain", &Layer::rain, -1, -1, 12000, "mm",
                            "In a year, in place of the climate's; -1 leaves that as it is.")),
        rarely(
            layer_text("biome", "Biome", &Layer::biome, biome_choices(), "What grows there, whatever the climate."))}},
      {"lake",
       "Water at a level and a depth of your choice.",
       Drawn::kAsOutline,
       Made::kBeforeErosion,
       {altitude("level", "Level", &Layer::level, "The height of the water."), depth(8, 2000), seed}},
      {"site",
       "Level ground to build on.",
       Drawn::kAsOutline,
       Made::kAfterErosion,
       {altitude("height", "Height", &Layer::height, "Of the level ground.")}},
      {"road",
       "A road that finds its own way between points, and keeps to a grade.",
       Drawn::kAsLine,
       Made::kAfterErosion,
       {width(8, 200, "Of the bed."), layer_number("max_grade", "Steepest grade", &Layer::max_grade, 0.1, 0.0001, 1, "",
                                                   "Rise over run: 0.1 is 10%.")}},
  };
}

}  // namespace

const std::vector<LayerKindRow>& layer_kinds() {
  static const auto table = [] {
    std::vector<LayerKindRow> rows = own_rows();
    for (LayerKindRow& row : rows) {
      row.fields.push_back(rarely(layer_text("name", "Name", &Layer::name, {}, "For the list, messages and vectors.")));
      row.fields.push_back(
          rarely(layer_number("hidden", "Hidden", &Layer::hidden, 0, 0, 1, "", "Leaves it out."), Kind::kToggle));
    }
    return rows;
  }();
  return table;
}

bool Layer::is_outline() const {
  return layer_kinds()[static_cast<int>(kind)].drawn == LayerKindRow::Drawn::kAsOutline;
}
bool Layer::is_eroded() const {
  return layer_kinds()[static_cast<int>(kind)].made == LayerKindRow::Made::kBeforeErosion;
}
std::string_view Layer::kind_name() const { return layer_kinds()[static_cast<int>(kind)].name; }

}  // namespace upland
