#pragma once

#include <cstdint>
#include <utility>

#include "core/grid.hpp"
#include "project/parameters.hpp"

namespace upland {

using Settings = std::vector<std::pair<std::string, Value>>;

/// A valid value for every parameter.
class Recipe {
 public:
  Recipe();

  /// Changes all of `settings`, or throws an Error and changes none.
  void apply(const Settings& settings);
  void set(std::string_view key, Value value) { apply({{std::string(key), std::move(value)}}); }

  [[nodiscard]] const Value& get(std::string_view key) const { return values_[parameter_index(key)]; }
  [[nodiscard]] double number(std::string_view key) const { return std::get<double>(get(key)); }
  [[nodiscard]] float real(std::string_view key) const { return static_cast<float>(number(key)); }
  [[nodiscard]] int integer(std::string_view key) const { return static_cast<int>(number(key)); }
  [[nodiscard]] bool is_on(std::string_view key) const { return number(key) != 0.0; }
  [[nodiscard]] const std::string& text(std::string_view key) const { return std::get<std::string>(get(key)); }
  [[nodiscard]] const Table& table(std::string_view key) const { return std::get<Table>(get(key)); }

  [[nodiscard]] int generator() const { return integer("generator"); }
  [[nodiscard]] std::uint32_t seed() const { return static_cast<std::uint32_t>(number("seed")); }
  [[nodiscard]] Size size() const { return {integer("size.width"), integer("size.height")}; }
  void resize(Size size) { apply({{"size.width", 1.0 * size.width}, {"size.height", 1.0 * size.height}}); }
  [[nodiscard]] double extent() const { return number("terrain.extent"); }
  /// The heights that the result stays within, and that its 16-bit files span.
  [[nodiscard]] Range limits() const { return {real("terrain.min_height"), real("terrain.max_height")}; }
  /// Those that the land fills before any edit: the limits, less the room that is kept free.
  [[nodiscard]] Range bounds() const;
  [[nodiscard]] float sea_level() const { return real("sea.level"); }
  /// The heights that can be dry: from the sea, or the lowest ground if that is higher, to the top.
  [[nodiscard]] Range dry_range() const;

  /// Whether the parameter has any effect, given the other settings.
  [[nodiscard]] bool uses(const Parameter& declared) const;
  /// The settings that turn `other` into this.
  [[nodiscard]] Settings changes_from(const Recipe& other) const;
  /// Identifies the values of `last` and the sections before it.
  [[nodiscard]] std::uint64_t digest(Section last) const;

  bool operator==(const Recipe&) const = default;
  void fields(auto& archive) { archive(values_); }

 private:
  std::vector<Value> values_;
};

/// The heights that the whole world stays within, and that every exported tile shares.
Range world_bounds(const Recipe& recipe);

}  // namespace upland
