#pragma once

#include "project/biomes.hpp"

namespace upland {

/// The biome of every climate, and its growth, which blends from one biome into the next.
class GrowthMap {
 public:
  static const GrowthMap& get();

  /// `rain` is in doublings of a millimetre a year.
  static I4 places(F4 warmth, F4 rain) {
    return round_to_int(clamp((warmth - kColdest) * kStepsPerDegree, 0.0F, kSize.width - 1.0F)) +
           kSize.width * round_to_int(clamp((rain - kDriest) * kStepsPerDoubling, 0.0F, kSize.height - 1.0F));
  }
  [[nodiscard]] int biome(int place) const { return biomes_[place]; }
  [[nodiscard]] const Growth& growth(int place) const { return growths_[place]; }

 private:
  static constexpr Size kSize = {128, 72};
  static constexpr float kColdest = -8.0F, kStepsPerDegree = 4.0F;
  static constexpr float kDriest = 6.5F, kStepsPerDoubling = 12.0F;

  GrowthMap();

  ByteGrid biomes_;
  Grid<Growth> growths_;
};

}  // namespace upland
