#include "io/open.hpp"

#include "base/adopt.hpp"
#include "base/legend.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/bundle.hpp"
#include "io/formats/sidecar.hpp"
#include "io/layers_file.hpp"
#include "io/readers.hpp"
#include "io/recipe_file.hpp"
#include "io/source_file.hpp"
#include "pictures/photo_palette.hpp"

namespace upland {
namespace {

constexpr std::string_view kLinkDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
constexpr std::size_t kMaxLinkLength = 16000;

Opened open_recipe(ByteView file) {
  if (is_sidecar(file)) throw Error("it describes a RAW file. Open the two together.");
  JsonLines lines;
  const Json json = parse_json(file, limits::kMaxRecipeBytes, &lines);
  Opened opened{.notes = lines.notes};
  naming_lines(lines, [&] {
    Settings settings = settings_from_json(json);
    for (auto& [key, value] : settings) value = checked_value(parameter(key), value);
    Settings bounds = settings;  // They are checked against each other while their lines are known.
    std::erase_if(bounds, [](const auto& setting) { return !setting.first.starts_with("terrain.m"); });
    if (bounds.size() == 2) Recipe().apply(bounds);
    opened.settings = std::move(settings);
    strokes_from_json(json, opened.painting);
    opened.painting.layers = layers_from_json(member(json, "layers"));
  });
  opened.painting.name = member(json, "name").is_string() ? one_line(member(json, "name").get<std::string>(), 200) : "";
  return opened;
}

/// Keeps only the grids and what describes them: one file as it is, and several as a ZIP.
GivenFile gather_grids(const GivenFile& given, Files files) {
  std::vector<std::string> paths = grids_among(files);
  // A lone file, or one beside its companions, gets its own refusal.
  if (paths.empty() && (files.size() == 1 || files.count(given.name) > 0))
    paths = {files.size() == 1 ? files.begin()->first : given.name};
  check_grid_count(paths.size());
  GivenFile one{paths[0], {}, given.options, {}};
  std::vector<const Files::value_type*> kept;
  for (const std::string& path : paths) {
    kept.push_back(&*files.find(path));
    for (const Companion kind : {Companion::kSidecar, Companion::kWorldFile, Companion::kProjection}) {
      const auto* beside = find_companion(files, path, kind);
      if (beside == nullptr) continue;
      if (kind == Companion::kSidecar && paths.size() == 1) {
        if (one.options.width == 0)
          one.options =
              read_sidecar(beside->second, one_line(file_name(beside->first), 200), files.at(path).size(), one.options);
      } else {
        kept.push_back(beside);
      }
    }
  }
  if (kept.size() == 1) {
    one.content = std::move(files.at(paths[0]));
    return one;
  }
  ZipWriter zip;
  for (const auto* entry : kept) {
    // Folders are told apart by number: their names are no part of the land, and may be private.
    const std::string folder = entry->first.substr(0, entry->first.size() - file_name(entry->first).size());
    const auto first = std::find_if(paths.begin(), paths.end(),
                                    [&](const std::string& own) { return own == folder + file_name(own); });
    zip.add(std::to_string(1000 + (first - paths.begin())) + "/" + file_name(entry->first), entry->second);
  }
  one.content = zip.finish();
  if (paths.size() > 1) one.name = given.others.empty() ? given.name : stem(paths[0]) + " mosaic.zip";
  return one;
}

Project with_colours_of(Project project, const Opened& photo) {
  if (!photo.source || photo.source->in_metres)
    throw Error("A palette is taken from a photograph: a JPEG, PNG or WebP of land.");
  Recipe& recipe = project.recipe;
  if (!has_materials(recipe)) recipe.set("view.palette", parameter("view.palette").fallback);
  const Swatches swatches = naming_errors(
      photo.source->name, [&] { return palette_from_photo(colours_of(*photo.source), swatches_of(recipe)); });
  recipe.set("view.colours", colour_rows(swatches, recipe));
  return project;
}

}  // namespace

Opened open_file(GivenFile file) {
  const std::string name = one_line(file_name(file.name), 200);
  Opened opened;
  naming_errors(name, [&] {
    check_file_size(static_cast<double>(file.content.size()));
    const bool is_one_zip = is_zip(file.content) && file.others.empty();
    if (!is_one_zip && !is_gzip(file.content) && file.others.empty()) return;
    Files files;
    if (is_one_zip) {
      files = read_zip(std::exchange(file.content, {}));
    } else {
      file.others.emplace_back(file.name, std::exchange(file.content, {}));
      for (auto& [path, content] : file.others) files[path] = std::move(content);
    }
    if (!holds_project(files) || !is_one_zip) files = unpacked(std::move(files));
    if (holds_project(files) && (files.size() > 1 || is_one_zip)) {
      SavedProject saved = read_project(files);
      opened = {.project = std::move(saved.project), .result = saved.result, .notes = saved.notes};
    } else {
      file = gather_grids(file, std::move(files));
    }
  });
  if (opened.project) return opened;
  const bool is_named_json = extension(file.name) == "json" && !is_readable(file.content) && !is_zip(file.content);
  if (!(is_named_json || looks_like_json(file.content)) || file.options.width > 0)
    return {.source = read_source(file.name, std::move(file.content), file.options)};
  opened = naming_errors(name, [&] { return open_recipe(file.content); });
  for (std::string& note : opened.notes) note = naming(name, note);
  return opened;
}

void take_painting(Project& project, const Project& painting) {
  project.strokes = painting.strokes;
  project.world_strokes = painting.world_strokes;
  project.sculpting = painting.sculpting;
  project.layers = painting.layers;
  if (!painting.name.empty()) project.name = painting.name;
}

SavedProject apply_opened(Project project, const Opened& opened, Role role) {
  if (role == Role::kStamp && !opened.source)
    throw Error("A stamp takes an image or an elevation file, not a project or a recipe.");
  if (role == Role::kPalette) return {with_colours_of(std::move(project), opened), nullptr};
  if (opened.project) return {*opened.project, opened.result, opened.notes};
  if (opened.settings) {
    project.recipe = {};
    // The recipe's treatment decides whether there is a sea to make room for.
    for (const auto& setting : *opened.settings) {
      if (setting.first == "base.treatment") project.recipe.apply({setting});
    }
    for (const Role kept : {Role::kBase, Role::kTypes}) {
      if (project.source(kept) != nullptr) adopt_source(project, kept, project.sources[static_cast<int>(kept)]);
    }
    project.recipe.apply(*opened.settings);
    if (project.recipe.text("base.shape") != "none") project.set_source(Role::kBase, nullptr);
    take_painting(project, opened.painting);
    project.check();
    return {project, nullptr, opened.notes};
  }
  if (role == Role::kBase) {
    project.recipe = without_starting_point(project);
    project.strokes = project.sculpting = {};
  }
  adopt_source(project, role, opened.source);
  return {project, nullptr};
}

std::string write_link(const Project& project) {
  const auto too_long = [] {
    return Error("This terrain's images, layers or painting are too big for a link. Share the project ZIP instead.");
  };
  auto sources = project.sources;
  sources.insert(sources.end(), project.stamps.begin(), project.stamps.end());
  for (const auto& source : sources) {
    if (source && source->file.size() > 64 * kMaxLinkLength) throw too_long();
  }
  const Bytes zip = write_project(project, nullptr);
  std::string text;
  for (std::size_t bit = 0; bit < 8 * zip.size(); bit += 6) {
    const unsigned pair = zip[bit / 8] << 8 | (bit / 8 + 1 < zip.size() ? zip[bit / 8 + 1] : 0);
    text += kLinkDigits[pair >> (10 - bit % 8) & 63U];
  }
  if (text.size() > kMaxLinkLength) throw too_long();
  return text;
}

Project read_link(std::string_view text) {
  return naming_errors("The link cannot be followed", [&] {
    if (text.size() > 4 * kMaxLinkLength) throw Error("it is too long.");
    Bytes zip;
    unsigned held = 0;
    int bits = 0;
    for (const char digit : text) {
      if (kLinkDigits.find(digit) == std::string_view::npos)
        throw Error("it holds characters that Upland's links never do.");
      held = (held << 6 | static_cast<unsigned>(kLinkDigits.find(digit))) & 0xFFFFU;
      bits += 6;
      if (bits >= 8) zip.push_back(static_cast<std::uint8_t>(held >> (bits -= 8)));
    }
    return read_project(read_zip(zip)).project;
  });
}

}  // namespace upland
