#include "import/layers_file.hpp"

namespace upland {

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
