#pragma once

#include "core/digest.hpp"
#include "core/grid.hpp"
#include "core/lru_cache.hpp"

namespace upland {

/// A function that remembers its latest results. The key of each is the digest of the whole of its input, and the
/// function is given nothing else.
template <class Input, class Output>
class Stage {
 public:
  explicit Stage(std::function<Output(const Input&)> make, std::size_t kept = 1)
      : make_(std::move(make)), cache_(kept) {}

  std::shared_ptr<const Output> operator()(const Input& input) {
    return cache_.get(digest_of(input), [&] { return compute(input); });
  }
  /// Keeps nothing, for a result that is too large to copy.
  Output once(const Input& input) {
    cache_.clear();
    return compute(input);
  }
  /// Takes a result that came as a by-product of other work.
  void put(const Input& input, Output output) {
    cache_.get(digest_of(input), [&] { return std::move(output); });
  }
  [[nodiscard]] bool holds(const Input& input) const { return cache_.holds(digest_of(input)); }
  void clear() { cache_.clear(); }
  /// How many results it has computed.
  [[nodiscard]] int runs() const { return runs_; }

 private:
  Output compute(const Input& input) {
    ++runs_;
    return make_(input);
  }

  std::function<Output(const Input&)> make_;
  LruCache<std::uint64_t, Output> cache_;
  int runs_ = 0;
};

/// An input, for a map of a given size.
template <class Input>
struct Sized {
  Input input;
  Size size;
};

}  // namespace upland
