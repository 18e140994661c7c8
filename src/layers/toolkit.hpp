#pragma once

#include "land/region.hpp"
#include "project/edits.hpp"

/// What several kinds of layer need.
namespace upland {

/// To a tenth of a metre, or to a centimetre under 10 m.
double tidy_length(double metres);
/// To two figures.
double rough_length(double metres);

/// A window that covers `bounds`, with about `side` samples along it.
inline Window window_over(const Bounds& bounds, int side) { return bounds.window(bounds.longer() / side, 2); }

/// Noise from -1 to 1 that moves with the layer's points.
Heightfield layer_noise(const Layer& layer, const Recipe& recipe, Window window, double wavelength);

/// Level beds would plane a new landform off with the plateau that it stands on. This adds a
/// region without them, whose share of each place within `bounds` is share(place).
void keep_beds_off(std::vector<Region>& regions, const ActiveLayer& active, Country country, const Bounds& bounds,
                   const std::function<float(glm::dvec2)>& share);

}  // namespace upland
