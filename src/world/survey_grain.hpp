#pragma once

#include "land/placed_model.hpp"

/// A real survey is as rough or as smooth as it is, whatever the style. So on each rung the world around it gives up
/// its own smallest forms for the survey's, mirrored in its edges and turned.
namespace upland {

/// The forms that are a few samples long.
Heightfield grain_of(const Heightfield& heights);

/// The grain of what `heights` gives within the model's `outline`. The two `bends`, from about -1 to 1, push the mirror
/// image about, ever more with the distance, so that it matches at the edge and is not seen to be one.
Heightfield mirrored_grain(const std::function<Heightfield(const Window&)>& heights, const Window& outline,
                           const Window& window, const Heightfield& bend_east, const Heightfield& bend_south);

}  // namespace upland
