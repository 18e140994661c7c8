#include "world/model_builder.hpp"

#include "core/text.hpp"
#include "land/placed_model.hpp"
#include "layers/planner.hpp"
#include "model/finishing.hpp"
#include "project/frozen.hpp"
#include "world/world.hpp"

namespace upland {

namespace {

/// Frozen works keep their stored heights, wherever nothing new has changed them.
void restore_frozen_works(Heightfield& heights, const Project& project) {
  if (!project.frozen || project.frozen->terrain->heights.size() != heights.size()) return;
  for (const auto [index, rebuilt] : project.frozen->rebuilt) {
    if (heights[index] == rebuilt) heights[index] = project.frozen->terrain->heights[index];
  }
}

void finish_built(Heightfield& heights, const Project& project) {
  join_edges(heights, project.recipe, Match::kValues);  // A work's own crease may lie on the seam.
  restore_frozen_works(heights, project);
}

}  // namespace

bool is_built_on(const Project& project) { return has_works(project) || !project.sculpting.empty(); }

SharedTerrain ModelBuilder::run(const Project& project, Size size, const Progress& progress) {
  if (project.frozen && size == project.frozen->terrain->heights.size()) {
    project.check();
    if (is_as_frozen(project)) return project.frozen->terrain;
    if (edits_since_freezing(project).empty()) return build_on(project, land_under(project.frozen->terrain));
  }
  const auto land = std::make_shared<Terrain>(pipeline.run(project, size, progress));
  if (need_ != Need::kHeights || !is_built_on(project)) return build_on(project, land);
  Heightfield heights = std::exchange(land->heights, {});
  const auto terrain = std::make_shared<Terrain>(*land);
  land->heights = std::move(heights);
  // Each piece is made from the land around it, which must stay as it is until the last.
  std::vector<std::pair<Window, Heightfield>> pieces;
  build(project, terrain, land, {},
        [&](const Window& part, Heightfield own) { pieces.emplace_back(part, std::move(own)); });
  world_key_ = 0;
  world_.reset();
  terrain->heights = std::move(land->heights);
  terrain->under.reset();
  for (const auto& [part, own] : pieces)
    paste(terrain->heights, own, static_cast<int>(part.left), static_cast<int>(part.top));
  finish_built(terrain->heights, project);
  return terrain;
}

SharedTerrain ModelBuilder::build_on(const Project& project, SharedTerrain land, Heightfield coarse) {
  if (!is_built_on(project)) return land;
  const auto terrain = std::make_shared<Terrain>(*land);
  build(project, terrain, std::move(land), std::move(coarse), [&](const Window& part, const Heightfield& own) {
    paste(terrain->heights, own, static_cast<int>(part.left), static_cast<int>(part.top));
  });
  finish_built(terrain->heights, project);
  return terrain;
}

Works ModelBuilder::lay_out_works(const Project& project, SharedTerrain land, const Heightfield& coarse) {
  const bool is_enlarged = project.frozen && has_works(project) &&
                           land->heights.size().longer() > project.frozen->terrain->heights.size().longer();
  if (is_enlarged) land = std::make_shared<const Terrain>(layout_pipeline_.run_at_stored_size(project));
  const auto world = [&] {
    const std::uint64_t key = digest_of(unworked_world_digest(project), land->id);
    if (std::exchange(world_key_, key) != key) world_ = unworked_world(project, [land] { return land; });
    return world_;
  };
  Works works = Planner(project, land, coarse, world).run();
  if (is_enlarged)
    works.stored_spacing = static_cast<float>(Window::centred(land->heights.size(), project.recipe.extent()).spacing);
  return works;
}

void ModelBuilder::build(const Project& project, const std::shared_ptr<Terrain>& terrain, SharedTerrain land,
                         Heightfield coarse, const std::function<void(const Window&, Heightfield)>& change) {
  Project unsculpted = project;
  unsculpted.sculpting.clear();
  terrain->id = digest_of(land->id, model_digest(project));
  if (has_routes(project)) terrain->coarse = coarse.empty() ? pipeline.coarse_heights(project) : std::move(coarse);
  const std::uint64_t works_id = digest_of(land, model_digest(unsculpted));
  terrain->works = works_.get(works_id, [&] {
    Works works = lay_out_works(project, land, terrain->coarse);
    works.id = digest_of(works_id, project.recipe.digest(Section::kWorld));
    return works;
  });
  terrain->under = std::move(land);

  constexpr int kPiece = 128;
  const std::unique_ptr<WorkedLand> worked = place_model(project, terrain);
  for (const Window& part :
       Window::centred(terrain->under->heights.size(), project.recipe.extent()).pieces({kPiece, kPiece})) {
    if (worked->changes(Bounds::of(part).grown(4.0 * part.spacing))) change(part, worked->sample(part).heights);
  }
  terrain->wanted = terrain->wanted.with(worked->wanted());
}

std::unique_ptr<WorkedLand> place_model(const Project& project, const SharedTerrain& terrain) {
  return std::make_unique<WorkedLand>(
      std::make_shared<PlacedModel>(project.recipe, land_under(terrain)), project.recipe,
      [works = terrain->works](const Bounds&) { return works; }, project.sculpting);
}

std::vector<std::string> problems_of(const Terrain& terrain) {
  return terrain.works ? terrain.works->problems : std::vector<std::string>{};
}

std::vector<std::string> problems_and_remarks(const Terrain& terrain) {
  std::vector<std::string> all = problems_of(terrain);
  if (terrain.works) append(all, terrain.works->remarks);
  return all;
}

Settings room_for(const Terrain& terrain, const Recipe& recipe) {
  return room_for(terrain.works ? terrain.wanted.with(terrain.works->wanted) : terrain.wanted, recipe);
}

Settings room_for(Range wanted, const Recipe& recipe) {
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
  if (wanted.high > limits.high + 0.02F)
    widen("terrain.max_height", "terrain.room_above", 1.0, wanted.high - limits.high + 1.5 * spare);
  if (wanted.low < limits.low - 0.02F)
    widen("terrain.min_height", "terrain.room_below", -1.0, limits.low - wanted.low + 0.5 * spare);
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
