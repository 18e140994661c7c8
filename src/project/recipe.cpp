#include "project/recipe.hpp"

#include "core/error.hpp"
#include "core/hash.hpp"
#include "core/text.hpp"

namespace upland {
namespace {

struct ValueDigest {
  Digest digest;

  void operator()(double number) { digest.add_number(number); }
  void operator()(const std::string& text) { digest.add(text); }
  void operator()(const Table& table) {
    digest.add(table.size());
    for (const Row& row : table) {
      for (const Cell& cell : row) std::visit(*this, cell);
    }
  }
};

}  // namespace

Recipe::Recipe() {
  for (const Parameter& declared : parameters()) values_.push_back(declared.fallback);
}

void Recipe::apply(const Settings& settings) {
  Recipe changed = *this;
  for (const auto& [key, value] : settings)
    changed.values_[parameter_index(key)] = checked_value(parameter(key), value);
  if (changed.limits().span() <= 0.0F) {
    throw Error("terrain.max_height (" + to_text(changed.number("terrain.max_height")) +
                ") must be above terrain.min_height (" + to_text(changed.number("terrain.min_height")) + ").");
  }
  if (changed.bounds().span() <= 0.0F)
    throw Error(
        "terrain.room_above and terrain.room_below leave the land no heights. Lower them, or widen its bounds.");
  *this = std::move(changed);
}

Range Recipe::bounds() const {
  return {static_cast<float>(number("terrain.min_height") + number("terrain.room_below")),
          static_cast<float>(number("terrain.max_height") - number("terrain.room_above"))};
}

Range Recipe::dry_range() const {
  const Range all = bounds();
  return {std::clamp(sea_level(), all.low, mix(all.low, all.high, 0.9F)), all.high};
}

bool Recipe::uses(const Parameter& declared) const {
  if (declared.needs_key.empty()) return true;
  const auto& choices = declared.needs_choices;
  return std::count(choices.begin(), choices.end(), text(declared.needs_key)) > 0 &&
         uses(parameter(declared.needs_key));
}

Settings Recipe::changes_from(const Recipe& other) const {
  Settings changes;
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (values_[i] != other.values_[i]) changes.emplace_back(parameters()[i].key, values_[i]);
  }
  return changes;
}

std::uint64_t Recipe::digest(Section last) const {
  ValueDigest visitor;
  for (std::size_t i = 0; i < values_.size() && parameters()[i].section <= last; ++i) std::visit(visitor, values_[i]);
  return visitor.digest.value();
}

Range world_bounds(const Recipe& recipe) {
  const Range bounds = recipe.bounds();
  const Range limits = recipe.limits();
  return {std::min(limits.low, std::min(recipe.sea_level(), bounds.high) - 0.15F * bounds.span()),
          limits.high + 0.4F * bounds.span()};
}

}  // namespace upland
