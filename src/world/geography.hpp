#pragma once

#include "intent/base.hpp"
#include "intent/world_bitmap.hpp"
#include "land/processes.hpp"

namespace upland {

/// The endless world's largest shapes, in the manner of its style: seas, plains, ranges and their main valleys. Lengths
/// follow the model's extent, and heights its relief, so the world is about as steep as the model. Around a survey, it
/// is made as steep as that is.
class Geography {
 public:
  Geography(const Project& project, const Country& country);

  /// In metres. `landward` moves the coast: -1 makes sea of a place, and 1 land. It may be empty.
  [[nodiscard]] Heightfield heights(const Window& window, const Heightfield& landward) const;
  /// How many times as far as usual the land at the model's edge goes on. A survey of high country lies well inland.
  [[nodiscard]] float inland_reach() const { return inland_reach_; }
  /// Raises `water` to the floors of the craters.
  void mark_craters(Heightfield& water, const Window& window) const;
  /// Its wavelength counts the model's extents.
  [[nodiscard]] Heightfield noise(const Window& window, std::uint32_t use, double extents, int octaves,
                                  float warp = 0.0F) const;

 private:
  /// Above zero on land, and the higher the farther from the coast.
  [[nodiscard]] Heightfield inlandness(const Window& window) const;
  /// The land's height as a share of the model's relief.
  [[nodiscard]] Heightfield uplands(const Window& window) const;
  [[nodiscard]] std::vector<Crater> volcanoes(const Window& window) const;
  void raise_volcanoes(Heightfield& heights, const Window& window) const;

  Country country_;
  WorldBitmap bitmap_;
  bool is_open_sea_;
  float land_share_;
  double range_size_;
  float deepest_;
  float inland_reach_ = 1.0F;
  float coast_width_ = 0.25F;  // The inlandness over which the land rises from the sea.
  Range rise_;                 // Over the lowest dry land, where uplands() is 0 and where it is 1.
};

}  // namespace upland
