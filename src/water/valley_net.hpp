#pragma once

#include "water/network.hpp"

/// The steps of make_waters().
namespace upland {

/// A catchment's drainage, sample by sample.
struct ValleyNet {
  const Catchment& catchment;
  const Hydrology& hydrology;
  const std::vector<int>& next;
  std::vector<int> order;  // The samples that drain to a mouth, each after its next.
  Heightfield slope;       // Of the ground around.
  Heightfield area;
  Heightfield sprung;  // The part of the area that comes from springs, which nothing may take away.
  Heightfield level;   // Of the water, in the valleys.
  Heightfield pools;   // The level of the lake in each basin that has one.
  ByteGrid is_valley;
  std::map<int, Mouth> mouths;

  [[nodiscard]] float cell() const { return static_cast<float>(catchment.window.spacing); }
  [[nodiscard]] glm::dvec2 place(int sample) const {
    const Window& window = catchment.window;
    return {window.x_of(sample), window.y_of(sample)};
  }
  /// From 0 to 1, by position.
  [[nodiscard]] float luck(int sample, std::uint32_t use) const;
  /// For each sample, the one that brings it the most water, or -1.
  [[nodiscard]] std::vector<int> main_donors() const;
  /// Makes a valley from the sample to its mouth, and sends `more` square metres of water down it.
  void open_valley(int sample, float more);
  /// Lowers each valley to what lies upstream of it, and by `fall` more for each sample.
  void cut_down(float fall);
};

}  // namespace upland
