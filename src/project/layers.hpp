#pragma once

#include <functional>
#include <memory>

#include "core/colour.hpp"
#include "core/polyline.hpp"
#include "project/recipe.hpp"

/// What a designer places on the land, as data. Positions are metres east and south of the model's centre.
namespace upland {

struct Layer;

/// One value of a layer, declared once for the panel, the JSON, the API and the reference.
struct LayerField : Parameter {
  /// What the ends of its slider count. Typing reaches the rest of its range.
  enum class Scale { kOwnUnit, kExtents, kLayerSize, kHeightRange };

  bool is_required = false;
  Scale slider_scale = Scale::kOwnUnit;
  double slider_min = 0.0, slider_max = 1.0;
};

/// A row of layer_table.cpp. What the kind does to the land is in its LayerDriver.
struct LayerKind {
  enum class Geometry {
    kPlace,        // An ellipse, in the fields x, y, size, stretch and rotation.
    kPolyline,     // It may cross itself.
    kCurve,        // A smooth line through the points.
    kHeightCurve,  // The same, with a height at each point. It may cross itself.
    kOutline
  };
  /// Whether it shapes the land that is then eroded, is built on the eroded land, or both.
  enum class Made { kBeforeErosion, kAfterErosion, kBoth };

  std::string_view name;
  const char* help;
  Rgba colour;  // Of its handles.
  Geometry geometry;
  Made made;
  std::vector<LayerField> fields;  // A rare one is written out only when it is not at its default.
  /// For a place: how far it reaches from its centre, as a share of its size.
  double (*reach)(const Layer&) = nullptr;

  [[nodiscard]] bool is_place() const { return geometry == Geometry::kPlace; }
  [[nodiscard]] bool is_outline() const { return geometry == Geometry::kOutline; }
  [[nodiscard]] bool has_heights() const { return geometry == Geometry::kHeightCurve; }
  [[nodiscard]] bool is_eroded() const { return made != Made::kAfterErosion; }
  [[nodiscard]] bool is_built() const { return made != Made::kBeforeErosion; }
  [[nodiscard]] std::size_t fewest_points() const { return is_place() ? 0 : is_outline() ? 3 : 2; }
};

const std::vector<LayerKind>& layer_kinds();

struct Layer {
  std::uint64_t id = 0;            // Identifies all of it.
  std::uint64_t land_id = 0;       // And all but its name.
  std::size_t row = 0;             // Its kind's place in layer_kinds().
  std::vector<glm::dvec3> points;  // z is 0 unless the kind has heights.
  std::vector<Value> values;       // One for each of its kind's fields.
  int serial = 0;                  // Given by the Document, and kept through changes and moves. It is not saved.

  [[nodiscard]] const LayerKind& kind() const { return layer_kinds()[row]; }
  [[nodiscard]] bool has(std::string_view key) const;
  [[nodiscard]] const Value& get(std::string_view key) const;
  [[nodiscard]] double number(std::string_view key) const { return std::get<double>(get(key)); }
  [[nodiscard]] const std::string& text(std::string_view key) const { return std::get<std::string>(get(key)); }
  /// A value out of place is an Error.
  void set(std::string_view key, const Value& value);

  [[nodiscard]] const std::string& name() const { return text("name"); }
  [[nodiscard]] bool is_hidden() const { return number("hidden") != 0.0; }
  /// The file name of the heightmap that it needs, or nothing.
  [[nodiscard]] std::string image() const { return has("image") && text("shape") == "image" ? text("image") : ""; }
  /// Of a place.
  [[nodiscard]] glm::dvec2 centre() const { return {number("x"), number("y")}; }
  void set_centre(glm::dvec2 at);
  [[nodiscard]] Path path() const { return flattened(points); }
  /// Of its points, or of a place's reach.
  [[nodiscard]] Bounds bounds() const;
};

using SharedLayer = std::shared_ptr<const Layer>;
using Layers = std::vector<SharedLayer>;

/// With every default, and no points. An unknown kind is an Error.
Layer blank_layer(std::string_view kind);

/// The layer with its ids set, ready to share. What cannot be built is an Error.
SharedLayer finish_layer(Layer layer);
/// The same for a layer that we made ourselves, and that is not checked.
SharedLayer identified(Layer layer);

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
