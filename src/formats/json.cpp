#include "formats/json.hpp"

#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/typed_number.hpp"

namespace upland {
namespace {

/// nlohmann::json finds keys by a tree, which keeps a hostile object with very many of them quick to parse.
Json with_lower_case_keys(const nlohmann::json& json) {
  if (json.is_object()) {
    if (json.size() > 1000) throw Error("it has an object with over 1,000 keys.");
    Json object = Json::object();
    for (const auto& [key, value] : json.items()) object[lower_case(key)] = with_lower_case_keys(value);
    return object;
  }
  if (json.is_array()) {
    Json array = Json::array();
    for (const auto& item : json) array.push_back(with_lower_case_keys(item));
    return array;
  }
  return json.is_string()    ? Json(json.get<std::string>())
         : json.is_number()  ? Json(json.get<double>())
         : json.is_boolean() ? Json(json.get<bool>())
                             : Json();
}

}  // namespace

Json parse_json(ByteView file, std::size_t max_bytes, JsonLines* lines) {
  if (file.size() > max_bytes)
    throw Error("it is " + grouped(static_cast<double>(file.size())) + " bytes long, and the limit is " +
                std::to_string(max_bytes >> 20) + " MiB.");
  std::string text = decode_text(file);
  JsonLines found = mend_json(text);
  if (lines != nullptr) *lines = std::move(found);
  try {
    return with_lower_case_keys(nlohmann::json::parse(text, nullptr, true, true));
  } catch (const nlohmann::json::exception& error) {
    const std::string_view message = error.what();
    throw Error("it is not valid JSON: " + one_line(message.substr(message.find(' ') + 1), 200) + ".");
  }
}

std::string json_text(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"; }

const Json& member(const Json& object, const char* key) {
  static const Json nothing;
  return object.is_object() && object.contains(key) ? object[key] : nothing;
}

double json_number(const Json& json, std::string_view what, double fallback, std::string_view unit) {
  if (json.is_null()) return fallback;
  const double number = json.is_number() ? json.get<double>() : naming_errors(what, [&] {
    return read_quantity(json_string(json, json.type_name()), {unit, unit == "px"});
  });
  if (!(std::abs(number) < 1e15)) throw Error(std::string(what) + " is not a usable number.");
  return number;
}

Json tidy_number(double number) {
  return number == std::floor(number) && std::abs(number) < 1e15 ? Json(static_cast<std::int64_t>(number))
                                                                 : Json(number);
}

}  // namespace upland
