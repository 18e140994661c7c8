#pragma once

#include "land/tableland.hpp"
#include "water/course.hpp"

/// The rivers of the endless world.
namespace upland {

// The world's large rivers. The world is cut into provinces along its watersheds, and each drains by itself: to the
// sea, or where it has none to a lake in its lowest place. So no river depends on anything outside its own province.

/// The rung whose lattice they are found on, and its cells to the side of a province.
constexpr int kTrunkRung = 4;
constexpr int kProvinceCells = 256;
/// How far a province may reach past its square.
constexpr int kProvinceMargin = 20;

/// The province's square with its margin. The model lies in the middle of province 0, 0.
Window province_window(const Country& country, std::int64_t x, std::int64_t y);

/// `guide` lies on the province's window. If the `model` is in it, the rivers that leave it go on, and those that
/// enter it are fed. No other river crosses its `outline`.
Waters find_trunk_rivers(Heightfield guide, const Window& window, const Country& country, const Tableland& tableland,
                         const Bounds& outline, const Waters* model);

// The streams that feed the trunks. They are found in districts, on land that the trunks have already shaped. A
// district owns whole streams: those whose mouths lie in its square, wherever in its margin they rise.

constexpr int kTributaryRung = 7;
constexpr int kDistrictCells = 128;
constexpr int kDistrictMargin = 36;

/// The district's square with its margin.
Window district_window(const Country& country, std::int64_t x, std::int64_t y);

/// `ground` and `craters` lie on the district's window. No stream comes within the model's `outline`.
Waters find_tributaries(Heightfield ground, ByteGrid craters, const Window& window, const WaterSet& trunks,
                        const Country& country, const Tableland& tableland, const Bounds& outline);

}  // namespace upland
