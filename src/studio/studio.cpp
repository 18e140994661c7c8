#include "studio/studio.hpp"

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
  const bool has_caught_up = land_digest(shown.project) == context.document.land_key() || modeller.is_stopped();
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
  if (std::exchange(flatness_, flatness) != flatness && !flatness.empty()) context.tell(in_panel_words(flatness));
  const std::vector<std::string> told = std::exchange(problems_, problems_and_remarks(*shown.result));
  for (const std::string& problem : problems_) {
    if (!contains(told, problem)) context.tell(in_panel_words(problem), true);
  }
  if (std::exchange(lacks_room_, !room.empty()) || room.empty()) return;
  context.tell(kLacksRoom);
}

void Studio::update() {
  if (!is_started_) return;
  if (context.remake_offer && context.remake_offer->revision != context.document.revision())
    context.remake_offer.reset();
  modeller.is_held = painter.is_pressed();
  modeller.update();
  heed_result();
  update_scenery();
  history.update();
}

void Studio::take(const Opened& opened, Role role, bool is_only_copy) {
  const Project before = context.document.project();
  context.editor.open(opened, role, is_only_copy);
  show_changes(before, !opened.result);
}

void Studio::show_changes(const Project& before, bool tells_readings) {
  const Project& project = context.document.project();
  if (before.recipe.extent() != project.recipe.extent() || before.recipe.bounds() != project.recipe.bounds())
    viewer.frame_model(true);
  for (std::size_t role = 0; role < kRoleNames.size() && tells_readings; ++role) {
    const Source* source = project.sources[role].get();
    if (source == nullptr || (before.sources[role] && before.sources[role]->id == source->id)) continue;
    for (const std::string& note : source->notes) context.tell(naming(source->name, note));
    if (role == 0 && !source->drawing.likely.empty() && source->drawing.likely[0] != "elevation")
      context.tell(naming(source->name, treatment_note(*source, project.recipe)));
  }
}

void Studio::take_stamp(const SharedSource& image) {
  for (const std::string& note : image->notes) context.tell(naming(image->name, note));
  const Layer* selected = designer.selected();
  if (std::exchange(awaits_stamp, false) && selected != nullptr && selected->has("image"))
    context.editor.stamp_with(image, designer.selected_index());
  else
    context.editor.attach(Role::kStamp, image);
  context.hand_revision = context.document.revision();
}

void Studio::take_region_example(const Opened& example) {
  const Layer* selected = designer.selected();
  if (selected == nullptr || !selected->has("example")) throw Error("Select the region that the example is for.");
  for (const std::string& note : example.notes) context.tell(note);
  designer.change(designer.selected_index(), [&](Layer& region) {
    for (const auto& [key, value] : *example.settings) region.set(key.substr(key.find('.') + 1), value);
  });
}

void Studio::keep_opened(const SavedProject& saved) {
  if (saved.result) return history.keep(saved);
  // Its picture needs its land.
  modeller.when_complete([this, saved](const std::string&) {
    const bool is_shown = modeller.is_complete() && modeller.shown().project.sources == saved.project.sources;
    history.keep(is_shown && model_digest(modeller.shown().project) == model_digest(saved.project)
                     ? SavedProject{saved.project, modeller.shown().result}
                     : saved,
                 is_shown);
  });
}

void Studio::open(GivenFile file, Role role, Origin origin, const Done& done) {
  const std::string name = file.name;
  const Project& project = context.document.project();
  std::optional<Project> over;
  if (role == Role::kBase) over = project;
  if (role == Role::kExample) over = Project{.recipe = project.recipe};
  context.worker("files").run<OpenJob>(
      {std::move(file), over, role},
      [this, origin, role, done, name](Opened opened) {
        if (origin == Origin::kHistory && opened.project) opened.project->name = one_line(name, 200);
        const bool is_only_copy =
            origin == Origin::kLastVisit && opened.project && !is_untouched_preset(*opened.project);
        try {
          if (role == Role::kStamp && opened.source)
            take_stamp(opened.source);
          else if (origin == Origin::kRegion)
            take_region_example(opened);
          else
            take(opened, role, is_only_copy);
        } catch (const FrozenError& error) {
          context.offer_remake(error);
          return done(error.what());
        }
        if (origin == Origin::kUser && !opened.source && role != Role::kExample) keep_opened(context.editor.saved());
        if (origin == Origin::kLastVisit) {
          context.document.forget_steps();
          history.mark_saved();
        }
        done("");
      },
      context.complain_of_file(done));
}

