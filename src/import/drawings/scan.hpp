#pragma once

#include <glm/glm.hpp>

#include "core/order.hpp"
#include "kernels/areas.hpp"
#include "project/source.hpp"

/// A picture at the size at which it is studied.
namespace upland {

/// Red, green and blue, from 0 to 1.
using Tint = glm::vec3;
using Scan = Grid<Tint>;

/// With `side` samples along its longer side. A colour picture lies on white, and a grey one is as its values are.
Scan scan_of(const Dataset& source, int side);

/// A length in samples, from a share of the longer side.
inline float side_share(Size size, float share) { return share * static_cast<float>(size.longer()); }

inline float brightest(Tint tint) { return std::max({tint.r, tint.g, tint.b}); }
inline float dimmest(Tint tint) { return std::min({tint.r, tint.g, tint.b}); }
inline float lightness(Tint tint) { return 0.3F * tint.r + 0.55F * tint.g + 0.15F * tint.b; }
inline float chroma(Tint tint) { return brightest(tint) - dimmest(tint); }
inline float saturation(Tint tint) { return chroma(tint) / std::max(brightest(tint), 0.05F); }
/// In degrees: 0 is red, 120 green and 240 blue.
float hue(Tint tint);
inline bool has_hue(Tint tint, float from, float to) { return hue(tint) >= from && hue(tint) <= to; }

/// Applies a filter of heightfields to each channel.
template <class Filter>
Scan filtered(const Scan& scan, const Filter& filter) {
  const auto channel = [&](int index) { return filter(map_samples([&](Tint tint) { return tint[index]; }, scan)); };
  if (all_of(scan, [](Tint tint) { return tint.r == tint.g && tint.g == tint.b; }))
    return map_samples([](float grey) { return Tint(grey); }, channel(0));
  return map_samples([](float r, float g, float b) { return Tint(r, g, b); }, channel(0), channel(1), channel(2));
}

/// The greatest value in each square of side 2 · radius + 1. With a `sign` of -1, the least.
Heightfield greatest_around(const Heightfield& field, int radius, float sign = 1.0F);

/// 1 on each side of where the values change.
template <class T>
ByteGrid borders_of(const Grid<T>& values) {
  ByteGrid borders(values.size());
  for_each_border(values, [&](int here, int) { borders[here] = 1; });
  return borders;
}
/// For each area, the greatest of its samples in `field`.
std::vector<float> greatest_in(const Areas& areas, const Heightfield& field);
/// A line through samples of a grid of that size, smoothed, with a point every `step` of the longer side.
DrawnLine drawn_line(Path samples, Size size, double step);

/// The value that `share` of the samples `where` says lie under; 0 if there are none.
float quantile(const Heightfield& field, const ByteGrid& where, float share);

/// The share of the picture's edge that the mask covers.
float edge_share(const ByteGrid& mask);
/// Whether the mask has the outline of a sheet of paper, seen from any side.
bool is_four_sided(const ByteGrid& mask);

}  // namespace upland
