#include "project/parameters.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "core/colour.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "core/typed_number.hpp"

namespace upland {
namespace {

std::string quoted(const Cell& cell) {
  if (const auto* number = std::get_if<double>(&cell)) return to_text(*number);
  return "\"" + one_line(std::get<std::string>(cell), 40) + "\"";
}

Cell checked_cell(const Field& field, const Cell& cell) {
  if (field.kind == Kind::kNumber || field.kind == Kind::kInteger || field.kind == Kind::kToggle)
    return checked_number(field, cell);
  const auto* text = std::get_if<std::string>(&cell);
  if (field.kind == Kind::kText) return one_line(text != nullptr ? *text : quoted(cell), 200);
  std::string word = text != nullptr ? lower_case(trimmed(*text)) : "";
  if (field.kind == Kind::kColour) {
    if (!parse_colour(word)) throw Error(quoted(cell) + " is not a colour. Write it like #3a7d44.");
  } else if (!contains(field.choices, word)) {
    throw Error(quoted(cell) + " is not one of " + joined(field.choices) + ".");
  }
  return word;
}

Table checked_table(const Parameter& declared, Table table) {
  const auto rows = static_cast<double>(table.size());
  if (rows < declared.min || rows > declared.max) {
    throw Error("it has " + to_text(rows) + " rows, but takes " + to_text(declared.min) + " to " +
                to_text(declared.max) + ".");
  }
  for (Row& row : table) {
    if (row.size() != declared.columns.size())
      throw Error("each row must be [" + joined(mapped(declared.columns, &Field::key)) + "].");
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = naming_errors(declared.columns[i].key, [&] { return checked_cell(declared.columns[i], row[i]); });
    }
  }
  return table;
}

}  // namespace

double checked_number(const Field& field, const Cell& cell) {
  const auto* text = std::get_if<std::string>(&cell);
  if (field.kind == Kind::kToggle) {
    const std::string word = text != nullptr ? lower_case(trimmed(*text)) : quoted(cell);
    if (word == "1" || word == "true" || word == "on" || word == "yes") return 1.0;
    if (word == "0" || word == "false" || word == "off" || word == "no") return 0.0;
    throw Error(quoted(cell) + " is neither true nor false.");
  }
  const Quantity quantity = {field.unit, field.kind == Kind::kInteger, std::max(field.max, -field.min)};
  const double number = text != nullptr ? read_quantity(*text, quantity) : std::get<double>(cell);
  if (!std::isfinite(number)) throw Error(quoted(cell) + " is not a number, or not a finite one.");
  if (number < field.min || number > field.max) {
    const bool too_large_a_model = field.key.starts_with("size.") && number > field.max;
    throw Error(to_text(number) + " is out of range. Use " + to_text(field.min) + " to " + to_text(field.max) +
                (too_large_a_model ? ", or a tiled export for more." : "."));
  }
  if (field.kind == Kind::kInteger && number != std::floor(number))
    throw Error(quoted(cell) + " is not a whole number.");
  return number + 0.0;  // Turns -0 into 0, so that equal recipes have equal digests.
}

Parameter Parameter::rare() const {
  Parameter copy = *this;
  copy.is_rare = true;
  return copy;
}

Parameter Parameter::logarithmic() const {
  Parameter copy = *this;
  copy.is_logarithmic = true;
  return copy;
}

Parameter Parameter::when(std::string_view other_key, std::vector<std::string_view> other_choices) const {
  Parameter copy = *this;
  copy.needs_key = other_key;
  copy.needs_choices = std::move(other_choices);
  return copy;
}

std::size_t parameter_index(std::string_view key) {
  static const auto places = [] {
    std::unordered_map<std::string_view, std::size_t> found;
    for (const Parameter& declared : parameters()) found.emplace(declared.key, found.size());
    return found;
  }();
  auto place = places.find(key);
  if (place == places.end()) place = places.find(lower_case(trimmed(key)));
  if (place != places.end()) return place->second;
  const std::vector<std::string_view> keys = mapped(parameters(), &Field::key);
  const std::string shown = one_line(key, 60);
  throw Error("\"" + shown + "\" is not a setting. Did you mean " + std::string(nearest_word(lower_case(shown), keys)) +
              "?");
}

std::string_view section_title(Section section) {
  constexpr std::array<std::string_view, 13> kTitles = {
      "Size and height", "Base",  "Detail",        "Erosion", "Rivers and lakes", "Finish", "World", "Climate",
      "Ground",          "Masks", "Light and sky", "Water",   "Effects"};
  return kTitles[static_cast<int>(section)];
}

std::string_view kind_name(Kind kind) {
  constexpr std::array<std::string_view, 7> kNames = {"number", "integer", "boolean", "choice",
                                                      "text",   "colour",  "table"};
  return kNames[static_cast<int>(kind)];
}

Value checked_value(const Parameter& declared, Value value) {
  return naming_errors(declared.key, [&]() -> Value {
    auto* table = std::get_if<Table>(&value);
    if ((table != nullptr) != (declared.kind == Kind::kTable)) {
      throw Error(table != nullptr ? "it takes one value, not a list."
                                   : "it takes a list of rows, like [[0, 0], [1, 1]].");
    }
    if (table != nullptr) return checked_table(declared, std::move(*table));
    const Cell given = value.index() == 0 ? Cell(std::get<double>(value)) : Cell(std::get<std::string>(value));
    return std::visit([](const auto& cell) { return Value(cell); }, checked_cell(declared, given));
  });
}

std::string describe(const Parameter& declared, const Value& value) {
  if (const auto* table = std::get_if<Table>(&value)) return std::to_string(table->size()) + " rows";
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  const double number = std::get<double>(value);
  if (declared.kind == Kind::kToggle) return number != 0.0 ? "true" : "false";
  return to_text(number, 4) + (declared.unit.empty() || declared.unit == "°" ? "" : " ") + std::string(declared.unit);
}

}  // namespace upland
