#include "cli/commands.hpp"

#include "core/limits.hpp"
#include "core/text.hpp"
#include "export/model_export.hpp"
#include "export/parts.hpp"
#include "formats/georeference.hpp"
#include "formats/readers.hpp"
#include "formats/writers.hpp"
#include "import/adopt.hpp"
#include "import/open.hpp"
#include "import/reading.hpp"
#include "import/recipe_file.hpp"
#include "layers/planner.hpp"
#include "world/model_builder.hpp"

namespace upland {
namespace {

bool names_both_sides(const std::string& size) { return size.find_first_of("xX") != std::string::npos; }

Size parse_size(const std::string& given) {
  if (given.empty()) return {};
  const auto sides =
      parse_integers(lower_case(given), names_both_sides(given) ? "x" : "", "--size takes N or WxH, not " + given);
  check_sides(sides.front(), sides.back(), "--size", limits::kMaxStreamedSide);
  return {static_cast<int>(sides.front()), static_cast<int>(sides.back())};
}

template <class Work>
auto as_usage(const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw UsageError(error.what());
  }
}

/// `into_folder`: the output names a folder, so its extension says nothing.
ExportRequest parse_request(const CommandOptions& options, bool into_folder, System& system) {
  const std::string named = options.engine.empty() ? options.format : options.engine;
  const Format format = as_usage([&] {
    return named.empty() ? (into_folder ? format_named("png16") : format_for_file(options.output))
                         : format_named(named);
  });
  if (!options.engine.empty() && format.group != Format::Group::kEngine)
    throw UsageError("--engine takes " + engine_names());
  if (!into_folder && as_usage([&] { return format_for_file(options.output).extension; }) != format.extension) {
    throw UsageError(std::string(format.title) + " is written as ." + std::string(format.extension) + ", so " +
                     options.output + " needs that extension");
  }
  ExportRequest request{std::string(format.name), parse_size(options.size), options.mesh_error};
  if (!into_folder) system.check_writable(options.output);
  return request;
}

/// Makes the model now if it has works, for only then is it known whether they can be built.
SavedProject with_checked_works(SavedProject saved, System& system) {
  if (!has_works(saved.project)) return saved;
  saved.result = model_provider(saved.project, saved.result)();
  check_works(*saved.result, system);
  return saved;
}

/// An `extent` below zero marks heights that are not metres.
void save(const std::string& path, const Format& format, const Exported& exported, const Inputs& inputs,
          System& system) {
  const ExportScale& scale = exported.scale;
  if (exported.model && format.name != "zip") check_works(*exported.model, system);
  // A square RAW file's size shows in its length; any other would be unreadable without this.
  const bool has_sidecar =
      format.extension.starts_with('r') && (scale.size.width != scale.size.height || system.file_size(path + ".json"));
  if (has_sidecar) inputs.protect(path + ".json");
  system.write_in_pieces(path, [&](const Sink& sink) { exported.write(sink, progress_on(system)); });
  if (has_sidecar) {
    system.write(path + ".json", write_sidecar(scale.size, format.name == "r32" ? 32 : 16,
                                               scale.extent < 0.0 ? Range{} : scale.range, scale.extent, false));
  }
  system.print(path + ": " +
               (scale.extent > 0.0 ? import_instructions(format, scale)
                                   : size_text(scale.size.width, scale.size.height) + " samples, from " +
                                         to_text(scale.range.low, 3) + " to " + to_text(scale.range.high, 3) + ".\n"));
  if (!exported.remark.empty()) system.print(naming(path, exported.remark) + "\n");
}

/// Freezes the land at the size that is to be written.
void freeze_for(const ExportRequest& request, Editor& editor, System& system) {
  if (request.format != "zip")
    return system.print("Only a project ZIP holds frozen land, so --freeze changes nothing here.\n");
  const Size size = export_size(request, editor.project().recipe.size(), editor.project().recipe.extent(), false);
  editor.set({{"size.width", 1.0 * size.width}, {"size.height", 1.0 * size.height}});
  editor.make_room();
  editor.freeze(editor.model(progress_on(system)));
}

std::array<std::int64_t, 2> parse_first_loose(const std::string& given, const TileBlock& block) {
  const auto first = parse_integers(given, ",", "--count-from takes X,Y, not " + given);
  if (block.loose_folder().empty()) throw UsageError("--count-from numbers the loose tiles of --engine unreal");
  if (first[0] > block.left || first[1] > block.top ||
      static_cast<double>(std::min(first[0], first[1])) < -limits::kMaxWorldMetres)
    throw UsageError("--count-from must name a tile of the world that is neither east nor south of the block's first");
  return {first[0], first[1]};
}

/// Says so if heights that span `given` come out flat in a file whose integers span `range`.
std::string lost_relief_remark(Range given, Range range, const Format& format) {
  if (given.span() == 0.0F) return "The result is flat: every sample is " + to_text(given.low, 3) + ".";
  if (format.holds_metres() || given.span() * (format.name == "png8" ? 255.0F : 65535.0F) > 2.0F * range.span())
    return "";
  return "The result is all but flat: the heights differ by less than this format can hold. Write a .tif instead.";
}

}  // namespace

