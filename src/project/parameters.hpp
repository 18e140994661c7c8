#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "project/recipe_values.hpp"

/// Every setting, declared once. The panel, the JSON, validation, `--set`, the API and the reference read this table.
namespace upland {

/// A toggle is the number 0 or 1.
using Value = std::variant<double, std::string, Table>;

/// In the order of the pipeline: a change affects its own section and those after it.
enum class Section {
  kLand,
  kBase,
  kDetail,
  kErosion,
  kRivers,
  kFinish,
  kWorld,
  kClimate,
  kGround,
  kMasks,
  kLight,
  kWater,
  kEffects
};
enum class Kind { kNumber, kInteger, kToggle, kChoice, kText, kColour, kTable };

/// The values that a setting, or a column of a table, may take.
struct Field {
  std::string_view key;
  Kind kind = Kind::kNumber;
  double min = 0.0;  // For a table, in rows.
  double max = 1.0;
  std::vector<std::string_view> choices = {};
  std::string_view unit = "";
};

struct Parameter : Field {
  ValueSlot (*slot)(RecipeValues&) = nullptr;
  Section section = Section::kLand;
  std::string_view label;
  Value fallback;
  std::string_view help;
  std::vector<Field> columns;
  bool is_rare = false;         // Folded away in the panel.
  bool is_logarithmic = false;  // Its slider moves by ratios.
  std::string_view needs_key;   // It matters only while this setting is one of `needs_choices`.
  std::vector<std::string_view> needs_choices;

  Parameter rare() const;
  Parameter logarithmic() const;
  Parameter when(std::string_view other_key, std::vector<std::string_view> other_choices) const;
};

/// Tells the land of this release from that of others. Raise it with any release that changes what a recipe gives, so
/// that work saved before then opens frozen.
constexpr int kGenerator = 3;

const std::vector<Parameter>& parameters();

/// The place of `key` in parameters(). An unknown key is an Error that suggests the nearest known one.
std::size_t parameter_index(std::string_view key);
inline const Parameter& parameter(std::string_view key) { return parameters()[parameter_index(key)]; }

std::string_view section_title(Section section);
std::string_view kind_name(Kind kind);

/// A number within the field's range, which may come as text, such as "2 km". Anything else is an Error.
double checked_number(const Field& field, const Cell& cell);

/// The same for a position or a height of any size.
inline double checked_metres(const Cell& cell) {
  return checked_number({"", Kind::kNumber, -1e300, 1e300, {}, "m"}, cell);
}
/// `value` as the parameter stores it. Numbers may come as text. Anything else out of place is an Error.
Value checked_value(const Parameter& declared, Value value);

/// Short text for people to read.
std::string describe(const Parameter& declared, const Value& value);

inline float cell_number(const Row& row, int column) { return static_cast<float>(std::get<double>(row[column])); }
inline const std::string& cell_text(const Row& row, int column) { return std::get<std::string>(row[column]); }

}  // namespace upland
