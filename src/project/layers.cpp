#include "project/layers.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace upland {
namespace {

std::string kind_of(const Layer& layer) { return std::string(layer.kind().name); }

/// The number of fields, if there is none of that name.
std::size_t field_index(const Layer& layer, std::string_view key) {
  return index_where(layer.kind().fields, [&](const LayerField& own) { return own.key == key; });
}

void check_points(const Layer& layer) {
  const Path path = layer.path();
  const std::string count = std::to_string(path.size()) + (path.size() == 1 ? " point" : " points");
  if (path.size() < layer.kind().fewest_points()) {
    throw Error("it has too few points. It has " + count + ", and a " + kind_of(layer) + " needs at least " +
                std::to_string(layer.kind().fewest_points()) + ".");
  }
  if (path.size() > limits::kMaxLayerPoints)
    throw Error("it has " + count + ", and the limit is " + grouped(limits::kMaxLayerPoints) + ".");
  if (path.empty()) return;
  // Points that repeat are harmless, and an outline is often closed by repeating its first.
  std::vector<int> numbers;
  Path distinct;
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (!(glm::all(glm::lessThanEqual(glm::abs(path[i]), glm::dvec2(limits::kMaxWorldMetres)))))
      throw Error("point " + std::to_string(i + 1) + " is past the end of the world, which is 2^40 m from the origin.");
    if (!(std::abs(layer.points[i].z) <= 30000.0))
      throw Error("the height of point " + std::to_string(i + 1) + " is out of range. Use -30000 to 30000.");
    if (!distinct.empty() && path[i] == distinct.back()) continue;
    distinct.push_back(path[i]);
    numbers.push_back(static_cast<int>(i) + 1);
  }
  if (layer.kind().is_outline() && distinct.size() > 1 && distinct.back() == distinct.front()) distinct.pop_back();
  if (distinct.size() < layer.kind().fewest_points())
    throw Error("it has too few points that differ. Move them apart.");
  const bool may_cross = layer.kind().geometry == LayerKind::Geometry::kPolyline || layer.kind().has_heights();
  if (const auto edges = may_cross ? std::nullopt : find_crossing(distinct, layer.kind().is_outline())) {
    throw Error("its edges cross: the one from point " + std::to_string(numbers[edges->x]) +
                " and the one from point " + std::to_string(numbers[edges->y]) + ". Move or reorder the points.");
  }
  if (layer.kind().is_outline() && std::abs(signed_area(distinct)) < 0.01)
    throw Error("its points enclose no area. Move one aside.");
}

std::vector<glm::dvec3> read_points(const Value& value, bool has_heights) {
  const std::string form = has_heights ? "[x, y, height]" : "[x, y]";
  const auto* table = std::get_if<Table>(&value);
  if (table == nullptr) throw Error("points is a list, each like " + form + ".");
  std::vector<glm::dvec3> points;
  for (const Row& row : *table) {
    const std::string which = "point " + std::to_string(points.size() + 1);
    if (row.size() != (has_heights ? 3 : 2)) throw Error(naming(which, "it must be " + form + "."));
    glm::dvec3& point = points.emplace_back(0.0);
    for (int axis = 0; axis < static_cast<int>(row.size()); ++axis)
      point[axis] = naming_errors(which, [&] { return checked_metres(row[axis]); });
  }
  return points;
}

const Value* value_named(const LayerValues& values, std::string_view key) {
  const auto* found = find_where(values, [&](const auto& own) { return lower_case(own.first) == key; });
  return found == nullptr ? nullptr : &found->second;
}

void fill_layer(Layer& layer, const LayerValues& values) {
  const std::vector<LayerField>& fields = layer.kind().fields;
  std::vector<std::string_view> keys = {"kind"};
  if (!layer.kind().is_place()) keys.emplace_back("points");
  for (const LayerField& field : fields) {
    keys.push_back(field.key);
    if (const Value* value = value_named(values, field.key)) layer.set(field.key, *value);
  }
  for (const auto& [key, value] : values) {
    if (!contains(keys, lower_case(key)))
      throw Error("a " + kind_of(layer) + " has no \"" + one_line(key, 40) + "\". It has " + joined(keys) + ".");
  }
  if (const Value* points = value_named(values, "points"))
    layer.points = read_points(*points, layer.kind().has_heights());
  check_points(layer);
  for (const LayerField& field : fields) {
    if (field.is_required && value_named(values, field.key) == nullptr)
      throw Error("it needs a " + std::string(field.key) + ", in metres.");
  }
  if (layer.has("image") && !layer.text("image").empty() && value_named(values, "shape") == nullptr)
    layer.set("shape", "image");
}

}  // namespace

