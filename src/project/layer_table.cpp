// The kinds of layer, and the values that each has. What a kind does to the land is in src/layers/kinds.
#include "core/limits.hpp"
#include "project/biomes.hpp"
#include "project/layers.hpp"

namespace upland {

namespace {

using Text = std::string_view;
using Scale = LayerField::Scale;

LayerField layer_number(Text key, Text label, double fallback, double min, double max, Text unit, Text help) {
  LayerField field;
  static_cast<Field&>(field) = {key, Kind::kNumber, min, max};
  field.label = label;
  field.fallback = fallback;
  field.unit = unit;
  field.help = help;
  field.is_logarithmic = min > 0.0;
  field.slider_min = std::max(min, 0.3);
  field.slider_max = std::min(max, 100.0);
  return field;
}

/// With no choices, it is free text. Otherwise the first is the default.
LayerField layer_text(Text key, Text label, const std::vector<Text>& choices, Text help) {
  LayerField field;
  static_cast<Field&>(field) = {key, choices.empty() ? Kind::kText : Kind::kChoice, 0, 0, choices};
  field.label = label;
  field.fallback = std::string(choices.empty() ? "" : choices[0]);
  field.help = help;
  return field;
}

LayerField rarely(LayerField field, std::optional<Kind> kind = {}) {
  field.is_rare = true;
  field.kind = kind.value_or(field.kind);
  return field;
}

LayerField sliding(double min, double max, Scale scale, LayerField field) {
  field.slider_min = min;
  field.slider_max = max;
  field.slider_scale = scale;
  return field;
}

/// A height above the datum, which has no default.
LayerField altitude(Text key, Text label, Text help) {
  LayerField field = sliding(0, 1, Scale::kHeightRange, layer_number(key, label, 0, -12000, 30000, "m", help));
  field.is_required = true;
  return field;
}

LayerField layer_width(double fallback, double most, Text help) {
  return layer_number("width", "Width", fallback, 0.5, most, "m", help);
}

LayerField water_depth(double fallback, double most) {
  return layer_number("depth", "Depth", fallback, 0.1, most, "m", "Of the water, where it is deepest.");
}

LayerField example_field(const char* key, const char* help) {
  LayerField field;
  static_cast<Parameter&>(field) = parameter(std::string("erosion.") + key);
  field.key = key;
  field.help = help;
  return field;
}

double stamp_reach(const Layer& stamp) {
  const std::string& shape = stamp.text("shape");
  return shape == "image" ? 0.72 : shape == "island" ? 0.75 : 0.6;
}

std::vector<LayerKind> own_rows() {
  using Geometry = LayerKind::Geometry;
  using Made = LayerKind::Made;
  constexpr double kFar = limits::kMaxWorldMetres;
  const LayerField seed = rarely(
      sliding(0, 99, Scale::kOwnUnit, layer_number("seed", "Variation", 0, 0, 1e6, "", "Picks one of many forms.")),
      Kind::kInteger);
  return {
      {"stamp",
       "A mountain, range, volcano, crater, mesa, canyon or island, or your own heightmap.",
       {245, 176, 74},
       Geometry::kPlace,
       Made::kBeforeErosion,
       {layer_text("shape", "Form", {"mountain", "range", "volcano", "crater", "mesa", "canyon", "island", "image"},
                   "The landform. With image, it is a heightmap of your own."),
        rarely(layer_text("image", "Heightmap", {}, "The file name of that heightmap.")),
        layer_number("x", "East", 0, -kFar, kFar, "m", "Of its centre, from the model's."),
        layer_number("y", "South", 0, -kFar, kFar, "m", "Of its centre, from the model's."),
        sliding(0.02, 1.5, Scale::kExtents, layer_number("size", "Length", 1000, 1, 4e6, "m", "From foot to foot.")),
        sliding(
            0, 0.6, Scale::kLayerSize,
            layer_number("height", "Height", 250, -30000, 30000, "m",
                         "Above its foot; an island's is above the sea. For a crater or a canyon, it is the depth.")),
        sliding(-180, 180, Scale::kOwnUnit,
                layer_number("rotation", "Rotation", 0, -3600, 3600, "°", "Clockwise, seen from above.")),
        layer_text("blend", "Blend", {"add", "max", "min", "replace"},
                   "Add lays it over the land. The others stand it on level ground, and keep the higher of the two, "
                   "the lower, or the stamp."),
        rarely(sliding(0.3, 3, Scale::kOwnUnit,
                       layer_number("stretch", "Breadth", 1, 0.1, 10, "×", "Widens or narrows it."))),
        seed},
       stamp_reach},
      {"ridge",
       "A crest through points, each with its height.",
       {255, 140, 90},
       Geometry::kHeightCurve,
       Made::kBoth,
       {sliding(0.02, 1.5, Scale::kExtents, layer_width(500, 1e6, "From foot to foot.")), seed}},
      {"river",
       "A river along a line, with its own valley.",
       {110, 200, 255},
       Geometry::kCurve,
       Made::kBoth,
       {layer_width(12, 2000, "From bank to bank."), water_depth(2, 100)}},
      {"region",
       "Another style of land inside an outline.",
       {205, 160, 255},
       Geometry::kOutline,
       Made::kBoth,
       {layer_text("style", "Style", parameter("erosion.style").choices, "The kind of country inside the outline."),
        rarely(example_field("example", "What was measured in an example of its own, as erosion.example has it.")),
        rarely(example_field("example_valleys", "Its main valleys, as erosion.example_valleys has them.")),
        rarely(layer_text("example_name", "Example's name", {}, "Says where that was measured.")),
        rarely(sliding(0, 2500, Scale::kOwnUnit,
                       layer_number("rain", "Rain", -1, -1, 12000, "mm",
                                    "In a year, in place of the climate's; -1 leaves that as it is."))),
        rarely(layer_text("biome", "Biome", biome_choices(), "What grows there, whatever the climate."))}},
      {"lake",
       "Water at a level and a depth of your choice.",
       {80, 230, 220},
       Geometry::kOutline,
       Made::kBoth,
       {altitude("level", "Level", "The height of the water."), water_depth(8, 2000), seed}},
      {"site",
       "Level ground to build on.",
       {255, 235, 130},
       Geometry::kOutline,
       Made::kAfterErosion,
       {altitude("height", "Height", "Of the level ground.")}},
      {"road",
       "A road that finds its own way between points, and keeps to a grade.",
       {255, 130, 160},
       Geometry::kPolyline,
       Made::kAfterErosion,
       {layer_width(8, 200, "Of the bed."),
        sliding(0.02, 0.4, Scale::kOwnUnit,
                layer_number("max_grade", "Steepest grade", 0.1, 0.0001, 1, "", "Rise over run: 0.1 is 10%."))}},
  };
}

}  // namespace

const std::vector<LayerKind>& layer_kinds() {
  static const auto table = [] {
    std::vector<LayerKind> rows = own_rows();
    for (LayerKind& row : rows) {
      row.fields.push_back(rarely(layer_text("name", "Name", {}, "For the list, messages and vectors.")));
      row.fields.push_back(rarely(layer_number("hidden", "Hidden", 0, 0, 1, "", "Leaves it out."), Kind::kToggle));
    }
    return rows;
  }();
  return table;
}

}  // namespace upland
