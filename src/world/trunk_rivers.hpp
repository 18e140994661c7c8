#pragma once

#include "land/tableland.hpp"

/// The world's large rivers. The world is cut into provinces along its watersheds, and each drains by itself: to the
/// sea, or where it has none to a lake in its lowest place. So no river depends on anything outside its own province.
namespace upland {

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

}  // namespace upland