bool Layer::has(std::string_view key) const { return field_index(*this, key) < values.size(); }

const Value& Layer::get(std::string_view key) const { return values.at(field_index(*this, key)); }

void Layer::set(std::string_view key, const Value& value) {
  const std::size_t index = field_index(*this, key);
  values.at(index) = checked_value(kind().fields.at(index), value);
}

void Layer::set_centre(glm::dvec2 at) {
  set("x", at.x);
  set("y", at.y);
}

Bounds Layer::bounds() const {
  if (!kind().is_place()) return bounds_of(path());
  return Bounds::around(number("x"), number("y"),
                        kind().reach(*this) * number("size") * std::max(number("stretch"), 1.0));
}

Layer blank_layer(std::string_view kind) {
  Layer layer;
  const std::vector<std::string_view> names = names_of(layer_kinds());
  layer.row = index_of(names, lower_case(trimmed(kind)));
  if (layer.row == names.size())
    throw Error("kind: \"" + one_line(kind, 40) + "\" is not one of " + joined(names) + ".");
  for (const LayerField& field : layer.kind().fields) layer.values.push_back(field.fallback);
  return layer;
}

SharedLayer finish_layer(Layer layer) {
  check_points(layer);
  if (layer.has("image") && layer.text("shape") == "image" && layer.image().empty())
    throw Error("its shape is image, but it names none.");
  return identified(std::move(layer));
}

SharedLayer identified(Layer layer) {
  Digest digest;
  digest.add(layer.kind().name).add(upland::as_bytes(layer.points));
  for (std::size_t i = 0; i < layer.values.size(); ++i) {
    if (layer.kind().fields[i].key != "name") digest(layer.values[i]);
  }
  layer.land_id = digest.value();
  layer.id = digest.add(layer.name()).value();
  return std::make_shared<const Layer>(std::move(layer));
}

std::string layer_title(const Layer& layer, std::size_t index) {
  return "Layer " + std::to_string(index + 1) + " (" + kind_of(layer) +
         (layer.name().empty() ? "" : " \"" + one_line(layer.name(), 60) + "\"") + ")";
}

Layers read_layers(std::size_t count, const std::function<LayerValues(std::size_t)>& values) {
  if (count > limits::kMaxLayers) check_layer_limits(Layers(count));
  Layers layers;
  for (std::size_t index = 0; index < count; ++index) {
    std::string title = "Layer " + std::to_string(index + 1);
    try {
      const LayerValues given = values(index);
      const auto* name = std::get_if<std::string>(value_named(given, "name"));
      if (name != nullptr) title += " (\"" + one_line(*name, 60) + "\")";
      const auto* kind = std::get_if<std::string>(value_named(given, "kind"));
      if (kind == nullptr) throw Error("it has no kind. Use " + joined(names_of(layer_kinds())) + ".");
      Layer layer = blank_layer(*kind);
      if (name != nullptr) layer.set("name", *name);
      title = layer_title(layer, index);
      fill_layer(layer, given);
      layers.push_back(finish_layer(std::move(layer)));
    } catch (const Error& error) {
      throw Error(naming(title, error.what()));
    }
  }
  check_layer_limits(layers);
  return layers;
}

LayerValues layer_values(const Layer& layer) {
  LayerValues values = {{"kind", kind_of(layer)}};
  Table points;
  for (const glm::dvec3 at : layer.points)
    points.push_back(layer.kind().has_heights() ? Row{at.x, at.y, at.z} : Row{at.x, at.y});
  if (!points.empty()) values.emplace_back("points", std::move(points));
  for (const LayerField& field : layer.kind().fields) {
    const Value& value = layer.get(field.key);
    if (!field.is_rare || value != field.fallback) values.emplace_back(field.key, value);
  }
  return values;
}

void check_layer_limits(const Layers& layers) {
  if (layers.size() > limits::kMaxLayers) {
    throw Error("There are " + grouped(static_cast<double>(layers.size())) + " layers, and the limit is " +
                grouped(limits::kMaxLayers) + ".");
  }
  std::size_t points = 0;
  for (const auto& layer : layers) points += layer->points.size();
  if (points > limits::kMaxPointsInAll) {
    throw Error("The layers have " + grouped(static_cast<double>(points)) + " points in all, and the limit is " +
                grouped(limits::kMaxPointsInAll) + ".");
  }
}

}  // namespace upland
