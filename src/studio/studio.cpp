#include "studio/studio.hpp"

#include "base/reading.hpp"
#include "project/giving_way.hpp"
#include "project/presets.hpp"

namespace upland {
namespace {

/// `project` with the lengths and heights of `older`, whose terrain needs them to be drawn in proportion.
Project with_land_of(Project project, const Project& older) {
  const Recipe& made_with = older.recipe;
  Settings land;
  for (const Parameter& declared : parameters()) {
    if (declared.section == Section::kLand) land.emplace_back(declared.key, made_with.get(declared.key));
  }
  if (project.recipe.digest(Section::kLand) != made_with.digest(Section::kLand)) project.recipe.apply(land);
  return project;
}

std::optional<std::pair<bool, Camera>> parse_view(std::string_view text) {
  const bool is_flying = text.starts_with("fly");
  std::vector<double> numbers;
  while (text.find(',') != std::string_view::npos) {
    text.remove_prefix(text.find(',') + 1);
    numbers.push_back(parse_number(text.substr(0, text.find(','))).value_or(NAN));
  }
  if (numbers.size() != 5) return std::nullopt;
  return std::pair(is_flying, Camera{{numbers[0], numbers[2], numbers[1]}, numbers[3], numbers[4]});
}

}  // namespace

Studio::Studio(Js host) : context(std::move(host), preset_project(presets()[0].name)) {}

void Studio::update_scenery() {
  if (other_ && compared_revision_ != context.document.revision()) other_.reset();
  if (other_ && shows_other) return scenery.show(other_->project, other_->result, false);
  const SavedProject& shown = modeller.shown();
  if (!shown.result) return;
  // Fresh dabs stay on show until a terrain that has them all is ready.
  const bool has_caught_up =
      land_digest(shown.project) == land_digest(context.document.project()) || modeller.is_stopped();
  if (!painter.is_pressed() && (has_caught_up || viewer.is_flying())) painter.drop_sketch();
  if (painter.is_sketching()) return;
  if (linked_view_ && has_caught_up) viewer.set_flying(linked_view_->first);
  // The world is costly to begin, so it waits for the full-size model, unless it has nothing else to show.
  if (viewer.is_flying() && modeller.is_waiting() && !modeller.has_land() && scenery.is_ready() &&
      !scenery.tiling().block && !linked_view_)
    return;
  scenery.show(with_land_of(context.document.project(), shown.project), shown.result, viewer.is_flying());
  if (!linked_view_ || !has_caught_up) return;
  viewer.update(0.0, {16, 9});
  try {
    viewer.place(std::exchange(linked_view_, std::nullopt)->second);
  } catch (const Error& error) {
    context.tell(std::string("The link's viewpoint cannot be used. ") + error.what(), true);
  }
}

void Studio::heed_result() {
  const SavedProject& shown = modeller.shown();
  if (!shown.result || context.document.in_gesture() || !modeller.is_current() ||
      std::exchange(heeded_, shown.result->id) == shown.result->id)
    return;
  const Settings room = room_for(*shown.result, context.document.recipe());
  if (!room.empty() && context.hand_revision == context.document.revision()) {
    context.document.amend(room);
    context.hand_revision = context.document.revision();
    return modeller.update();
  }
  if (!modeller.is_complete()) return;
  // A blank sheet is meant to be flat. A file is not.
  const std::string flatness = shown.project.source(Role::kBase) != nullptr
                                   ? flatness_remark(shown.result->heights, shown.project.recipe.sea_level())
                                   : "";
  if (std::exchange(flatness_, flatness) != flatness && !flatness.empty()) context.tell(flatness);
  const std::vector<std::string> told = std::exchange(problems_, problems_of(*shown.result));
  for (const std::string& problem : problems_) {
    if (std::count(told.begin(), told.end(), problem) == 0) context.tell(problem, true);
  }
  if (std::exchange(lacks_room_, !room.empty()) || room.empty()) return;
  context.tell(
      "The edits pass the land's highest or lowest height, and are flattened to fit. Layers offers to make room.");
}

void Studio::update() {
  if (!is_started_) return;
  modeller.is_held = painter.is_pressed();
  modeller.update();
  heed_result();
  update_scenery();
  library.update();
}

void Studio::take(const SavedProject& saved, bool is_work) {
  const Project before = context.document.project();
  context.document.replace(saved.project, saved.result, is_work);
  if (!saved.result) tell_readings(before);
  const auto shape = [](const Recipe& recipe) {
    return std::tuple(recipe.extent(), recipe.bounds().low, recipe.bounds().high);
  };
  if (shape(before.recipe) != shape(saved.project.recipe)) viewer.frame_model(true);
  for (const std::string& note : saved.notes) context.tell(note);
}

void Studio::tell_readings(const Project& before) {
  const Project& project = context.document.project();
  for (std::size_t role = 0; role < kRoleNames.size(); ++role) {
    const Source* source = project.sources[role].get();
    if (source == nullptr || (before.sources[role] && before.sources[role]->id == source->id)) continue;
    for (const std::string& note : source->notes) context.tell(naming(source->name, note));
    if (role == 0 && !source->drawing.likely.empty() && source->drawing.likely[0] != "elevation")
      context.tell(naming(source->name, treatment_note(*source, project.recipe)));
  }
}

void Studio::take_stamp(const std::shared_ptr<const Source>& image) {
  Project project = context.document.project();
  project.add_stamp(image);
  for (const std::string& note : image->notes) context.tell(naming(image->name, note));
  const Layer* selected = designer.selected();
  if (std::exchange(awaits_stamp, false) && selected != nullptr && selected->kind == LayerKind::kStamp) {
    Layer stamp = *selected;
    stamp.shape = "image";
    stamp.image = image->name;
    project.layers[designer.selected_index()] = finish_layer(std::move(stamp));
  }
  context.edit_by_hand(std::move(project), false);
}

void Studio::keep_opened(const SavedProject& saved) {
  if (saved.result) return library.keep(saved);
  // Its picture needs its land.
  modeller.when_complete([this, saved](const std::string&) {
    const bool is_shown = modeller.is_complete() && modeller.shown().project.sources == saved.project.sources;
    library.keep(is_shown && model_digest(modeller.shown().project) == model_digest(saved.project)
                     ? SavedProject{saved.project, modeller.shown().result}
                     : saved,
                 is_shown);
  });
}

void Studio::open(GivenFile file, Role role, Origin origin, const Done& done) {
  const std::string name = file.name;
  Project project = context.document.project();
  if (role == Role::kBase && project.recipe.text("base.treatment") == picked_reading_)
    project.recipe.set("base.treatment", "auto");
  context.worker("files").run<OpenJob>(
      {project, std::move(file), role},
      [this, origin, role, done, name](SavedProject saved) {
        if (role == Role::kStamp) {
          take_stamp(saved.project.stamps.back());
          return done("");
        }
        if (role == Role::kPalette) {
          context.set({{"view.palette", saved.project.recipe.get("view.palette")},
                       {"view.colours", saved.project.recipe.get("view.colours")}});
          return done("");
        }
        if (origin == Origin::kLibrary) saved.project.name = one_line(name, 200);
        take(saved, origin == Origin::kLastVisit && !is_untouched_preset(saved.project));
        if (origin == Origin::kUser) keep_opened(saved);
        if (origin == Origin::kLastVisit) {
          context.document.forget_steps();
          library.mark_saved();
        }
        done("");
      },
      [this, done](const std::string& message) {
        context.tell(message, true);
        done(message);
      });
}

void Studio::reread_base(const ReadOptions& options) {
  const Project& project = context.document.project();
  const Source& base = *project.source(Role::kBase);
  context.worker("files").run<OpenJob>(
      {project, {base.name, base.file, options, {}}, Role::kBase},
      [this, strokes = project.strokes, sculpting = project.sculpting](SavedProject saved) {
        saved.project.strokes = strokes;
        saved.project.sculpting = sculpting;
        const Project before = context.document.project();
        context.document.edit(saved.project);
        tell_readings(before);
        if (before.recipe.extent() != saved.project.recipe.extent()) viewer.frame_model(true);
      },
      context.complain());
}

void Studio::pick_reading(const std::string& treatment) {
  context.set({{"base.treatment", picked_reading_ = treatment}});
}

void Studio::open_preset(std::string_view name) {
  Project project = preset_project(name);
  project.recipe.set("view.quality", context.document.recipe().get("view.quality"));
  take({project, nullptr});
  viewer.frame_model(true);
}

void Studio::start_blank(std::string_view name) {
  take({blank_sheet(name, context.document.recipe()), nullptr});
  viewer.frame_model(true);
}

void Studio::model_this_place() {
  const glm::dvec3 middle =
      viewer.camera.eye + Camera{{}, viewer.camera.yaw}.forward() * (0.3 * scenery.tiling().extent);
  context.worker("export").run<PlaceJob>(
      {scenery.project(), scenery.terrain(), middle.x, middle.z},
      [this](const SavedProject& saved) {
        take(saved, true);
        viewer.set_flying(false);
        viewer.frame_model(true);
        context.tell("This place is now the model. Undo brings the last one back.");
      },
      context.complain());
}

void Studio::travel_to(glm::dvec2 place) {
  try {
    viewer.travel_to(place.x, place.y);
  } catch (const Error& error) {
    context.tell(error.what(), true);
  }
}

void Studio::follow_river() {
  if (viewer.pilot.gait == Gait::kRiver) {
    viewer.pilot.gait = Gait::kFly;
    return;
  }
  if (!scenery.is_ready() || context.worker("river").is_busy()) return;
  context.worker("river").run<WayDownJob>(
      {scenery.project(), scenery.terrain(), {viewer.camera.eye.x, viewer.camera.eye.z}},
      [this](std::vector<Station> way) {
        if (const auto limit = viewer.pilot.boundary)
          way.erase(
              std::find_if(way.begin(), way.end(),
                           [&](const Station& own) { return glm::any(glm::greaterThan(glm::abs(own.at), *limit)); }),
              way.end());
        if (way.size() < 2) return context.tell("No river runs near here.");
        if (!viewer.is_flying()) return;
        viewer.pilot.river = RiverFlight(std::move(way));
        viewer.pilot.gait = Gait::kRiver;
      },
      context.complain());
}

void Studio::copy_link() {
  const Camera& camera = viewer.camera;
  std::string view = viewer.is_flying() ? "fly" : "model";
  for (const double number : {camera.eye.x, camera.eye.z, camera.eye.y, camera.yaw, camera.pitch})
    view += "," + to_text(number, 2);
  context.host.call<void>("expectLink");
  context.worker("files").run<WriteLinkJob>(
      {context.document.project()},
      [this, view](const std::string& text) {
        context.host.call<void>("deliverLink", "#project=" + text + "&view=" + view);
      },
      [this](const std::string& message) {
        context.host.call<void>("deliverLink", std::string());
        context.tell(message, true, true);
      });
}

void Studio::follow_link(const std::string& project, const std::string& view, const Done& done) {
  context.worker("files").run<ReadLinkJob>(
      {project},
      [this, view, done](const SavedProject& saved) {
        take(saved);
        linked_view_ = parse_view(view);
        done("");
      },
      [this, done](const std::string& message) {
        context.tell(message, true);
        done(message);
      });
}

void Studio::compare(const SavedProject& saved, bool shows_it) {
  const auto show = [this, shows_it, revision = context.document.revision()](const SavedProject& made) {
    other_ = made;
    shows_other = shows_it;
    compared_revision_ = revision;
    viewer.set_flying(false);
  };
  if (saved.result) return show(saved);
  context.worker("pictures")
      .run<ModelJob>(
          {saved.project, saved.project.recipe.size().at_most(1025), "cpu"},
          [show, saved](const ModelJob::Result& result) {
            show({saved.project, result.terrain});
          },
          context.complain());
}

void Studio::compare_with(GivenFile file, const std::string& name) {
  context.worker("files").run<OpenJob>(
      {{}, std::move(file), Role::kBase},
      [this, name](SavedProject saved) {
        saved.project.name = name;
        compare(saved);
      },
      context.complain());
}

void Studio::compare_with_base() {
  Project plain = context.document.project();
  plain.name = "Before detail and erosion";
  plain.recipe.apply({{"detail.amount", 0.0}, {"erosion.strength", 0.0}});
  compare({plain, nullptr});
}

}  // namespace upland
