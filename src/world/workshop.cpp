#include "world/workshop.hpp"

#include "core/hash.hpp"
#include "core/text.hpp"
#include "kernels/seams.hpp"
#include "land/placed_model.hpp"
#include "works/plan.hpp"
#include "world/world.hpp"

namespace upland {

std::shared_ptr<const Terrain> Workshop::run(const Project& project, Size size, const Progress& progress) {
  return build_on(project, std::make_shared<const Terrain>(pipeline.run(project, size, progress)));
}

std::shared_ptr<const Terrain> Workshop::build_on(const Project& project, std::shared_ptr<const Terrain> land,
                                                  Heightfield coarse) {
  if (!has_works(project) && project.sculpting.empty()) return land;
  const auto world = [&] {
    const std::uint64_t key = Digest().add(unworked_world_digest(project)).add(land->id).value();
    if (std::exchange(world_key_, key) != key) world_ = unworked_world(project, [land] { return land; });
    return world_;
  };
  Project unsculpted = project;
  unsculpted.sculpting.clear();
  const auto terrain = std::make_shared<Terrain>(*land);
  terrain->id = Digest().add(land->id).add(model_digest(project)).value();
  if (has_roads(project)) terrain->coarse = coarse.empty() ? pipeline.coarse_heights(project) : std::move(coarse);
  terrain->works = works_.get(Digest().add(land->id).add(model_digest(unsculpted)).value(),
                              [&] { return plan_works(project, land, terrain->coarse, world); });
  terrain->under = std::move(land);

  constexpr int kPiece = 128;
  const std::unique_ptr<WorkedLand> worked = place_model(project, terrain);
  const Size size = terrain->heights.size();
  const Window whole = Window::centred(size, project.recipe.extent());
  for (int top = 0; top < size.height; top += kPiece) {
    for (int left = 0; left < size.width; left += kPiece) {
      const Window part =
          whole.part(left, top, {std::min(kPiece, size.width - left), std::min(kPiece, size.height - top)});
      if (worked->changes(Bounds::of(part).grown(4.0 * part.spacing)))
        paste(terrain->heights, worked->sample(part).heights, left, top);
    }
  }
  if (project.recipe.is_on("terrain.wrap")) {
    close_seams(terrain->heights);
    update_lanes(terrain->heights, Stretch{.limits = project.recipe.limits()});
  }
  terrain->wanted = terrain->wanted.with(worked->wanted()).with(terrain->works->wanted);
  return terrain;
}

std::unique_ptr<WorkedLand> place_model(const Project& project, const std::shared_ptr<const Terrain>& terrain) {
  return std::make_unique<WorkedLand>(
      std::make_shared<PlacedModel>(project.recipe, land_under(terrain)), project.recipe,
      [works = terrain->works](const Bounds&) { return works; }, project.sculpting);
}

std::vector<std::string> problems_of(const Terrain& terrain) {
  return terrain.works ? terrain.works->problems : std::vector<std::string>{};
}

Settings room_for(const Terrain& terrain, const Recipe& recipe) {
  const Range limits = recipe.limits();
  const double spare = 0.1 * recipe.bounds().span();
  Settings settings;
  const auto widen = [&](const char* bound, const char* room, double sign, double lack) {
    const double furthest = sign > 0.0 ? parameter(bound).max : parameter(bound).min;
    const double more = std::min(
        {std::ceil(lack), sign * (furthest - recipe.number(bound)), parameter(room).max - recipe.number(room)});
    if (more > 0.0)
      settings.insert(settings.end(),
                      {{bound, recipe.number(bound) + sign * more}, {room, recipe.number(room) + more}});
  };
  if (terrain.wanted.high > limits.high + 0.02F)
    widen("terrain.max_height", "terrain.room_above", 1.0, terrain.wanted.high - limits.high + 1.5 * spare);
  if (terrain.wanted.low < limits.low - 0.02F)
    widen("terrain.min_height", "terrain.room_below", -1.0, limits.low - terrain.wanted.low + 0.5 * spare);
  return settings;
}

std::string lack_of_room(const Terrain& terrain, const Recipe& recipe) {
  std::string settings;
  for (const auto& [key, value] : room_for(terrain, recipe))
    settings += " " + key + "=" + to_text(std::get<double>(value));
  if (settings.empty()) return "";
  return "The edits pass the model's heights, and were flattened to fit. To make room, and keep the rest of the land "
         "as it is, set" +
         settings + ".";
}

}  // namespace upland
