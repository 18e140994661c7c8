#pragma once

#include "land/patch.hpp"
#include "land/rung.hpp"
#include "land/tableland.hpp"

namespace upland {

/// What is done to a rung's heights at the very spacing that is asked for: level beds, and sand.
class Surface {
 public:
  explicit Surface(const Country& country) : country_(country), tableland_(country) {}

  /// The part of a rung of that `spacing` that a window is finished from.
  [[nodiscard]] Window land_under(const Window& window, double spacing) const;
  /// The finished ground, from the land on land_under(). If that has no `area`, the patch has only its heights.
  [[nodiscard]] Patch sample(const Rung& land, const Window& window) const;
  /// As finished, but for the outermost few samples.
  [[nodiscard]] Heightfield finished(Heightfield heights, const Window& window) const;
  /// Whether finishing changes the heights at all.
  [[nodiscard]] bool is_plain() const { return tallest_dune() <= 0.0F && !tableland_.is_present(); }
  /// Of the country and its regions; 0 if there is no sand.
  [[nodiscard]] float tallest_dune() const;
  /// From 0 to 1: how far each sample lies in sandy country. Empty if none does.
  [[nodiscard]] Heightfield sandiness(const Window& window) const;
  /// As sand_depths(), with the regions.
  [[nodiscard]] Heightfield sand_on(const Heightfield& ground, const Window& window) const;
  [[nodiscard]] const Tableland& tableland() const { return tableland_; }

 private:
  /// The samples around a window that finishing reads.
  [[nodiscard]] int border() const;

  Country country_;
  Tableland tableland_;
};

}  // namespace upland
