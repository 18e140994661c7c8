#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>

namespace upland {

/// Keeps the values used most recently, up to a fixed count.
template <class Key, class Value>
class LruCache {
 public:
  explicit LruCache(std::size_t capacity) : capacity_(capacity) {}

  /// The value for `key`, from make() if it is not held. make() may itself use the cache.
  template <class Make>
  std::shared_ptr<const Value> get(const Key& key, const Make& make) {
    auto found = entries_.find(key);
    if (found == entries_.end()) {
      make_room();  // First, so that the old value and the new are not in memory together.
      auto value = std::make_shared<const Value>(make());
      make_room();
      found = entries_.emplace(key, Entry{std::move(value), 0}).first;
    }
    found->second.last_use = ++clock_;
    return found->second.value;
  }

  [[nodiscard]] bool holds(const Key& key) const { return entries_.count(key) > 0; }
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  void clear() { entries_.clear(); }

 private:
  struct Entry {
    std::shared_ptr<const Value> value;
    std::uint64_t last_use;
  };

  void make_room() {
    if (entries_.size() < capacity_) return;
    entries_.erase(std::min_element(entries_.begin(), entries_.end(), [](const auto& a, const auto& b) {
      return a.second.last_use < b.second.last_use;
    }));
  }

  std::size_t capacity_;
  std::uint64_t clock_ = 0;
  std::map<Key, Entry> entries_;
};

}  // namespace upland
