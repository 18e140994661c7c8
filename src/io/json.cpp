#include "io/json.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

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

Cell cell_from_json(std::string_view key, const Json& json) {
  if (json.is_string()) return json.get<std::string>();
  if (json.is_boolean()) return json.get<bool>() ? "true" : "false";
  if (!json.is_number())
    throw Error(std::string(key) + ": expected a number or text, but found " + json.type_name() + ".");
  return json.get<double>();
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

double json_number(const Json& json, std::string_view what, double fallback) {
  if (json.is_null()) return fallback;
  const std::optional<double> number = json.is_number()   ? json.get<double>()
                                       : json.is_string() ? parse_number(json.get<std::string>())
                                                          : std::nullopt;
  if (!number || !(std::abs(*number) < 1e15)) throw Error(std::string(what) + " is not a usable number.");
  return *number;
}

Json tidy_number(double number) {
  return number == std::floor(number) && std::abs(number) < 1e15 ? Json(static_cast<std::int64_t>(number))
                                                                 : Json(number);
}

Json value_to_json(const Parameter& declared, const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* number = std::get_if<double>(&value))
    return declared.kind == Kind::kToggle ? Json(*number != 0.0) : tidy_number(*number);
  Json rows = Json::array();
  for (const Row& row : std::get<Table>(value)) {
    rows.push_back(Json::array());
    for (const Cell& cell : row)
      rows.back().push_back(cell.index() == 0 ? tidy_number(std::get<double>(cell))
                                              : Json(std::get<std::string>(cell)));
  }
  return rows;
}

Value value_from_json(std::string_view key, const Json& json) {
  if (!json.is_array()) return std::visit([](const auto& cell) { return Value(cell); }, cell_from_json(key, json));
  Table table;
  for (const Json& row : json) {
    if (!row.is_array()) throw Error(std::string(key) + ": each row must be a list.");
    table.emplace_back();
    for (const Json& cell : row) table.back().push_back(cell_from_json(key, cell));
  }
  return table;
}

}  // namespace upland
