#pragma once

#include <cstdint>
#include <memory>
#include <utility>

#include "core/digest.hpp"
#include "core/grid.hpp"
#include "core/window.hpp"
#include "project/parameters.hpp"

namespace upland {

using Settings = std::vector<std::pair<std::string, Value>>;

inline bool has_setting(const Settings& settings, std::string_view key) {
  return std::any_of(settings.begin(), settings.end(), [key](const auto& setting) { return setting.first == key; });
}

inline Settings no_example() {
  return {{"erosion.example", Table{}}, {"erosion.example_valleys", Table{}}, {"erosion.example_name", ""}};
}

/// A valid value for every parameter. Read one as `recipe->erosion.strength`. Copies share their values.
class Recipe {
 public:
  Recipe();

  /// Changes all of `settings`, or throws an Error and changes none.
  void apply(const Settings& settings);
  void set(std::string_view key, Value value) { apply({{std::string(key), std::move(value)}}); }

  const RecipeValues* operator->() const { return &data_->members; }
  /// By key, exactly as it was set: for the panels and the files, which go through the table.
  [[nodiscard]] const Value& get(std::string_view key) const { return data_->values[parameter_index(key)]; }
  [[nodiscard]] double number(std::string_view key) const { return std::get<double>(get(key)); }
  [[nodiscard]] const std::string& text(std::string_view key) const { return std::get<std::string>(get(key)); }

  [[nodiscard]] std::uint32_t seed() const { return (*this)->seed; }
  [[nodiscard]] Size size() const { return {(*this)->size.width, (*this)->size.height}; }
  void resize(Size size) { apply({{"size.width", 1.0 * size.width}, {"size.height", 1.0 * size.height}}); }
  [[nodiscard]] double extent() const { return (*this)->terrain.extent; }
  /// The model's samples.
  [[nodiscard]] Window window() const { return Window::centred(size(), extent()); }
  /// The heights that the result stays within, and that its 16-bit files span.
  [[nodiscard]] Range limits() const {
    return {static_cast<float>((*this)->terrain.min_height), static_cast<float>((*this)->terrain.max_height)};
  }
  /// Those that the land fills before any edit: the limits, less the room that is kept free.
  [[nodiscard]] Range bounds() const;
  [[nodiscard]] float sea_level() const { return static_cast<float>((*this)->sea.level); }
  /// The heights that can be dry: from the sea, or the lowest ground if that is higher, to the top.
  [[nodiscard]] Range dry_range() const;

  /// Whether the parameter has any effect, given the other settings.
  [[nodiscard]] bool uses(const Parameter& declared) const;
  /// The settings that turn `other` into this.
  [[nodiscard]] Settings changes_from(const Recipe& other) const;
  /// Identifies the values of `last` and the sections before it.
  [[nodiscard]] std::uint64_t digest(Section last) const { return data_->digests[static_cast<int>(last)]; }
  /// The recipe with the sections after `last` at their defaults.
  [[nodiscard]] Recipe up_to(Section last) const;

  bool operator==(const Recipe& other) const { return data_->values == other.data_->values; }
  template <class Archive>
  void fields(Archive& archive) {
    if constexpr (Archive::kReads)
      *this = Recipe(archive.template next<std::vector<Value>>());
    else if constexpr (std::is_same_v<Archive, Digest>)
      archive(data_->digests.back());
    else
      archive(data_->values);
  }

 private:
  struct Data {
    std::vector<Value> values;  // In the order of parameters().
    RecipeValues members{};
    std::array<std::uint64_t, static_cast<int>(Section::kEffects) + 1> digests{};
  };

  explicit Recipe(std::vector<Value> values);

  std::shared_ptr<const Data> data_;
};

/// The heights that the whole world stays within, and that every exported tile shares.
Range world_bounds(const Recipe& recipe);

}  // namespace upland