Progress progress_on(System& system) {
  return Progress([&system](float fraction, std::string_view step) { system.progress(fraction, step); });
}

void check_works(const Terrain& model, System& system) {
  if (const std::vector<std::string> problems = problems_of(model); !problems.empty())
    throw Error(problems[0] + (problems.size() > 1
                                   ? " " + std::to_string(problems.size() - 1) + " more cannot be built either."
                                   : ""));
  for (const std::string& remark : problems_and_remarks(model)) system.print(remark + "\n");
}

void run_render(const CommandOptions& options, System& system) {
  ExportRequest request = parse_request(options, options.split > 0, system);
  Inputs inputs(options, system);
  Editor editor;
  inputs.load_project(editor);
  inputs.protect(options.output);
  if (options.split > 0) editor.make_room();
  const SavedProject saved = editor.saved();
  const Source* base = saved.project.source(Role::kBase);
  if (options.split > 0 && !names_both_sides(options.size))
    fit_tiles(request, saved.project.recipe.size(), options);
  else
    fit_request(request, ground_of(saved.project), base != nullptr ? base->name : "", options, system);
  if (options.freeze) freeze_for(request, editor, system);
  if (options.split > 0)
    return write_block({true, 0, 0, options.split - 1, options.split - 1, request}, saved, options, system);
  Exported exported = editor.export_model(request, progress_on(system));
  if (exported.model && !room_for(exported.model->wanted, editor.project().recipe).empty()) {
    const Settings room = room_for(std::exchange(exported, {}).model->wanted, editor.project().recipe);
    if (!editor.make_room()) editor.widen_heights(room);
    exported = editor.export_model(request, progress_on(system));
  }
  save(options.output, format_named(request.format), exported, inputs, system);
}

void run_world(const CommandOptions& options, System& system) {
  if (options.tile.empty() && options.tiles.empty()) throw UsageError("world needs --tile X,Y or --tiles X0,Y0:X1,Y1");
  const auto corners = options.tiles.empty()
                           ? parse_integers(options.tile, ",", "--tile takes X,Y, not " + options.tile)
                           : parse_integers(options.tiles, ",:,", "--tiles takes X0,Y0:X1,Y1, not " + options.tiles);
  ExportRequest request = parse_request(options, !options.tiles.empty(), system);
  fit_request(request, {1.0, 1.0}, "", options, system);
  Inputs inputs(options, system);
  Editor editor;
  inputs.load_project(editor);
  editor.make_room();
  SavedProject saved = editor.saved();
  inputs.protect(options.output);
  if (corners.size() == 4) {
    TileBlock block{false,
                    std::min(corners[0], corners[2]),
                    std::min(corners[1], corners[3]),
                    std::max(corners[0], corners[2]),
                    std::max(corners[1], corners[3]),
                    request};
    if (!options.count_from.empty()) block.first_loose = parse_first_loose(options.count_from, block);
    return write_block(block, saved, options, system);
  }
  saved = with_checked_works(std::move(saved), system);
  World world(saved.project, model_provider(saved.project, saved.result));
  const Window window = world_tile(saved.project.recipe, request, corners[0], corners[1]);
  const Format& format = format_named(request.format);
  save(options.output, format,
       export_window(saved.project, world, window, world_bounds(saved.project.recipe), format,
                     {request.mesh_error, true}, progress_on(system)),
       inputs, system);
}

