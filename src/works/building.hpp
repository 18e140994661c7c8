#pragma once

#include "land/patch.hpp"
#include "project/works.hpp"

/// Builds works into the ground, at the very spacing that is asked for. A sample depends only on its position.
namespace upland {

/// The slopes of cuttings and embankments.
constexpr float kCutSlope = 0.8F;
constexpr float kSiteSlope = 0.5F;

/// How far from a river's water its valley is made to fit it.
float valley_reach(float width, double extent);

void raise_crests(Heightfield& heights, const Window& window, const Works& works);

/// Gives the drawn lakes their beds and rims, and the new stretches of river their valleys and channels.
void dig_waters(Heightfield& heights, const Window& window, const Works& works, double extent, float sea_level);

/// Takes out of the rivers whatever has been laid in them since the ground was as `before`.
void clear_rivers(Patch& patch, const Heightfield& before);

/// Makes good the drawn lakes' rims, where other works have cut into them.
void seal_lakes(Patch& patch, const Works& works);

/// Levels the sites and lays the roads, and fills in the patch's `site` and `road`. The patch must have its water: no
/// bank is built in a river or a lake.
void build_on(Patch& patch, const Works& works, float sea_level);

}  // namespace upland
