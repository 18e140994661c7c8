#include "kernels/stencil.hpp"

namespace upland {

ThreeRows::ThreeRows(const Heightfield& field)
    : field_(field), padded_(Heightfield::unfilled({field.width() + 2 * kLanes, 3})) {
  north = padded_.row(0) + kLanes;
  middle = padded_.row(1) + kLanes;
  south = padded_.row(2) + kLanes;
  if (field.empty()) return;
  copy_row(middle, 0);
  copy_row(south, 0);
}

void ThreeRows::move_to(int y) {
  north = std::exchange(middle, std::exchange(south, north));
  if (!field_.empty()) copy_row(south, std::min(y + 1, field_.height() - 1));
}

void ThreeRows::copy_row(float* to, int y) const {
  const int width = field_.width();
  const float* from = field_.row(y);
  std::memcpy(to, from, sizeof(float) * width);
  to[-1] = from[0];
  store(to + width, splat(from[width - 1]));
}

}  // namespace upland
