#include "export/project_zip.hpp"

#include "core/limits.hpp"
#include "core/text.hpp"
#include "export/parts.hpp"
#include "formats/writers.hpp"
#include "import/project_file.hpp"
#include "import/recipe_file.hpp"
#include "maps/maps.hpp"
#include "project/frozen.hpp"
#include "world/model_builder.hpp"

namespace upland {

namespace {

/// Returns what the recipe says of it.
Json store_source(ZipWriter& zip, const Source& source, const std::string& name) {
  const std::shared_ptr<const Bytes> file = source.file.load();
  // The user's own name for the file stays in the recipe, where it is only text.
  std::string type = is_zip(*file) ? "zip" : extension(source.name);
  if (type.empty() || type.size() > 5 ||
      type.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789") != std::string::npos)
    type = "bin";
  const std::string path = "sources/" + name + "." + type;
  zip.add(path, *file, source.format != "PNG" && source.file.size() < (std::size_t{8} << 20));
  Json about = {{"file", path}, {"name", source.name}};
  const ReadOptions& options = source.options;
  if (!options.format.empty()) about["read_as"] = options.format;
  if (options.width > 0)
    about.update({{"width", options.width},
                  {"south_first", options.south_first},
                  {"min_height", options.metres.low},
                  {"max_height", options.metres.high},
                  {"extent", options.extent}});
  if (options.height > 0) about["rows"] = options.height;
  if (options.channels > 1) about["channels"] = options.channels;
  if (!options.heights_in.empty()) about["heights_in"] = options.heights_in;
  if (options.is_lenient) about["lenient"] = true;
  if (const Crop& part = options.crop; part != Crop{})
    about["crop"] = {{"left", part.left}, {"top", part.top}, {"width", part.size.width}, {"height", part.size.height}};
  return about;
}

/// All of a terrain but its finished heights. Returns what the recipe says of it.
Json store_land(ZipWriter& zip, const std::string& prefix, const Terrain& terrain) {
  if (terrain.under) zip.add(prefix + "ground.r32", upland::as_bytes(terrain.under->heights.samples()));
  if (!terrain.coarse.empty()) zip.add(prefix + "coarse.r32", upland::as_bytes(terrain.coarse.samples()));
  if (!terrain.water.empty()) zip.add(prefix + "masks/water.r32", upland::as_bytes(terrain.water.samples()), true);
  if (!terrain.waters.empty())
    zip.add(prefix + "waters.json", upland::as_bytes(waters_to_json(terrain.waters).dump()), true);
  for (const auto& [name, mask] : kStoredMasks) {
    if (!(terrain.*mask).empty()) zip.add(prefix + name, write_png(terrain.*mask));
  }
  return {{"width", terrain.heights.width()},
          {"height", terrain.heights.height()},
          {"water_width", terrain.water.width()},
          {"water_height", terrain.water.height()},
          {"note", terrain.note}};
}

void store_strokes(ZipWriter& zip, const std::string& prefix, const Project& project) {
  if (has_strokes(project)) zip.add(prefix + "strokes.json", upland::as_bytes(strokes_to_json(project).dump()), true);
}

void store_frozen(ZipWriter& zip, const FrozenLand& frozen) {
  const std::string prefix = kFrozenFolder;
  const Terrain& terrain = *frozen.terrain;
  if (terrain.under) {
    // Works cover little of the ground, and a fourth copy of the largest model would not fit in a ZIP that we read.
    std::vector<FrozenLand::Sample> built;
    for (int i = 0; i < terrain.heights.count(); ++i) {
      if (terrain.heights[i] != terrain.under->heights[i]) built.push_back({i, terrain.heights[i]});
    }
    zip.add(prefix + "built.bin", upland::as_bytes(built));
  } else {
    zip.add(prefix + "result.r32", upland::as_bytes(terrain.heights.samples()));
  }
  store_strokes(zip, prefix, frozen.made_from);
  Json json = recipe_to_json(frozen.made_from, true);
  json["result"] = store_land(zip, prefix, terrain);
  zip.add(prefix + "made_from.json", upland::as_bytes(json_text(json)), true);
}

}  // namespace

Picture draw_thumbnail(const Project& project, const SharedTerrain& terrain, int side) {
  return draw_relief({project,
                      *terrain,
                      *place_model(project, terrain),
                      Window::centred(terrain->heights.size().with_longer(side), project.recipe.extent()),
                      {}});
}

void write_project(const SavedProject& saved, const Sink& sink, Audience audience) {
  const Project& project = saved.project;
  const bool is_unchanged = is_as_frozen(project);
  const SharedTerrain& result = is_unchanged ? project.frozen->terrain : saved.result;
  ZipWriter zip(sink);
  Json json = recipe_to_json(project, result || project.frozen);
  for (std::size_t role = 0; role < kRoleNames.size(); ++role) {
    const std::string name(kRoleNames[role]);
    if (project.sources[role]) json["sources"][name] = store_source(zip, *project.sources[role], name);
  }
  for (std::size_t i = 0; i < project.stamps.size(); ++i)
    json["stamps"].push_back(store_source(zip, *project.stamps[i], "stamp-" + std::to_string(i + 1)));
  store_strokes(zip, "", project);
  if (result) {
    zip.add("result.r32", upland::as_bytes(result->heights.samples()));
    if (audience == Audience::kAnyone || !result->heights.size().is_large()) {
      zip.add("result.png",
              write_heights(format_named("png16"), result->heights, project.recipe.limits(), project.recipe.extent()));
      zip.add("thumbnail.png", write_png(draw_thumbnail(project, result, 256)));
    }
    json["result"] = store_land(zip, "", *result);
  }
  if (project.frozen) json["frozen"] = {{"holds_lines", project.frozen->holds_lines}};
  if (project.frozen && !is_unchanged) {
    store_frozen(zip, *project.frozen);
    if (result) json["result"]["generator"] = kGenerator;  // The recipe names the one that made the frozen land.
  }
  zip.add("recipe.json", upland::as_bytes(json_text(json)), true);
  zip.finish();
}

Bytes write_link_zip(Project project) {
  constexpr std::size_t kBestCompression = 100;
  project.frozen = nullptr;
  const auto may_fit = [](const SharedSource& own) {
    return own->file.size() <= kBestCompression * limits::kMaxLinkBytes;
  };
  Bytes zip;
  if (all_of(project.files(), may_fit)) write_project({project}, appending_to(zip));
  if (zip.empty() || zip.size() > limits::kMaxLinkBytes)
    throw Error("This terrain's images, layers or painting are too big for a link. Share the project ZIP instead.");
  return zip;
}

}  // namespace upland
