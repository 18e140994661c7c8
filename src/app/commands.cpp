#include "app/commands.hpp"

#include "base/adopt.hpp"
#include "core/hash.hpp"
#include "core/text.hpp"
#include "io/export.hpp"
#include "io/formats/raw.hpp"
#include "io/layers_file.hpp"
#include "io/open.hpp"
#include "io/recipe_file.hpp"
#include "io/source_file.hpp"
#include "io/tile_block.hpp"
#include "works/plan.hpp"
#include "world/workshop.hpp"

namespace upland {
namespace {

/// Whole numbers with exactly the given separators between them.
std::vector<std::int64_t> parse_integers(std::string_view text, std::string_view separators, const std::string& usage) {
  std::vector<std::int64_t> numbers;
  for (std::size_t i = 0; i <= separators.size(); ++i) {
    const std::size_t end = i < separators.size() ? text.find(separators[i]) : text.size();
    const std::string_view word = trimmed(text.substr(0, end));
    const std::optional<double> number = parse_number(word);
    if (end == std::string_view::npos || !number || word.find_first_not_of("+-0123456789") != std::string_view::npos)
      throw UsageError(usage);
    numbers.push_back(static_cast<std::int64_t>(std::clamp(*number, -9e15, 9e15)));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return numbers;
}

Size parse_size(const std::string& given) {
  if (given.empty()) return {};
  const std::string text = lower_case(given);
  const auto sides =
      parse_integers(text, text.find('x') == std::string::npos ? "" : "x", "--size takes N or WxH, not " + given);
  Recipe recipe;
  recipe.apply(
      {{"size.width", static_cast<double>(sides.front())}, {"size.height", static_cast<double>(sides.back())}});
  return recipe.size();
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
ExportRequest parse_request(const CommandOptions& options, bool into_folder) {
  const std::string named = options.engine.empty() ? options.format : options.engine;
  const Format format = as_usage([&] {
    return named.empty() ? (into_folder ? format_named("png16") : format_for_file(options.output))
                         : format_named(named);
  });
  if (!options.engine.empty() && format.group != Format::Group::kEngine)
    throw UsageError("--engine takes unreal, unity, godot, blender, skylines or skylines2");
  if (!into_folder && as_usage([&] { return format_for_file(options.output).extension; }) != format.extension) {
    throw UsageError(std::string(format.title) + " is written as ." + std::string(format.extension) + ", so " +
                     options.output + " needs that extension");
  }
  return {std::string(format.name), parse_size(options.size), options.mesh_error};
}

Opened open_path(const std::string& path, const CommandOptions& options, System& system) {
  const auto known = [&](const auto& names) { return std::count(names.begin(), names.end(), options.read_as) > 0; };
  if (!options.read_as.empty() && !known(kSampleFormats) && !known(kColourCodings))
    throw UsageError("--read-as takes " + joined(kSampleFormats) + ", " + joined(kColourCodings));
  const std::optional<double> size = system.file_size(path);
  if (!size) throw Error(path + ": there is no such file.");
  naming_errors(path, [&] { check_file_size(*size); });
  GivenFile file{path, system.read(path), {.format = options.read_as, .width = options.raw_width}, {}, {}};
  const std::string type = extension(path);
  if (type == "raw" || type == "r16" || type == "r32" || type == "r8" || type == "bin") {
    for (const std::string& beside : {path.substr(0, path.size() - type.size()) + "json", path + ".json"}) {
      if (system.file_size(beside).value_or(1e9) > 65536 || !is_sidecar(system.read(beside))) continue;
      file.sidecar_name = beside;
      file.sidecar = system.read(beside);
    }
  }
  return open_file(std::move(file));
}

void report_notes(const Source& source, System& system) {
  for (const std::string& note : source.notes) system.print(source.name + ": " + note + "\n");
}

/// Later options win: the project, the preset, the images, a bare recipe's settings, then --set.
SavedProject load_project(const CommandOptions& options, System& system) {
  for (const std::string& text : options.settings) {
    if (text.find('=') == std::string::npos) throw UsageError("--set takes KEY=VALUE, not " + text);
  }
  const Opened input = options.input.empty() ? Opened{} : open_path(options.input, options, system);
  Project project = input.project.value_or(Project{});
  Settings typed;
  for (const std::string& text : options.settings) typed.push_back(parse_setting(text));
  Settings settings = input.settings.value_or(Settings{});
  const int saved_with = generator_in(settings, project.recipe.generator());
  settings.insert(settings.end(), typed.begin(), typed.end());
  if (!options.preset.empty()) project = preset_project(options.preset, generator_in(settings, kNewestGenerator));
  if (input.source) adopt_source(project, Role::kBase, input.source);
  const std::array<std::string, 4> paths = {options.base, options.types, options.trees, options.guide};
  for (std::size_t role = 0; role < paths.size(); ++role) {
    if (paths[role].empty()) continue;
    const auto source = open_path(paths[role], role == 0 ? options : CommandOptions{}, system).source;
    if (!source)
      throw Error(paths[role] + ": --" + std::string(kRoleNames[role]) +
                  " takes an image or an elevation file, not a project or a recipe.");
    report_notes(*source, system);
    adopt_source(project, static_cast<Role>(role), source);
  }
  for (const std::string& path : options.stamps)
    project =
        naming_errors(path, [&] { return apply_opened(project, open_path(path, {}, system), Role::kStamp).project; });
  if (input.settings) take_painting(project, input.painting);
  if (options.preset.empty() && generator_in(typed, saved_with) > saved_with) {
    // An upgrade, as on the page.
    project.recipe.apply(input.settings.value_or(Settings{}));
    change_settings(project.recipe, typed);
  } else if (input.project) {
    change_settings(project.recipe, settings);
  } else {
    project.recipe.apply(settings);
  }
  project.check();
  const bool unchanged = input.project && model_digest(*input.project) == model_digest(project);
  return {project, unchanged ? input.result : nullptr};
}

Progress progress_on(System& system) {
  return Progress([&system](float fraction, std::string_view step) { system.progress(fraction, step); });
}

/// A script must not go on with a level that lacks one of its layers.
void refuse_problems(const std::vector<std::string>& problems) {
  if (!problems.empty())
    throw Error(problems[0] + (problems.size() > 1
                                   ? " " + std::to_string(problems.size() - 1) + " more cannot be built either."
                                   : ""));
}

/// Makes the model now if it has works, for only then is it known whether they can be built.
SavedProject with_checked_works(SavedProject saved) {
  if (!has_works(saved.project)) return saved;
  saved.result = model_provider(saved.project, saved.result)();
  refuse_problems(problems_of(*saved.result));
  return saved;
}

/// An `extent` below zero marks heights that are not metres.
void save(const std::string& path, const Format& format, const Exported& exported, System& system) {
  const ExportScale& scale = exported.scale;
  refuse_problems(exported.problems);
  if (!exported.lacks_room.empty()) system.print(exported.lacks_room + "\n");
  system.write(path, exported.content);
  // A square RAW file's size shows in its length; any other would be unreadable without this.
  if (format.extension.starts_with('r') &&
      (scale.size.width != scale.size.height || system.file_size(path + ".json"))) {
    system.write(path + ".json", write_sidecar(scale.size, format.name == "r32" ? 32 : 16,
                                               scale.extent < 0.0 ? Range{} : scale.range, scale.extent, false));
  }
  system.print(path + ": " +
               (scale.extent > 0.0 ? import_instructions(format, scale)
                                   : size_text(scale.size.width, scale.size.height) + " samples, from " +
                                         to_text(scale.range.low, 3) + " to " + to_text(scale.range.high, 3) + ".\n"));
}

/// Tiles that are already in the folder are kept, so an interrupted run resumes.
void write_block(const TileBlock& block, const SavedProject& saved, const CommandOptions& options, System& system) {
  TileExporter exporter(block, saved.project, saved.result);
  system.make_folder(options.output);
  const std::string manifest_path = options.output + "/tiles.json";
  const Bytes manifest = exporter.manifest();
  if (!system.file_size(manifest_path)) system.write(manifest_path, manifest);
  if (system.read(manifest_path) != manifest)
    throw Error(options.output +
                " holds tiles made with other settings, which would not fit these. Use another folder, or empty it.");
  const auto [place, threads] =
      system.share_work(static_cast<int>(std::min<std::int64_t>(block.count(), options.jobs > 0 ? options.jobs : 256)));
  const std::int64_t first = block.count() * place / threads;
  const std::int64_t end = block.count() * (place + 1) / threads;
  for (std::int64_t index = first; index < end; ++index) {
    system.progress(static_cast<float>(index - first) / static_cast<float>(end - first), "Writing tiles");
    const std::string path = options.output + "/" + block.file_name(index);
    if (!system.file_size(path)) system.write(path, exporter.tile(index));
  }
  system.print(options.output + ": " + grouped(static_cast<double>(block.count())) + " tiles. " +
               exporter.instructions());
}

}  // namespace

void run_render(const CommandOptions& options, System& system) {
  const ExportRequest request = parse_request(options, options.split > 0);
  const SavedProject saved = load_project(options, system);
  if (options.split > 0)
    return write_block({true, 0, 0, options.split - 1, options.split - 1, request}, with_checked_works(saved), options,
                       system);
  save(options.output, format_named(request.format),
       export_model(saved.project, saved.result, request, progress_on(system)), system);
}

void run_world(const CommandOptions& options, System& system) {
  if (options.tile.empty() && options.tiles.empty()) throw UsageError("world needs --tile X,Y or --tiles X0,Y0:X1,Y1");
  const auto corners = options.tiles.empty()
                           ? parse_integers(options.tile, ",", "--tile takes X,Y, not " + options.tile)
                           : parse_integers(options.tiles, ",:,", "--tiles takes X0,Y0:X1,Y1, not " + options.tiles);
  const ExportRequest request = parse_request(options, !options.tiles.empty());
  const SavedProject saved = with_checked_works(load_project(options, system));
  if (corners.size() == 4) {
    return write_block({false, std::min(corners[0], corners[2]), std::min(corners[1], corners[3]),
                        std::max(corners[0], corners[2]), std::max(corners[1], corners[3]), request},
                       saved, options, system);
  }
  World world(saved.project, model_provider(saved.project, saved.result));
  const Window window =
      tile_window(saved.project.recipe, corners[0], corners[1], export_size(request, kDefaultTileSize));
  save(options.output, format_named(request.format),
       export_window(saved.project, world, window, world_bounds(saved.project.recipe), request, progress_on(system)),
       system);
}

void run_convert(const CommandOptions& options, System& system) {
  ExportRequest request = parse_request(options, false);
  const Format& format = format_named(request.format);
  const Opened opened = open_path(options.input, options, system);
  if (!opened.source && !opened.result)
    throw Error(options.input + ": it holds settings but no heights. Use upland render.");
  Project project = opened.project.value_or(Project{});
  Terrain terrain = opened.source ? Terrain{.heights = opened.source->values} : *opened.result;
  const Range given = min_max(terrain.heights);
  if (request.size != Size{}) terrain.heights = resize(terrain.heights, request.size);
  update_lanes(terrain.heights, Stretch{.limits = given});
  ExportScale scale{terrain.heights.size(), project.recipe.extent(), project.recipe.limits(),
                    project.recipe.sea_level()};
  if (const Source* source = opened.source.get()) {
    report_notes(*source, system);
    scale.range = !source->in_metres                   ? Range{0.0F, 1.0F}
                  : source->stated_range.span() > 0.0F ? source->stated_range
                                                       : given;
    scale.extent = source->in_metres ? std::max(source->width_metres, source->height_metres) : -1.0;
  }
  if (format.group == Format::Group::kHeights)
    return save(options.output, format, {write_heights(format, terrain.heights, scale.range, scale.extent), scale},
                system);
  if (opened.source) {
    adopt_source(project, Role::kBase, opened.source);
    project.recipe.apply({{"base.treatment", "none"}, {"detail.source", "none"}, {"erosion.strength", 0.0}});
    if (!opened.source->in_metres)
      update_lanes(terrain.heights, Stretch::linear({0.0F, 1.0F}, project.recipe.bounds()));
  }
  if (terrain.under && request.size != Size{}) {
    Terrain under = *terrain.under;
    under.heights = resize(under.heights, request.size);
    terrain.under = std::make_shared<const Terrain>(std::move(under));
  }
  project.recipe.resize(request.size = terrain.heights.size());
  save(options.output, format, export_model(project, std::make_shared<const Terrain>(std::move(terrain)), request),
       system);
}

void run_info(const CommandOptions& options, System& system) {
  const Opened opened = open_path(options.input, options, system);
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
    constexpr std::array<const char*, 4> kTreatments = {"sketch", "colours", "smooth", "elevation"};
    info.update({{"treatment", kTreatments[static_cast<int>(choose_treatment(*source))]}, {"notes", source->notes}});
  } else {
    Project project = opened.project.value_or(Project{});
    if (opened.settings) {
      project.recipe.apply(*opened.settings);
      take_painting(project, opened.painting);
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
            {"settings", recipe_to_json(project, options.json)["settings"]}};
    if (!project.layers.empty()) info["layers"] = layers_to_json(project.layers);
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
