#include "maps/ground_pieces.hpp"

#include "cover/rules.hpp"

namespace upland {

void measure_in_pieces(const Scene& scene, const std::function<void(const GroundFields&, int, int)>& visit) {
  ContinuedLand land(scene);
  constexpr int kCells = 256;
  const Size size = scene.window.size;
  for (int top = 0; top < std::max(size.height - 1, 1); top += kCells) {
    for (int left = 0; left < std::max(size.width - 1, 1); left += kCells) {
      visit(measure_ground(
                land, scene.project,
                scene.window.part(left, top,
                                  {std::min(kCells + 1, size.width - left), std::min(kCells + 1, size.height - top)})),
            left, top);
    }
  }
}

Heightfield cover_field(const GroundFields& ground, const Recipe& recipe,
                        const std::function<F4(const Cover&)>& value) {
  const CoverRules rules(recipe);
  Heightfield field(ground.window.size);
  for (int i = 0; i < field.count(); i += kLanes) store(&field[i], value(rules.at(ground, i)), field.count() - i);
  return field;
}

}  // namespace upland
