#include "project/frozen.hpp"

namespace upland {

namespace {

/// The project that the land was made from. It is marked as frozen too, so that both skip base.lines if the frozen
/// ground already holds them.
Project as_made(const Project& project) {
  Project made = project.frozen->made_from;
  made.frozen = project.frozen;
  return made;
}

/// The key of a setting that made the land and has changed, or nothing.
std::string changed_setting(const Recipe& now, const Recipe& then) {
  // Making room widens the lowest and highest height (limits), but the land still fills the same part of them (bounds).
  const bool has_same_bounds = now.bounds() == then.bounds() && now.limits().with(then.limits()) == now.limits();
  for (const auto& [key, value] : now.changes_from(then)) {
    const bool is_room = key.starts_with("terrain.") && (key.ends_with("_height") || key.starts_with("terrain.room_"));
    const bool is_free = key.starts_with("size.") || key == "finish.normal_strength" || (is_room && has_same_bounds);
    if (parameter(key).section <= Section::kFinish && !is_free) return key;
  }
  return "";
}

/// Takes the `old` layers out of `layers`, in order. Returns how many were found.
std::size_t take_out(std::vector<ActiveLayer>& layers, const std::vector<ActiveLayer>& old) {
  std::size_t found = 0;
  std::vector<ActiveLayer> others;
  for (ActiveLayer& layer : layers) {
    if (found < old.size() && layer.land_id() == old[found].land_id())
      ++found;
    else
      others.push_back(std::move(layer));
  }
  layers = std::move(others);
  return found;
}

std::vector<ActiveLayer> eroded_layers(const Project& project) {
  std::vector<ActiveLayer> layers = active_layers(project);
  std::erase_if(layers, [](const ActiveLayer& own) { return !own->kind().is_eroded(); });
  return layers;
}

std::string changed_maker(const Project& project) {
  const Project made = as_made(project);
  for (const auto& [role, name] :
       {std::pair{Role::kBase, "the base"}, {Role::kTypes, "the type map"}, {Role::kProtect, "the protected ground"}}) {
    const auto index = static_cast<int>(role);
    if (digest_of(project.sources[index]) != digest_of(made.sources[index])) return name;
  }
  if (std::string key = changed_setting(project.recipe, made.recipe); !key.empty()) return key;
  Strokes first_strokes = project.strokes;
  first_strokes.resize(made.strokes.size());
  if (digest_of(first_strokes) != digest_of(made.strokes)) return "the sketch";
  std::vector<ActiveLayer> layers = eroded_layers(project);
  const std::vector<ActiveLayer> old = eroded_layers(made);
  const std::size_t found = take_out(layers, old);
  return found < old.size() ? old[found].title() : "";
}

}  // namespace

FrozenError::FrozenError(const std::string& what_changed, Project wanted)
    : Error("The land is frozen, and " + what_changed +
            " is part of what made it. To change that, remake the land first, with Remake, remake() or --remake."),
      changed(what_changed),
      project(std::move(wanted)) {}

void freeze_land(Project& project, FrozenLand land) {
  land.made_from = project;
  land.made_from.frozen = nullptr;
  land.made_from.recipe.resize(land.terrain->heights.size());
  land.id = digest_of(land.terrain, model_digest(land.made_from), land.holds_lines, land.rebuilt.size());
  project.frozen = std::make_shared<const FrozenLand>(std::move(land));
}

void unfreeze(Project& project) {
  project.frozen = nullptr;
  project.recipe.set("generator", 1.0 * kGenerator);
}

void check_frozen(const Project& project) {
  if (!project.frozen) return;
  if (const std::string changed = changed_maker(project); !changed.empty()) throw FrozenError(changed, project);
}

Edits edits_since_freezing(const Project& project) {
  Edits edits = edits_of(project);
  const Edits old = edits_of(as_made(project));
  edits.strokes.erase(edits.strokes.begin(),
                      edits.strokes.begin() + std::min(std::ssize(old.strokes), std::ssize(edits.strokes)));
  take_out(edits.layers, old.layers);
  edits.protection = nullptr;
  return edits;
}

bool is_as_frozen(const Project& project) {
  return project.frozen && model_digest(project) == model_digest(as_made(project));
}

}  // namespace upland
