#include "land/tiled_land.hpp"

namespace upland {

Patch TiledLand::sample_tiled(Landscape& land, const Window& window) {
  // A sample on the seam belongs to the next copy, whichever way its position was rounded.
  const Bounds cell = land.outline().value_or(Bounds{}).shifted(-0.01 * window.spacing, -0.01 * window.spacing);
  const Bounds wanted = Bounds::of(window);
  const glm::dvec2 period(cell.east - cell.west, cell.south - cell.north);
  const glm::ivec2 first = glm::floor(glm::dvec2(wanted.west - cell.west, wanted.north - cell.north) / period);
  const glm::ivec2 last = glm::floor(glm::dvec2(wanted.east - cell.west, wanted.south - cell.north) / period);
  Patch whole{window};
  for (int down = first.y; down <= last.y; ++down) {
    for (int across = first.x; across <= last.x; ++across) {
      const Window part = cell.shifted(across * period.x, down * period.y).part_of(window);
      if (part.size.count() == 0) continue;
      Window home = part;
      home.origin_x -= across * period.x;
      home.origin_y -= down * period.y;
      const Patch piece = land.sample(home);
      const auto join = [&](auto Patch::*field, auto none) {
        if ((piece.*field).empty()) return;
        if ((whole.*field).empty()) whole.*field = Grid<decltype(none)>(window.size, none);
        paste(whole.*field, window, piece.*field, part);
      };
      for (const auto field :
           {&Patch::heights, &Patch::water, &Patch::flow, &Patch::sediment, &Patch::road, &Patch::site})
        join(field, INFINITY);
      join(&Patch::types, std::uint8_t{0});
      join(&Patch::currents, Current{});
    }
  }
  return whole;
}

}  // namespace upland