void run_convert(const CommandOptions& options, System& system) {
  ExportRequest request = parse_request(options, false, system);
  const Format& format = format_named(request.format);
  Inputs inputs(options, system);
  const Opened opened = inputs.open(options.inputs);
  for (const std::string& note : opened.notes) system.print(note + "\n");
  inputs.protect(options.output);
  const Source* source = opened.source.get();
  if (source == nullptr && !opened.result)
    throw Error(options.inputs[0] + ": it holds settings but no heights. Use upland render.");
  Project project = opened.project.value_or(Project{});
  Terrain terrain = source != nullptr ? Terrain{.heights = source->values} : *opened.result;
  const Size own = terrain.heights.size();
  const bool is_measured = source != nullptr && source->width_metres > 0.0;
  const glm::dvec2 ground = source != nullptr ? ground_of(*source) : cells_of(own);
  const std::string name = source != nullptr ? source->name : file_name(options.inputs[0]);
  if (source != nullptr) {
    for (const std::string& note : source->notes) system.print(naming(name, note) + "\n");
  }
  fit_request(request, ground, name, options, system);
  if (request.size != Size{}) check_sides(request.size.width, request.size.height, "convert", limits::kMaxModelSide);
  if (request.size == Size{} && is_measured) request.size = size_for_cells(*source, format, system);
  const Range given = min_max(terrain.heights);
  if (request.size != Size{}) terrain.heights = resize(terrain.heights, request.size);
  update_lanes(terrain.heights, Stretch{.limits = given});
  const Size size = terrain.heights.size();
  ExportScale scale{size, project.recipe.extent(), project.recipe.limits(), project.recipe.sea_level()};
  Georeference place = resized(place_of(project, Window::centred(own, scale.extent)), own, size);
  if (source != nullptr) {
    scale.range = !source->in_metres                   ? given.with({0.0F, 1.0F})
                  : source->stated_range.span() > 0.0F ? source->stated_range
                                                       : given;
    scale.extent = source->in_metres ? std::max(source->width_metres, source->height_metres) : -1.0;
    place = source->place.is_known() ? resized(source->place, own, size)
            : is_measured            ? local_place(size, ground / cells_of(size))
                                     : Georeference{};
  }
  if (format.group == Format::Group::kHeights) {
    Exported exported{write_heights(format, terrain.heights, scale.range, scale.extent, place), scale};
    exported.remark = lost_relief_remark(given, scale.range, format);
    return save(options.output, format, exported, inputs, system);
  }
  if (source != nullptr) {
    project.recipe.apply({{"base.treatment", "none"}, {"detail.source", "none"}, {"erosion.strength", 0.0}});
    adopt_source(project, Role::kBase, opened.source);
    if (!source->in_metres) update_lanes(terrain.heights, Stretch::linear(scale.range, project.recipe.bounds()));
  }
  if (terrain.under && request.size != Size{}) {
    Terrain under = *terrain.under;
    under.heights = resize(under.heights, request.size);
    terrain.under = std::make_shared<const Terrain>(std::move(under));
  }
  project.recipe.resize(request.size = terrain.heights.size());
  save(options.output, format, ModelExport(project, std::make_shared<const Terrain>(std::move(terrain)), request).run(),
       inputs, system);
}

void run_info(const CommandOptions& options, System& system) {
  const Opened opened = Inputs(options, system).open(options.inputs);
  Json info;
  if (const Source* source = opened.source.get()) {
    const Range range = min_max(source->values);
    info = {{"format", source->format},
            {"width", source->values.width()},
            {"height", source->values.height()},
            {"bits", source->bits},
            {"unit", source->in_metres ? "m" : "0 to 1"},
            {"min", tidy_number(range.low)},
            {"max", tidy_number(range.high)}};
    if (source->width_metres > 0.0) {
      info.update({{"extent", std::max(source->width_metres, source->height_metres)},
                   {"cell_width", source->width_metres / std::max(source->values.width() - 1, 1)},
                   {"cell_height", source->height_metres / std::max(source->values.height() - 1, 1)}});
    }
    if (source->place.is_known()) info["transform"] = source->place.transform;
    if (!system_name(source->place).empty()) info["system"] = system_name(source->place);
    info["treatment"] = treatment_name(choose_treatment(*source));
    if (const auto& likely = source->drawing.likely; !likely.empty())
      info["other_treatments"] = std::vector(likely.begin() + 1, likely.end());
    info["notes"] = source->notes;
    for (const std::string& note : opened.notes) info["notes"].push_back(note);
  } else {
    Project project = opened.project.value_or(Project{});
    if (opened.settings) {
      project.recipe.apply(*opened.settings);
      take_painting(project, opened.painting, *opened.settings);
    }
    const Range range = opened.result ? min_max(opened.result->heights) : project.recipe.limits();
    info = {{"format", opened.project ? "project" : "recipe"},
            {"name", project.name},
            {"width", project.recipe.size().width},
            {"height", project.recipe.size().height},
            {"unit", "m"},
            {"min", tidy_number(range.low)},
            {"max", tidy_number(range.high)},
            {"extent", tidy_number(project.recipe.extent())},
            {"frozen", project.frozen != nullptr},
            {"settings", recipe_to_json(project, options.json)["settings"]}};
    if (!project.layers.empty()) info["layers"] = layers_to_json(project.layers);
    std::vector<std::string> notes = reading_notes(project, "--set base.treatment=");
    append(notes, opened.notes);
    if (!project.frozen && project.recipe->generator != kGenerator)
      notes.push_back(other_generator_note(project.recipe->generator));
    if (!notes.empty()) info["notes"] = notes;
  }
  if (options.json) return system.print(json_text(info));
  for (const auto& [key, value] : info.items())
    system.print(key + ": " + (value.is_string() ? value.get<std::string>() : value.dump()) + "\n");
}

void run_params(const CommandOptions& options, System& system) {
  if (options.json) return system.print(json_text(parameters_to_json()));
  for (const Parameter& declared : parameters()) {
    const bool is_numeric = declared.kind == Kind::kNumber || declared.kind == Kind::kInteger;
    const std::string range = is_numeric                       ? to_text(declared.min) + " to " + to_text(declared.max)
                              : declared.kind == Kind::kChoice ? joined(declared.choices)
                                                               : std::string(kind_name(declared.kind));
    system.print(std::string(declared.key) + " = " + describe(declared, declared.fallback) + "  (" + range + ")\n    " +
                 std::string(declared.help) + "\n");
  }
}

}  // namespace upland
