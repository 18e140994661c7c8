#include "import/project_file.hpp"

#include "core/limits.hpp"
#include "formats/image.hpp"
#include "formats/readers.hpp"
#include "import/migrations.hpp"
#include "import/recipe_file.hpp"
#include "import/source_file.hpp"
#include "project/frozen.hpp"

namespace upland {

namespace {

constexpr std::size_t kMaxStrokeBytes = std::size_t{64} << 20;

bool is_plausible_height(float value) { return std::abs(value) < 1e6F; }

Heightfield stored_floats(const ZipFolder& folder, const std::string& name, const Json& width, const Json& height) {
  const Bytes& file = folder.at(name);
  return naming_errors(name, [&] {
    const Size size =
        checked_image_size(json_number(width, "its width"), json_number(height, "its height"), 32, file.size(), 1.0);
    if (file.size() != sizeof(float) * size.count() || size.width < 2 || size.height < 2)
      throw Error("its length does not fit its size.");
    Heightfield field(size);
    std::memcpy(field.data(), file.data(), file.size());
    if (!all_of(field, is_plausible_height)) throw Error("it holds values that are not heights.");
    return field;
  });
}

/// The ground with the listed samples changed.
Heightfield with_samples(Heightfield ground, ByteView list) {
  for (std::size_t at = 0; at < list.size(); at += sizeof(FrozenLand::Sample)) {
    const auto [index, height] = load_from<FrozenLand::Sample>(list, at);
    if (index < 0 || index >= ground.count() || !is_plausible_height(height))
      throw Error("it holds values that are not heights.");
    ground[index] = height;
  }
  return ground;
}

/// The terrain whose files start with `prefix`. `about` gives their sizes.
SharedTerrain read_terrain(const ZipFolder& folder, const std::string& prefix, const Json& about, const Recipe& recipe,
                           bool lacks_waters) {
  const auto heights_in = [&](const char* name) {
    return stored_floats(folder, prefix + name, member(about, "width"), member(about, "height"));
  };
  const bool has_ground = folder.has(prefix + "ground.r32");
  Terrain land{.heights = heights_in(has_ground ? "ground.r32" : "result.r32"),
               .note = one_line(json_string(member(about, "note")), 300)};
  if (folder.has(prefix + "masks/water.r32"))
    land.water =
        stored_floats(folder, prefix + "masks/water.r32", member(about, "water_width"), member(about, "water_height"));
  for (const auto& [name, mask] : kStoredMasks) {
    if (!folder.has(prefix + name)) continue;
    Dataset picture;
    naming_errors(prefix + name, [&, path = prefix + name] { read_png(folder.at(path), picture); });
    land.*mask = to_byte_grid(picture.values);
  }
  if (const std::string name = prefix + "waters.json"; folder.has(name)) {
    const Json waters = folder.json(name, kMaxWatersBytes);
    land.waters = naming_errors(name, [&] { return waters_from_json(waters, recipe.extent()); });
  } else if (lacks_waters) {
    land.waters = trace_waters(land, recipe);
  }
  land.id = digest_of(land.heights, land.types, land.waters.rivers.size());
  SharedTerrain ground = std::make_shared<const Terrain>(std::move(land));
  if (!has_ground) return ground;

  Terrain built = *ground;
  built.under = ground;
  if (const std::string name = prefix + "built.bin"; folder.has(name))
    built.heights = naming_errors(name, [&] { return with_samples(std::move(built.heights), folder.at(name)); });
  else
    built.heights = heights_in("result.r32");
  const Size coarse = ground->heights.size().with_longer(kCoarseSide);
  if (folder.has(prefix + "coarse.r32"))
    built.coarse = stored_floats(folder, prefix + "coarse.r32", coarse.width, coarse.height);
  built.id = digest_of(ground, built.heights);
  return std::make_shared<const Terrain>(std::move(built));
}

SharedSource stored_source(const ZipFolder& folder, const Json& recipe, const Json& about) {
  const auto number = [&](const char* key) { return std::clamp(json_number(member(about, key), key), -1e7, 1e7); };
  const auto whole = [](const Json& object, const char* key) {
    return static_cast<int>(std::clamp(json_number(member(object, key), key), -1e7, 1e7));
  };
  const Json& part = member(about, "crop");
  ReadOptions options{json_string(member(about, "read_as"), ""),
                      static_cast<int>(number("width")),
                      member(about, "south_first") == true,
                      {static_cast<float>(number("min_height")), static_cast<float>(number("max_height"))},
                      number("extent"),
                      whole(about, "rows"),
                      std::clamp(whole(about, "channels"), 1, 4),
                      json_string(member(about, "heights_in"), ""),
                      {whole(part, "left"), whole(part, "top"), {whole(part, "width"), whole(part, "height")}},
                      member(about, "lenient") == true};
  if (!options.heights_in.empty() && !contains(kHeightUnits, options.heights_in))
    throw Error("heights_in is one of " + joined(kHeightUnits) + ".");
  const std::string path = json_string(member(about, "file"), "");
  migrate_options(recipe, folder.at(path), options);
  return read_source(json_string(member(about, "name"), path), folder.at(path), options);
}

/// Gives the project the settings and the layers in the JSON file `name`, and the strokes beside it. Returns that JSON.
Json read_recipe(const ZipFolder& folder, const std::string& prefix, const std::string& name, Project& project) {
  JsonLines lines;
  Json json = folder.json(prefix + name, limits::kMaxProjectRecipeBytes, &lines);
  project.recipe = {};
  naming_errors(prefix + name, [&] {
    naming_lines(lines, [&] {
      project.recipe.apply(settings_from_json(json));
      project.layers = layers_from_json(member(json, "layers"));
    });
  });
  strokes_from_json(
      folder.has(prefix + "strokes.json") ? folder.json(prefix + "strokes.json", kMaxStrokeBytes) : Json(), project);
  return json;
}

void read_sources(const ZipFolder& folder, const Json& json, Project& project) {
  for (std::size_t role = 0; role < kRoleNames.size(); ++role) {
    const Json& about = member(member(json, "sources"), std::string(kRoleNames[role]).c_str());
    if (!about.is_null()) project.sources[role] = stored_source(folder, json, about);
  }
  if (member(json, "stamps").size() > limits::kMaxStampImages)
    throw Error("it has over " + std::to_string(limits::kMaxStampImages) + " heightmaps for stamps.");
  for (const Json& about : member(json, "stamps")) project.add_stamp(stored_source(folder, json, about));
}

SavedProject read_own_project(const ZipFolder& folder, std::vector<std::string>& notes) {
  SavedProject saved;
  Project& project = saved.project;
  const Json json = read_recipe(folder, "", "recipe.json", project);
  read_sources(folder, json, project);
  project.name = one_line(json_string(member(json, "name"), project.name), 200);
  project.check();

  const Json& frozen = member(json, "frozen");
  const Json& about = member(json, "result");
  const bool is_first = is_first_generator_result(json, project.recipe);
  const bool holds_lines = frozen.is_null() ? !folder.has("ground.r32") : member(frozen, "holds_lines") == true;
  if (!about.is_null()) saved.result = read_terrain(folder, "", about, project.recipe, is_first);
  const bool is_foreign =
      json_number(member(about, "generator"), "its generator", project.recipe->generator) != kGenerator;
  const bool has_frozen_folder = folder.has(kFrozenFolder + std::string("made_from.json"));
  if (saved.result && (is_foreign || (!frozen.is_null() && !has_frozen_folder))) {
    freeze_land(project, {.terrain = saved.result, .holds_lines = holds_lines});
    if (frozen.is_null()) {
      notes.push_back(
          "Generator " + std::to_string(project.recipe->generator) +
          " made this land, so it opens frozen, exactly as it was saved. To change what made it, remake it.");
    }
  } else if (!frozen.is_null()) {
    Project made = project;
    const Json made_from = read_recipe(folder, kFrozenFolder, "made_from.json", made);
    made.check();
    freeze_land(made, {.terrain = read_terrain(folder, kFrozenFolder, member(made_from, "result"), made.recipe, false),
                       .holds_lines = holds_lines});
    project.frozen = made.frozen;
    // A recipe that has been edited since is an ordinary fault in the file.
    naming_errors("recipe.json", [&] { check_frozen(project); });
  }
  if (saved.result && saved.result->heights.size() != project.recipe.size()) saved.result = nullptr;
  return saved;
}

}  // namespace

bool holds_project(const Files& files) {
  return ZipFolder(files, "recipe.json").has("recipe.json") || ZipFolder(files, "data.json").has("data.json");
}

SavedProject read_project(const Files& files, std::vector<std::string>& notes) {
  if (const ZipFolder own(files, "recipe.json"); own.has("recipe.json")) return read_own_project(own, notes);
  if (const ZipFolder thesis(files, "data.json"); thesis.has("data.json")) return {read_thesis_project(thesis)};
  throw Error("the ZIP is not a project: it has no recipe.json.");
}

}  // namespace upland
