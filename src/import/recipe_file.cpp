#include "import/recipe_file.hpp"

#include "core/limits.hpp"
#include "core/text.hpp"
#include "import/migrations.hpp"

namespace upland {
namespace {

void collect_settings(const Json& object, const std::string& prefix, Settings& settings) {
  constexpr std::array<std::string_view, 11> kOtherKeys = {"format", "version", "name",          "sources",
                                                           "result", "strokes", "world_strokes", "sculpting",
                                                           "layers", "stamps",  "frozen"};
  for (const auto& [key, value] : object.items()) {
    if (prefix.empty() && contains(kOtherKeys, key)) continue;
    if (value.is_object())
      collect_settings(value, prefix.empty() && key == "settings" ? "" : prefix + key + ".", settings);
    else
      settings.emplace_back(prefix + key, value_from_json(parameter(prefix + key).key, value));
  }
}

Json stroke_list_to_json(const Strokes& strokes) {
  Json list = Json::array();
  for (const auto& stroke : strokes) {
    Json dabs = Json::array();
    for (const Dab& dab : stroke->dabs)
      dabs.push_back({dab.x, dab.y, dab.strength, dab.value, dab.rise_east, dab.rise_south});
    list.push_back({{"brush", kBrushNames[static_cast<int>(stroke->brush)]},
                    {"radius", stroke->radius},
                    {"softness", stroke->softness},
                    {"dabs", std::move(dabs)}});
  }
  return list;
}

Strokes stroke_list_from_json(const Json& json, const char* key, bool (*is_allowed)(Brush)) {
  Strokes strokes;
  for (const Json& item : member(json, key)) {
    const std::string brush = lower_case(json_string(member(item, "brush")));
    if (!contains(kBrushNames, brush)) throw Error("a stroke's brush is not one of " + joined(kBrushNames) + ".");
    Stroke stroke{0,
                  static_cast<Brush>(index_of(kBrushNames, brush)),
                  json_number(member(item, "radius"), "a stroke's radius"),
                  static_cast<float>(json_number(member(item, "softness"), "a stroke's softness")),
                  {}};
    if (!is_allowed(stroke.brush)) throw Error("the " + brush + " brush has no place in " + key + ".");
    if (stroke.radius < 1e-6 || stroke.radius > 1e7 || stroke.softness < 0.0F || stroke.softness > 1.0F)
      throw Error("a stroke's radius or softness is out of range.");
    for (const Json& dab : member(item, "dabs")) {
      if (!dab.is_array() || dab.size() != 6) throw Error("a stroke's dab is not a list of six numbers.");
      const auto part = [&](int i, double limit) {
        return std::clamp(json_number(dab[i], "a dab's value"), -limit, limit);
      };
      const auto real = [&](int i) { return static_cast<float>(part(i, 1e5)); };
      stroke.dabs.push_back({part(0, 2 * limits::kMaxWorldMetres), part(1, 2 * limits::kMaxWorldMetres),
                             saturate(real(2)), real(3), real(4), real(5)});
    }
    strokes.push_back(finish_stroke(std::move(stroke)));
  }
  return strokes;
}

Json field_to_json(const Field& field) {
  Json json = {{"key", field.key}, {"type", kind_name(field.kind)}};
  if (field.kind == Kind::kNumber || field.kind == Kind::kInteger || field.kind == Kind::kTable)
    json.update({{"min", tidy_number(field.min)}, {"max", tidy_number(field.max)}});
  if (field.kind == Kind::kChoice) json["choices"] = field.choices;
  return json;
}

}  // namespace

Json recipe_to_json(const Project& project, bool everything) {
  Json settings = Json::object();
  for (const Parameter& declared : parameters()) {
    const Value& value = project.recipe.get(declared.key);
    // The generator is always named, so that a later one knows that the land was not its own.
    if (everything || value != declared.fallback || declared.key == "generator")
      settings[std::string(declared.key)] = value_to_json(declared, value);
  }
  Json json = {
      {"format", "upland"}, {"version", kFormatVersion}, {"name", project.name}, {"settings", std::move(settings)}};
  if (!project.layers.empty()) json["layers"] = layers_to_json(project.layers);
  return json;
}

Settings settings_from_json(const Json& recipe) {
  if (!recipe.is_object()) throw Error("a recipe is a JSON object, like {\"seed\": 7}.");
  Settings settings;
  collect_settings(recipe, "", settings);
  migrate_settings(recipe, settings);
  return settings;
}

Json strokes_to_json(const Project& project) {
  Json json = {{"strokes", stroke_list_to_json(project.strokes)},
               {"world_strokes", stroke_list_to_json(project.world_strokes)}};
  if (!project.sculpting.empty()) json["sculpting"] = stroke_list_to_json(project.sculpting);
  return json;
}

void strokes_from_json(const Json& json, Project& project) {
  const auto is_painted = [](Brush brush) { return brush <= Brush::kUnprotect; };
  project.strokes = stroke_list_from_json(json, "strokes", is_painted);
  project.world_strokes = stroke_list_from_json(json, "world_strokes", is_painted);
  project.sculpting = stroke_list_from_json(
      json, "sculpting", [](Brush brush) { return brush <= Brush::kSetHeight || brush >= Brush::kRamp; });
}

Settings::value_type parse_setting(std::string_view text) {
  const std::string key(parameter(text.substr(0, text.find('='))).key);
  const std::string_view value = text.substr(text.find('=') + 1);
  if (parameter(key).kind != Kind::kTable) return {key, std::string(value)};
  return {key, value_from_json(key, naming_errors(key, [&] {
                                 return parse_json(upland::as_bytes(value), limits::kMaxRecipeBytes);
                               }))};
}

Json parameters_to_json() {
  Json list = Json::array();
  for (const Parameter& declared : parameters()) {
    Json json = field_to_json(declared);
    for (const Field& column : declared.columns) json["columns"].push_back(field_to_json(column));
    json.update({{"default", value_to_json(declared, declared.fallback)},
                 {"unit", declared.unit},
                 {"section", section_title(declared.section)},
                 {"label", declared.label},
                 {"help", declared.help}});
    list.push_back(std::move(json));
  }
  return list;
}

Json layers_to_json(const Layers& layers) {
  Json list = Json::array();
  for (const auto& layer : layers) {
    Json& object = list.emplace_back(Json::object());
    for (const auto& [key, value] : layer_values(*layer))
      object[key] = key == "hidden" ? Json(true) : value_to_json({}, value);
  }
  return list;
}

Layers layers_from_json(const Json& list) {
  if (!list.is_array() && !list.is_null()) throw Error("layers must be a list.");
  return read_layers(list.size(), [&](std::size_t index) {
    if (!list[index].is_object()) throw Error("a layer is an object, like {\"kind\": \"stamp\"}.");
    LayerValues values;
    // JavaScript writes null for a number that is not finite.
    const auto finite = [](Json json, const auto& again) -> Json {
      if (!json.is_array()) return json.is_null() ? Json("null") : json;
      for (Json& item : json) item = again(std::move(item), again);
      return json;
    };
    for (const auto& [key, value] : list[index].items())
      values.emplace_back(key, value_from_json(key, finite(value, finite)));
    return values;
  });
}

}  // namespace upland
