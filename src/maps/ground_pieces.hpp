#pragma once

#include "cover/ground_fields.hpp"
#include "maps/maps.hpp"

/// The ground of a scene, as the maps read it.
namespace upland {

/// A scene's ground, for taking slopes up to its border. Past a model's edge the heights would only repeat, which
/// halves the slope there. Here the slope carries on, or the far side comes round if the model wraps.
class ContinuedLand final : public Landscape {
 public:
  explicit ContinuedLand(const Scene& scene) : land_(scene.landscape), wraps_(scene.project.recipe->terrain.wrap) {}

  Patch sample(const Window& window) override;
  std::shared_ptr<const Works> works(const Bounds& bounds) override { return land_.works(bounds); }
  Heightfield relief(const Window& window, bool of_model) override { return land_.relief(window, of_model); }
  [[nodiscard]] std::optional<Bounds> outline() const override { return land_.outline(); }

 private:
  Landscape& land_;
  bool wraps_;
};

/// The scene's heights, with one more sample on every side.
Heightfield bordered_heights(const Scene& scene);

/// Calls visit(ground, left, top) for pieces that share their last row and column with the next.
void measure_in_pieces(const Scene& scene, const std::function<void(const GroundFields&, int, int)>& visit);

/// On a model that tiles, the last row and column of a map are the same ground as its first, and get the same grain.
template <class T>
Grid<T> with_seam_closed(Grid<T> map, const Scene& scene) {
  const std::optional<Bounds> outline = scene.landscape.outline();
  if (!scene.project.recipe->terrain.wrap || !outline ||
      !Bounds::of(scene.window).grown(0.5 * scene.window.spacing).holds(*outline))
    return map;
  for (int y = 0; y < map.height(); ++y) map(map.width() - 1, y) = map(0, y);
  for (int x = 0; x < map.width(); ++x) map(x, map.height() - 1) = map(x, 0);
  return map;
}

/// Joins the grids that draw(ground) gives.
template <class Draw>
auto map_ground(const Scene& scene, const Draw& draw) {
  decltype(draw(GroundFields{})) map(scene.window.size);
  measure_in_pieces(scene, [&](const GroundFields& piece, int left, int top) { paste(map, draw(piece), left, top); });
  return with_seam_closed(std::move(map), scene);
}

/// A value of the cover at each of the ground's samples.
Heightfield cover_field(const GroundFields& ground, const Recipe& recipe, const std::function<F4(const Cover&)>& value);

}  // namespace upland
