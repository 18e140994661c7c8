#pragma once

#include <array>
#include <memory>

#include <functional>
#include "core/polyline.hpp"
#include "project/recipe.hpp"

/// What a designer places on the land, as data. Positions are metres east and south of the model's centre.
namespace upland {

enum class LayerKind { kStamp, kRidge, kRiver, kRegion, kLake, kSite, kRoad };

/// Each kind uses the members that layer_fields() lists for it.
struct Layer {
  std::uint64_t id = 0;       // Identifies all of it.
  std::uint64_t land_id = 0;  // And all but its name.
  LayerKind kind = LayerKind::kStamp;
  std::string name;
  double hidden = 0.0;
  std::vector<glm::dvec3> points;  // A ridge's have a height in z.
  std::string shape, image, blend, style, biome;
  double x = 0.0, y = 0.0, size = 0.0, height = 0.0, rotation = 0.0, stretch = 0.0, seed = 0.0;
  double width = 0.0, depth = 0.0, level = 0.0, max_grade = 0.0, rain = 0.0;

  [[nodiscard]] bool is_hidden() const { return hidden != 0.0; }
  [[nodiscard]] bool is_outline() const;
  [[nodiscard]] std::size_t fewest_points() const { return kind == LayerKind::kStamp ? 0 : is_outline() ? 3 : 2; }
  [[nodiscard]] bool is_eroded() const;
  [[nodiscard]] std::string_view kind_name() const;
  [[nodiscard]] Path path() const { return flattened(points); }
  /// Of its points, or of a stamp's reach.
  [[nodiscard]] Bounds bounds() const;

  void fields(auto& archive) {
    archive(id, land_id, kind, name, hidden, points, shape, image, blend, style, biome, x, y, size, height, rotation,
            stretch, seed, width, depth, level, max_grade, rain);
  }
};

using Layers = std::vector<std::shared_ptr<const Layer>>;

/// One value of a layer, declared once for the panel, the JSON, the API and the reference.
struct LayerField : Parameter {
  double Layer::*number = nullptr;
  std::string Layer::*text = nullptr;
  bool is_required = false;

  [[nodiscard]] Value read(const Layer& layer) const {
    return number != nullptr ? Value(layer.*number) : Value(layer.*text);
  }
  /// A value out of place is an Error.
  void write(Layer& layer, const Value& value) const;
};

struct LayerKindRow {
  enum class Drawn { kAsPlace, kAsLine, kAsOutline };
  /// Erosion follows the one kind. The other is only built on the finished land.
  enum class Made { kBeforeErosion, kAfterErosion };

  std::string_view name;
  const char* help;
  Drawn drawn;
  Made made;
  std::vector<LayerField> fields;  // A rare one is written out only when it is not at its default.
};

/// A LayerKind is a place in this table.
const std::vector<LayerKindRow>& layer_kinds();
inline const std::vector<LayerField>& layer_fields(LayerKind kind) {
  return layer_kinds()[static_cast<int>(kind)].fields;
}

/// With every default, and no points.
Layer blank_layer(LayerKind kind);

/// The layer with its ids set, ready to share. What cannot be built is an Error.
std::shared_ptr<const Layer> finish_layer(Layer layer);

/// As `Layer 3 (road "High pass")`. `index` counts from 0.
std::string layer_title(const Layer& layer, std::size_t index);

/// A layer as JSON and JavaScript have it: named values, with the points as a table.
using LayerValues = Settings;

/// values(index) gives each layer in turn. Any Error names the layer.
Layers read_layers(std::size_t count, const std::function<LayerValues(std::size_t)>& values);
LayerValues layer_values(const Layer& layer);

/// An Error if there are too many layers or points.
void check_layer_limits(const Layers& layers);

}  // namespace upland
