#include "editor/editor.hpp"

#include "export/model_export.hpp"
#include "import/adopt.hpp"
#include "import/drawings/drawing.hpp"
#include "import/drawings/photo_palette.hpp"
#include "import/drawn_layers.hpp"
#include "import/legend.hpp"
#include "project/edits.hpp"
#include "project/giving_way.hpp"
#include "project/presets.hpp"

namespace upland {

namespace {

void take_colours(Recipe& recipe, const Source& photo) {
  if (!has_materials(recipe)) recipe.set("view.palette", parameter("view.palette").fallback);
  const Swatches swatches =
      naming_errors(photo.name, [&] { return palette_from_photo(colours_of(photo), swatches_of(recipe)); });
  recipe.set("view.colours", colour_rows(swatches, recipe));
}

}  // namespace

std::string other_generator_note(int generator) {
  return "Upland has one generator, and makes this land with it, so its details differ from generator " +
         std::to_string(generator) +
         "'s. To keep the old ones, save a project ZIP in the release that made it, and open that.";
}

void Editor::tell(const std::string& note) {
  if (!contains(notes_, note)) notes_.push_back(note);
  if (on_note) on_note(note);
}

std::vector<std::string> Editor::notes(std::string_view way) const {
  std::vector<std::string> notes = reading_notes(project(), way);
  append(notes, notes_);
  return notes;
}

void Editor::replace(Project project, SharedTerrain result, bool is_only_copy) {
  document.replace(std::move(project), std::move(result), is_only_copy);
  notes_.clear();
}

void Editor::preset(std::string_view name) {
  Project preset = preset_project(name);
  preset.recipe.set("view.quality", project().recipe->view.quality);
  keep_chosen_size(preset.recipe, project());
  replace(std::move(preset));
}

void Editor::start_blank(std::string_view name) { replace(blank_sheet(name, project().recipe)); }

void Editor::open(const Opened& opened, Role role, bool is_only_copy) {
  if (role == Role::kStamp && !opened.source)
    throw Error("A stamp takes an image or an elevation file, not a project or a recipe.");
  if (role == Role::kPalette && (!opened.source || opened.source->in_metres))
    throw Error("A palette is taken from a photograph: a JPEG, PNG or WebP of land.");
  if (role == Role::kExample) {
    set(opened.settings.value());
    for (const std::string& note : opened.notes) tell(note);
    return;
  }
  if (role != Role::kBase && opened.source) return attach(role, opened.source);
  Opened whole = as_project(project(), opened);
  Project& fresh = *whole.project;
  if (const int generator = fresh.recipe->generator; generator != kGenerator && !fresh.frozen) {
    whole.notes.push_back(other_generator_note(generator));
    unfreeze(fresh);
  }
  replace(std::move(fresh), whole.result, is_only_copy);
  for (const std::string& note : whole.notes) tell(note);
}

void Editor::remake(Project wanted) {
  if (!wanted.frozen) return;
  unfreeze(wanted);
  // The remade project exists nowhere else, so it counts as changed work from the start.
  replace(std::move(wanted), nullptr, true);
}

void Editor::attach(Role role, const SharedSource& source) {
  Project changed = project();
  if (role == Role::kPalette)
    take_colours(changed.recipe, *source);
  else
    adopt_source(changed, role, source);
  document.edit(std::move(changed));
}

void Editor::reread_base(const SharedSource& base) {
  Project changed = project();
  upland::reread_base(changed, base);
  document.edit(std::move(changed));
}

void Editor::stamp_with(const SharedSource& image, int layer) {
  Project changed = project();
  // A heightmap that was given in this way, and whose stamp has gone, can never be chosen again.
  if (changed.stamps.size() >= limits::kMaxStampImages)
    std::erase_if(changed.stamps, [&](const SharedSource& own) { return !project().uses_stamp(*own); });
  changed.add_stamp(image);
  Layer stamp = *changed.layers.at(layer);
  stamp.set("shape", "image");
  stamp.set("image", image->name);
  changed.layers[layer] = finish_layer(std::move(stamp));
  document.edit(std::move(changed));
}

void Editor::set(const Settings& settings, bool in_gesture, const Project* painting) {
  Project changed = project();
  const int recorded = changed.recipe->generator;
  change_project(changed, settings);
  const int asked = changed.recipe->generator;
  if (asked != recorded) changed.recipe.set("generator", 1.0 * recorded);
  if (painting != nullptr) take_painting(changed, *painting, settings);
  document.edit(std::move(changed), in_gesture);
  if (asked == recorded) return;
  tell(project().frozen
           ? "Setting generator changes nothing: the land stays frozen, as generator " + std::to_string(recorded) +
                 " made it. Remake it to have today's generator make it, and its details differ."
           : other_generator_note(asked));
}

void Editor::set_layers(Layers layers) {
  Project changed = project();
  changed.layers = std::move(layers);
  document.edit(std::move(changed));
}

void Editor::make_layers_of_lines() {
  Project changed = project();
  Layers lines = layers_of_lines(changed.recipe);
  for (SharedLayer& line : lines) line = naming_errors("base.lines", [&] { return finish_layer(*line); });
  changed.layers.insert(changed.layers.begin(), lines.begin(), lines.end());
  changed.recipe.set("base.lines", Table{});
  document.edit(std::move(changed));
}

void Editor::freeze(const SharedTerrain& model) {
  Project changed = project();
  if (is_as_frozen(changed)) return;
  FrozenLand land{.terrain = model};
  if (const auto& before = changed.frozen) {
    land.holds_lines = before->holds_lines;
    if (before->terrain->heights.size() == model->heights.size()) land.rebuilt = before->rebuilt;
  }
  freeze_land(changed, std::move(land));
  document.edit(std::move(changed));
}

SharedTerrain Editor::model(const Progress& progress) {
  if (SharedTerrain known = document.stored_result()) return known;
  document.keep_result(nullptr);  // First, so that the old one and the new are not in memory together.
  if (!builder_) builder_ = std::make_unique<ModelBuilder>();
  document.keep_result(builder_->run(project(), project().recipe.size(), progress));
  return document.stored_result();
}

bool Editor::make_room() {
  if (document.stored_result() || (edits_of(project()).empty() && !is_built_on(project()))) return false;
  const SharedTerrain small =
      ModelBuilder(cpu_backend(), Need::kOne).run(project(), project().recipe.size().with_longer(kCoarseSide));
  const Settings room = room_for(small->wanted, project().recipe);
  if (!room.empty()) widen_heights(room);
  return !room.empty();
}

void Editor::widen_heights(const Settings& room) {
  set(room);
  const Range limits = project().recipe.limits();
  tell("The edits pass the land's heights, so those now run from " + to_text(limits.low, 2) + " to " +
       to_text(limits.high, 2) + " m. The rest of the land is as it was.");
}

Heightfield Editor::tile(double x, double y, double side) {
  if (x != std::floor(x) || y != std::floor(y) || !(std::abs(x) + std::abs(y) < 9e15))
    throw Error("A tile's x and y are whole numbers.");
  const int samples = static_cast<int>(std::get<double>(checked_value(parameter("size.width"), side)));
  if (const std::uint64_t key = project().digest(Section::kWorld); !world_ || world_key_ != key) {
    world_ = std::make_unique<World>(project(), [this] { return model(); });
    world_key_ = key;
  }
  return sample_terrain(*world_,
                        tile_window(project().recipe, floor_to_int64(x), floor_to_int64(y), {samples, samples}))
      .heights;
}

Exported Editor::export_model(const ExportRequest& request, const Progress& progress) {
  return ModelExport(project(), document.stored_result(), request).run(progress);
}

}  // namespace upland
