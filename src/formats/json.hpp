#pragma once

#include <nlohmann/json.hpp>

#include "formats/edited_json.hpp"

namespace upland {

using Json = nlohmann::ordered_json;

/// Parses text in any common encoding, as mend_json() leaves it. Keys are turned to lower case.
Json parse_json(ByteView file, std::size_t max_bytes, JsonLines* lines = nullptr);
std::string json_text(const Json& json);

/// The member called `key`, or null.
const Json& member(const Json& object, const char* key);
/// A finite number, or `fallback` for null. It may come as text, in `unit` or its like. Anything else is an Error about
/// `what`.
double json_number(const Json& json, std::string_view what, double fallback = 0.0, std::string_view unit = "");
inline std::string json_string(const Json& json, const std::string& fallback = "") {
  return json.is_string() ? json.get<std::string>() : fallback;
}
/// Whole numbers are written without a point.
Json tidy_number(double number);

}  // namespace upland
