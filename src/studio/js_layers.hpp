#pragma once

#include "studio/js_values.hpp"
#include "world/model_builder.hpp"

/// Layers as JavaScript has them.
namespace upland {

inline Layers layers_from_js(const Js& list) {
  if (!list.isArray()) throw Error("Layers are a list, like [{kind: \"stamp\"}].");
  return read_layers(list["length"].as<std::size_t>(), [&](std::size_t index) {
    const Js object = list[index];
    if (!is_plain_object(object)) throw Error("a layer is an object, like {kind: \"stamp\"}.");
    LayerValues values;
    for (const std::string& key : keys_of(object)) {
      if (!object[key].isUndefined()) values.emplace_back(key, value_from_js(key, object[key]));
    }
    return values;
  });
}

inline Js layers_to_js(const Layers& layers) {
  Js list = Js::array();
  for (const auto& layer : layers) {
    Js object = Js::object();
    for (const auto& [key, value] : layer_values(*layer)) object.set(key, value_to_js(value, key == "hidden"));
    list.call<void>("push", object);
  }
  return list;
}

inline Js texts_to_js(const std::vector<std::string>& texts) {
  Js list = Js::array();
  for (const std::string& text : texts) list.call<void>("push", text);
  return list;
}

inline Js problems_to_js(const Terrain& terrain, const Recipe& recipe) {
  std::vector<std::string> problems = problems_of(terrain);
  if (const std::string lack = lack_of_room(terrain, recipe); !lack.empty()) problems.push_back(lack);
  return texts_to_js(problems);
}

}  // namespace upland
