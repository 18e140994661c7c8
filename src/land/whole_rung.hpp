#pragma once
/// What is done to a coarse rung of the model, where one block holds all of its `outline`.

#include "kernels/backend.hpp"
#include "land/rung.hpp"

namespace upland {

class Surface;

/// The heights that the land is to fill.
struct Fit {
  Range bounds;
  bool keeps_coast = false;  // Sea level stays where it is, and the sea and the land are each stretched alone.

  /// Takes heights that span `found` there.
  [[nodiscard]] Stretch from(Range found, float sea_level) const;
};

/// Stretches the rung, so that finer rungs, rivers and edits all work in finished metres.
void fit_heights(Rung& rung, const Window& outline, const Fit& fit, const Surface& surface, const Country& country);

/// Widens the valley floors, and cuts benches into the slopes above them, until the country's share of level ground is
/// reached, with some to spare for what finer rungs will roughen.
void widen_level_ground(Rung& rung, const Window& outline, const Ground& ground, const Surface& surface,
                        const Country& country);

/// Makes the rung tile.
void wrap(Rung& rung, const Window& outline);

}  // namespace upland
