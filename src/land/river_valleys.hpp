#pragma once

#include "land/tableland.hpp"
#include "water/channels.hpp"
#include "water/nearness.hpp"

namespace upland {

/// Makes a rung obey the rivers and lakes that were found on coarser ones. Each rung moves only the few samples beside
/// them, so a valley's sides are made by every rung in turn, as any other slope is.
class RiverValleys {
 public:
  RiverValleys(const WaterSet& waters, const Window& window, const Country& country, const Tableland& tableland);

  /// Identifies what the constructor reads of `waters`.
  static std::uint64_t digest(const WaterSet& waters, const Window& window);

  /// Sinks or lifts each valley as a whole, to lie at its river.
  void shift(Rung& rung) const;
  /// Lays the floors and the lakes' beds, and cuts back whatever stands in their way.
  void trim(Rung& rung) const;
  /// Makes outlets of the channels and the lakes.
  void mark_outlets(Heightfield& water) const;
  /// Puts the rivers' own areas in place of those that were found near them, or else only takes those away.
  void mark_areas(Rung& rung, bool keeps_rivers) const;

 private:
  /// How a river or a lake draws one sample towards its level.
  struct Pull {
    int index;
    float level;
    float weight;  // Of its lack, in the mean that its neighbours move by.
    float share;   // Of that mean, that it moves by itself.
  };
  [[nodiscard]] std::vector<Pull> find_pulls() const;
  /// A river builds no bank across a lake's bed.
  [[nodiscard]] bool is_offshore(int sample) const { return !offshore_.empty() && offshore_[sample] != 0; }

  Window window_;
  ByteGrid offshore_;
  float wall_slope_, sea_level_, small_relief_;
  std::vector<Reach> valleys_, channels_;
  std::vector<LakeSample> lakes_;
  std::vector<NearSample> near_;
  std::vector<Pull> pulls_;
};

}  // namespace upland
