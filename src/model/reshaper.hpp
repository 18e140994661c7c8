#pragma once

#include "land/tableland.hpp"
#include "layers/shaping.hpp"

namespace upland {

/// Edits are in finished metres, but a ladder's heights have yet to get their level beds.
/// This makes the one in terms of the other.
class Reshaper {
 public:
  /// `country` has the project's regions. `ground` gives the ladder's heights without the edits.
  Reshaper(const Recipe& recipe, const Edits& edits, const Country& country, const HeightSource& ground,
           bool is_for_world);

  struct Change {
    Heightfield ladder;    // To add to the ladder's heights.
    Heightfield finished;  // What that comes to, in metres.
    ErosionHints hints;
  };
  /// `ground` is the ladder's heights on the window. With `fine`, only the edits count that refine a rung of that
  /// spacing.
  Change change(const Heightfield& ground, const Window& window, double fine = 0.0);
  /// What the edits have on `window` that they lack on the coarser `below`. Empty if that is nothing.
  Heightfield finer_forms(const Window& window, const Window& below);
  [[nodiscard]] Heightfield finished(Heightfield ground, const Window& window) const;
  /// Whether change() can be anything but zero.
  [[nodiscard]] bool touches(const Window& window) const;
  [[nodiscard]] const Shaping& shaping() const { return shaping_; }
  Range take_wanted() { return shaping_.take_wanted(); }
  /// Identifies all that finer_forms() depends on, but for the land without the edits.
  [[nodiscard]] std::uint64_t digest(const Window& window) const;

 private:
  Country country_;
  Tableland unedited_, edited_;

  HeightSource ground_;
  Shaping shaping_;
};

}  // namespace upland
