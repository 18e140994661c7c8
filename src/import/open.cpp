#include "import/open.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/readers.hpp"
#include "import/bundle.hpp"
#include "import/recipe_file.hpp"
#include "import/source_file.hpp"

namespace upland {
namespace {

Opened open_recipe(ByteView file) {
  if (is_sidecar(file)) throw Error("it describes a RAW file. Open the two together.");
  JsonLines lines;
  const Json json = parse_json(file, limits::kMaxRecipeBytes, &lines);
  Opened opened;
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
  for (const std::string_view role : kRoleNames) {
    const Json& about = member(member(json, "sources"), std::string(role).c_str());
    opened.file_names.push_back(one_line(json_string(member(about, "name")), 200));
  }
  opened.painting.name = member(json, "name").is_string() ? one_line(member(json, "name").get<std::string>(), 200) : "";
  return opened;
}

/// Keeps only the grids and what describes them: one file as it is, and several as a ZIP.
GivenFile gather_grids(const GivenFile& given, Files files, std::vector<std::string>& notes) {
  std::vector<std::string> paths = grids_among(files);
  // A lone file, or one beside its companions, gets its own refusal.
  if (paths.empty() && (files.size() == 1 || files.count(given.name) > 0))
    paths = {files.size() == 1 ? files.begin()->first : given.name};
  check_grid_count(paths.size());
  GivenFile one{paths[0], {}, given.options, {}};
  std::vector<const Files::value_type*> kept;
  for (const std::string& path : paths) {
    kept.push_back(&*files.find(path));
    for (const Companion kind : kCompanions) {
      const auto* beside = find_companion(files, path, kind);
      if (beside == nullptr) continue;
      if (kind == Companion::kSidecar && paths.size() == 1) {
        if (one.options.width == 0)
          one.options = read_sidecar(beside->second, one_line(file_name(beside->first), 200), files.at(path).size(),
                                     one.options, notes);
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
    const int first = index_where(paths, [&](const std::string& own) { return own == folder + file_name(own); });
    zip.add(std::to_string(1000 + first) + "/" + file_name(entry->first), entry->second);
  }
  one.content = zip.finish();
  if (paths.size() > 1) one.name = given.others.empty() ? given.name : stem(paths[0]) + " mosaic.zip";
  return one;
}

Files within_folder(const std::string& folder, Files files) {
  Files moved;
  for (auto& [path, content] : files) moved[std::string(folder).append("/").append(path)] = std::move(content);
  return moved;
}

Opened open_project(const Files& files) {
  Opened opened;
  SavedProject saved = read_project(files, opened.notes);
  opened.project = std::move(saved.project);
  opened.result = saved.result;
  return opened;
}

}  // namespace

Opened open_link(ByteView zip) {
  return naming_errors("The link cannot be followed", [&] {
    if (zip.size() > 4 * limits::kMaxLinkBytes) throw Error("it is too long.");
    return open_project(read_zip(zip));
  });
}

Opened open_file(GivenFile file) {
  const std::string name = one_line(file_name(file.name), 200);
  Opened opened;
  Bytes content = file.content.take();
  naming_errors(name, [&] {
    check_file_size(static_cast<double>(content.size()));
    const bool is_packed = is_zip(content);
    if (!is_packed && !is_gzip(content) && file.others.empty()) return;
    Files files;
    if (is_packed)
      files = unzip(std::exchange(content, {}));
    else
      files[file.name] = std::exchange(content, {});
    // Files that lie beside a project are no part of it.
    if (!is_packed || !holds_project(files)) {
      if (is_packed && !file.others.empty()) files = within_folder(file.name, std::move(files));
      for (auto& [path, other] : file.others) files[path] = other.take();
      files = unpacked(std::move(files));
    }
    if (holds_project(files) && (files.size() > 1 || is_packed))
      opened = open_project(files);
    else
      content = (file = gather_grids(file, std::move(files), opened.notes)).content.take();
  });
  if (opened.project) return opened;
  const bool is_named_json = extension(file.name) == "json" && !is_readable(content) && !is_zip(content);
  if (!(is_named_json || looks_like_json(content)) || file.options.width > 0)
    return {.source = read_source(file.name, std::move(content), file.options), .notes = opened.notes};
  return naming_errors(name, [&] { return open_recipe(content); });
}

}  // namespace upland
