#include "kernels/filters.hpp"
#include "kernels/stencil.hpp"

namespace upland {

Picture sobel_normals(const Heightfield& heights, float cell_size) {
  Picture normals(heights.size());
  for_each_neighbourhood(heights, [&](const Neighbourhood& around, int x, int y) {
    // On an edge the difference spans one cell, not two.
    const F4 column = kLaneOffsets + static_cast<float>(x);
    const I4 on_side = (column == 0.0F) | (column == static_cast<float>(heights.width() - 1));
    const F4 east = around.rise_east() * (on_side ? splat(-2.0F) : splat(-1.0F)) / cell_size;
    const F4 north = around.rise_south() * (y == 0 || y == heights.height() - 1 ? 2.0F : 1.0F) / cell_size;
    const F4 up = 127.5F / sqrt(east * east + north * north + 1.0F);
    const I4 red = round_to_int(east * up + 127.5F);
    const I4 green = round_to_int(north * up + 127.5F);
    const I4 blue = round_to_int(up + 127.5F);
    for (int i = 0; i < std::min(kLanes, heights.width() - x); ++i) {
      normals(x + i, y) = {static_cast<std::uint8_t>(red[i]), static_cast<std::uint8_t>(green[i]),
                           static_cast<std::uint8_t>(blue[i])};
    }
  });
  return normals;
}

Heightfield slopes(const Heightfield& heights, float cell_size) {
  const float scale = 1.0F / cell_size;
  return map_neighbourhoods([scale](const Neighbourhood& around) { return around.rise() * scale; }, heights);
}

}  // namespace upland
