#pragma once

#include "land/patch.hpp"
#include "project/works.hpp"

/// Digs drawn and diverted water into the ground, at the very spacing that is asked for. A sample depends only on its
/// position.
namespace upland {

/// How far from a river's water its valley is made to fit it.
float valley_reach(float width, double extent);

/// Gives the drawn lakes their beds and rims, and the new stretches of river their valleys and channels.
void dig_waters(Heightfield& heights, const Window& window, const Works& works, double extent, float sea_level);

/// Makes good the drawn lakes' rims, where other works have cut into them.
void seal_lakes(Patch& patch, const Works& works);

}  // namespace upland
