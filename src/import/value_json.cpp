#include "import/recipe_file.hpp"

namespace upland {

namespace {

Cell cell_from_json(std::string_view key, const Json& json) {
  if (json.is_string()) return json.get<std::string>();
  if (json.is_boolean()) return json.get<bool>() ? "true" : "false";
  if (!json.is_number())
    throw Error(std::string(key) + ": expected a number or text, but found " + json.type_name() + ".");
  return json.get<double>();
}

}  // namespace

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
