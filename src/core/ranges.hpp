#pragma once

#include <algorithm>
#include <functional>
#include <string_view>
#include <vector>

/// Algorithms over whole containers. The oldest standard library that we build with has no std::ranges.
namespace upland {

bool any_of(const auto& items, const auto& test) { return std::any_of(items.begin(), items.end(), test); }
bool all_of(const auto& items, const auto& test) { return std::all_of(items.begin(), items.end(), test); }
bool none_of(const auto& items, const auto& test) { return !any_of(items, test); }
int count_where(const auto& items, const auto& test) { return std::count_if(items.begin(), items.end(), test); }
int count_of(const auto& items, const auto& value) { return std::count(items.begin(), items.end(), value); }

/// The first that matches, or the number of items if none does.
int index_of(const auto& items, const auto& value) {
  return std::find(items.begin(), items.end(), value) - items.begin();
}
int index_where(const auto& items, const auto& test) {
  return std::find_if(items.begin(), items.end(), test) - items.begin();
}
bool contains(const auto& items, const auto& value) {
  return std::find(items.begin(), items.end(), value) != items.end();
}

/// The first that passes the test, or null.
auto* find_where(auto& items, const auto& test) {
  const auto found = std::find_if(items.begin(), items.end(), test);
  return found == items.end() ? nullptr : &*found;
}

/// The first with the lowest key(item). There is at least one.
int index_of_least(const auto& items, const auto& key) {
  return std::distance(items.begin(), std::min_element(items.begin(), items.end(),
                                                       [&](const auto& a, const auto& b) { return key(a) < key(b); }));
}
auto& least_by(auto& items, const auto& key) { return *std::next(items.begin(), index_of_least(items, key)); }

/// function(item) for each item, in order.
auto mapped(const auto& items, const auto& function) {
  std::vector<std::decay_t<decltype(std::invoke(function, *items.begin()))>> results;
  results.reserve(items.size());
  for (const auto& item : items) results.push_back(std::invoke(function, item));
  return results;
}

/// The `name` of each row of a table.
std::vector<std::string_view> names_of(const auto& table) {
  return mapped(table, [](const auto& row) { return std::string_view(row.name); });
}

void append(auto& items, const auto& more) { items.insert(items.end(), more.begin(), more.end()); }

}  // namespace upland
