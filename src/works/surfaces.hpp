#pragma once

#include "land/patch.hpp"
#include "project/works.hpp"

namespace upland {

/// The slopes of cuttings and embankments.
constexpr float kCutSlope = 0.8F;
constexpr float kSiteSlope = 0.5F;

/// How far past its edge a surface must be level for every cell that it touches to be.
inline float level_margin(float cell) { return 1.42F * cell; }

/// The level surfaces on one patch, such as sites and roads. What is built first keeps its surface, and no bank is
/// built up out of a river or a lake.
class Surfaces {
 public:
  Surfaces(Patch& watered, float sea_level, float stored_spacing)
      : patch(watered), sea_level_(sea_level), stored_spacing_(stored_spacing) {}

  /// level_margin() on this patch.
  [[nodiscard]] float margin() const { return level_margin(static_cast<float>(patch.window.spacing)); }
  /// The same, but no narrower than on the frozen land that the patch is an enlargement of.
  [[nodiscard]] float apron() const { return std::max(margin(), level_margin(stored_spacing_)); }
  /// Readies `to_level`, and the patch's field of distances to this kind of surface.
  void begin(Heightfield& distances);
  /// The share `shown` of the way from a sample's ground to `wanted`, as far as earlier surfaces and the water allow.
  [[nodiscard]] float fitted(int at, float wanted, float shown) const;

  Patch& patch;
  Heightfield to_level;  // How far each sample is from a level surface.

 private:
  float sea_level_, stored_spacing_;
};

/// Takes out of the rivers whatever has been laid in them since the ground was as `before`.
void clear_rivers(Patch& patch, const Heightfield& before);

// Digs drawn and diverted water into the ground, at the very spacing that is asked for. A sample depends only on its
// position.

/// How far from a river's water its valley is made to fit it.
float valley_reach(float width, double extent);

/// Gives the drawn lakes their beds and rims, and the new stretches of river their valleys and channels.
void dig_waters(Heightfield& heights, const Window& window, const Works& works, double extent, float sea_level);

/// Makes good the drawn lakes' rims, where other works have cut into them.
void seal_lakes(Patch& patch, const Works& works);

}  // namespace upland
