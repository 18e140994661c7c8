#include "project/recipe.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

namespace upland {
namespace {

template <class Member>
void store(const Value& value, Member* member) {
  if constexpr (std::is_arithmetic_v<Member>)
    *member = static_cast<Member>(std::get<double>(value));
  else
    *member = std::get<Member>(value);
}

}  // namespace

Recipe::Recipe(std::vector<Value> values) {
  const auto data = std::make_shared<Data>(Data{std::move(values)});
  Digest digest;
  for (std::size_t i = 0; i < data->values.size(); ++i) {
    const Parameter& declared = parameters()[i];
    std::visit([&](auto* member) { store(data->values[i], member); }, declared.slot(data->members));
    digest(data->values[i]);
    data->digests[static_cast<int>(declared.section)] = digest.value();
  }
  data_ = data;
}

Recipe::Recipe() {
  static const Recipe defaults(mapped(parameters(), &Parameter::fallback));
  data_ = defaults.data_;
}

void Recipe::apply(const Settings& settings) {
  std::vector<Value> values = data_->values;
  for (const auto& [key, value] : settings) values[parameter_index(key)] = checked_value(parameter(key), value);
  Recipe changed(std::move(values));
  if (changed.limits().span() <= 0.0F) {
    throw Error("terrain.max_height (" + to_text(changed->terrain.max_height) + ") must be above terrain.min_height (" +
                to_text(changed->terrain.min_height) + ").");
  }
  if (changed.bounds().span() <= 0.0F)
    throw Error(
        "terrain.room_above and terrain.room_below leave the land no heights. Lower them, or widen its bounds.");
  *this = std::move(changed);
}

Range Recipe::bounds() const {
  return {static_cast<float>((*this)->terrain.min_height + (*this)->terrain.room_below),
          static_cast<float>((*this)->terrain.max_height - (*this)->terrain.room_above)};
}

Range Recipe::dry_range() const {
  const Range all = bounds();
  return {std::clamp(sea_level(), all.low, mix(all.low, all.high, 0.9F)), all.high};
}

bool Recipe::uses(const Parameter& declared) const {
  if (declared.needs_key.empty()) return true;
  return contains(declared.needs_choices, text(declared.needs_key)) && uses(parameter(declared.needs_key));
}

Settings Recipe::changes_from(const Recipe& other) const {
  Settings changes;
  for (std::size_t i = 0; i < data_->values.size(); ++i) {
    if (data_->values[i] != other.data_->values[i]) changes.emplace_back(parameters()[i].key, data_->values[i]);
  }
  return changes;
}

Recipe Recipe::up_to(Section last) const {
  std::vector<Value> values = data_->values;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (parameters()[i].section > last) values[i] = parameters()[i].fallback;
  }
  return Recipe(std::move(values));
}

Range world_bounds(const Recipe& recipe) {
  const Range bounds = recipe.bounds();
  const Range limits = recipe.limits();
  return {std::min(limits.low, std::min(recipe.sea_level(), bounds.high) - 0.15F * bounds.span()),
          limits.high + 0.4F * bounds.span()};
}

}  // namespace upland
