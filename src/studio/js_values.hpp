#pragma once

#include <emscripten/val.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "project/recipe.hpp"
#include "world/model_builder.hpp"

/// Conversions between JavaScript's values and ours.
namespace upland {

using Js = emscripten::val;

/// A typed array that owns a copy of `items`.
template <class T>
Js to_js_array(std::span<const T> items) {
  return Js(emscripten::typed_memory_view(items.size(), items.data())).call<Js>("slice");
}

inline Bytes bytes_from_js(const Js& array) {
  Bytes bytes(array["length"].as<std::size_t>());
  Js(emscripten::typed_memory_view(bytes.size(), bytes.data())).call<void>("set", array);
  return bytes;
}

inline Js heights_to_js(const Heightfield& heights) {
  Js result = Js::object();
  result.set("width", heights.width());
  result.set("height", heights.height());
  result.set("data", to_js_array<float>(heights.samples()));
  return result;
}

inline Cell cell_from_js(const std::string& key, const Js& value) {
  if (value.isNumber()) return value.as<double>();
  if (value.isString()) return value.as<std::string>();
  if (value.isTrue() || value.isFalse()) return value.isTrue() ? "true" : "false";
  throw Error(key + ": expected a number, text, true or false.");
}

inline Value value_from_js(const std::string& key, const Js& value) {
  if (!value.isArray()) return std::visit([](const auto& cell) { return Value(cell); }, cell_from_js(key, value));
  Table table;
  for (const Js& row : emscripten::vecFromJSArray<Js>(value)) {
    if (!row.isArray()) throw Error(key + ": each row must be a list.");
    table.emplace_back();
    for (const Js& cell : emscripten::vecFromJSArray<Js>(row)) table.back().push_back(cell_from_js(key, cell));
  }
  return table;
}

inline Js value_to_js(const Value& value, bool is_toggle) {
  if (const auto* number = std::get_if<double>(&value)) return is_toggle ? Js(*number != 0.0) : Js(*number);
  if (const auto* text = std::get_if<std::string>(&value)) return Js(*text);
  Js rows = Js::array();
  for (const Row& row : std::get<Table>(value)) {
    const Js cells = Js::array();
    for (const Cell& cell : row) cells.call<void>("push", std::visit([](const auto& held) { return Js(held); }, cell));
    rows.call<void>("push", cells);
  }
  return rows;
}

inline bool is_plain_object(const Js& value) {
  return !value.isNull() && !value.isArray() && value.typeOf().as<std::string>() == "object";
}

inline std::vector<std::string> keys_of(const Js& object) {
  return emscripten::vecFromJSArray<std::string>(Js::global("Object").call<Js>("keys", object));
}

inline Settings settings_from_js(const Js& object) {
  if (!is_plain_object(object)) throw Error("Settings are an object, like {seed: 7}.");
  Settings settings;
  for (const std::string& key : keys_of(object)) {
    const std::string known(parameter(key).key);
    settings.emplace_back(known, value_from_js(known, object[key]));
  }
  return settings;
}

inline Js recipe_to_js(const Recipe& recipe) {
  Js object = Js::object();
  for (const Parameter& declared : parameters())
    object.set(std::string(declared.key), value_to_js(recipe.get(declared.key), declared.kind == Kind::kToggle));
  return object;
}

/// The message for an exception that reached the top.
inline std::string fault_message(const std::exception& fault) {
  return dynamic_cast<const std::bad_alloc*>(&fault) != nullptr
             ? "There is not enough memory for this. Try a smaller size."
             : one_line(fault.what(), 2000);
}

/// {value} or {error}: C++ exceptions must not cross into JavaScript.
template <class Work>
Js outcome_of(const Work& work) {
  Js outcome = Js::object();
  try {
    if constexpr (std::is_void_v<decltype(work())>)
      work();
    else
      outcome.set("value", work());
  } catch (const std::exception& fault) {
    outcome.set("error", fault_message(fault));
  }
  return outcome;
}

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

Js texts_to_js(const auto& texts) {
  Js list = Js::array();
  for (const auto& text : texts) list.call<void>("push", std::string(text));
  return list;
}

inline Js problems_to_js(const Terrain& terrain, const Recipe& recipe) {
  std::vector<std::string> problems = problems_and_remarks(terrain);
  if (const std::string lack = lack_of_room(terrain, recipe); !lack.empty()) problems.push_back(lack);
  return texts_to_js(problems);
}

}  // namespace upland
