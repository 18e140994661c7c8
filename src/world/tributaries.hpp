#pragma once

#include "land/tableland.hpp"
#include "water/course.hpp"

/// The streams that feed the trunks. They are found in districts, on land that the trunks have already shaped. A
/// district owns whole streams: those whose mouths lie in its square, wherever in its margin they rise.
namespace upland {

constexpr int kTributaryRung = 7;
constexpr int kDistrictCells = 128;
constexpr int kDistrictMargin = 36;

/// The district's square with its margin.
Window district_window(const Country& country, std::int64_t x, std::int64_t y);

/// `ground` and `craters` lie on the district's window. No stream comes within the model's `outline`.
Waters find_tributaries(Heightfield ground, ByteGrid craters, const Window& window, const WaterSet& trunks,
                        const Country& country, const Tableland& tableland, const Bounds& outline);

}  // namespace upland