void Studio::reread_base(const ReadOptions& options) {
  const Source& base = *context.document.project().source(Role::kBase);
  context.worker("files").run<OpenJob>(
      {{base.name, base.file, options, {}}},
      [this, name = base.name](const Opened& opened) {
        const Project before = context.document.project();
        if (before.source(Role::kBase) == nullptr || before.source(Role::kBase)->name != name) return;
        context.attempt([&] { context.editor.reread_base(opened.source); });
        show_changes(before, true);
      },
      context.complain());
}

void Studio::open_preset(std::string_view name) {
  context.editor.preset(name);
  viewer.frame_model(true);
}

void Studio::start_blank(std::string_view name) {
  context.editor.start_blank(name);
  viewer.frame_model(true);
}

void Studio::model_this_place() {
  if (std::exchange(is_modelling_place_, true)) return;
  const glm::dvec3 middle =
      viewer.camera.eye + Camera{{}, viewer.camera.yaw}.forward() * (0.3 * scenery.tiling().extent);
  context.worker("export").run<PlaceJob>(
      {scenery.project(), scenery.terrain(), middle.x, middle.z},
      [this](const Project& place) {
        is_modelling_place_ = false;
        take({.project = place}, Role::kBase, true);
        viewer.set_flying(false);
        viewer.frame_model(true);
        context.tell("This place is now the model, frozen as you saw it. Undo brings the last one back.");
      },
      context.complain([this](const std::string&) { is_modelling_place_ = false; }));
}

void Studio::freeze(const Done& done) {
  modeller.when_complete([this, done](const std::string& error) {
    if (error.empty()) context.editor.freeze(modeller.shown().result);
    done(error);
  });
}

void Studio::remake(Project wanted) {
  const auto frozen = context.document.project().frozen;
  if (!frozen) return;
  SavedProject before = history.current();
  if (!before.result) before = {frozen->made_from, frozen->terrain};
  before.project.name = "The frozen land";
  context.editor.remake(std::move(wanted));
  compare(before, false);
}

void Studio::travel_to(glm::dvec2 place) {
  context.worker("river").cancel();
  context.attempt([&] { viewer.travel_to(place.x, place.y); });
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

std::string Studio::viewpoint() const {
  const Camera& camera = viewer.camera;
  std::string view = viewer.is_flying() ? "fly" : "model";
  for (const double number : {camera.eye.x, camera.eye.z, camera.eye.y, camera.yaw, camera.pitch})
    view += "," + to_text(number, 2);
  return view;
}

void Studio::go_to_viewpoint(std::string_view view) { linked_view_ = parse_view(view); }

void Studio::copy_link() {
  context.host.call<void>("expectLink");
  context.worker("files").run<WriteLinkJob>(
      {context.document.project()},
      [this, view = viewpoint(), remark = std::string(context.document.project().frozen ? kNoLandRemark : "")](
          const Bytes& zip) { context.host.call<void>("deliverLink", to_js_array<std::uint8_t>(zip), view, remark); },
      [this](const std::string& message) {
        context.host.call<void>("deliverLink");
        context.tell(message, true, true);
      });
}

void Studio::follow_link(Bytes zip, const std::string& view, const Done& done) {
  context.worker("files").run<ReadLinkJob>(
      {std::move(zip)},
      [this, view, done](const Opened& opened) {
        take(opened);
        go_to_viewpoint(view);
        done("");
      },
      context.complain(done));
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
      {std::move(file), Project{}},
      [this, name](const Opened& opened) {
        SavedProject saved{*opened.project, opened.result};
        saved.project.name = name;
        compare(saved);
      },
      context.complain());
}

void Studio::compare_with_base() {
  Project plain = context.document.project();
  plain.frozen = nullptr;
  plain.name = "Before detail and erosion";
  plain.recipe.apply({{"detail.amount", 0.0}, {"erosion.strength", 0.0}});
  compare({plain, nullptr});
}

}  // namespace upland
