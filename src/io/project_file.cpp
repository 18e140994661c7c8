#include "io/project_file.hpp"

#include "core/error.hpp"
#include "core/hash.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/formats/png.hpp"
#include "io/heights_file.hpp"
#include "io/image.hpp"
#include "io/layers_file.hpp"
#include "io/recipe_file.hpp"
#include "io/source_file.hpp"
#include "io/waters_file.hpp"
#include "kernels/resample.hpp"
#include "land/placed_model.hpp"
#include "project/presets.hpp"
#include "works/plan.hpp"
#include "world/maps.hpp"
#include "world/workshop.hpp"

namespace upland {
namespace {

constexpr std::size_t kMaxStrokeBytes = std::size_t{64} << 20;
constexpr std::array<std::pair<const char*, ByteGrid Terrain::*>, 4> kStoredMasks = {
    {{"masks/flow.png", &Terrain::flow},
     {"masks/wear.png", &Terrain::wear},
     {"masks/sediment.png", &Terrain::sediment},
     {"masks/types.png", &Terrain::types}}};

/// The files in the folder that holds `marker`, wherever in the ZIP that is.
class Folder {
 public:
  Folder(const Files& files, std::string_view marker) : files_(files) {
    for (const auto& [path, content] : files) {
      if (file_name(path) == marker && (!found_ || path.size() < prefix_.size() + marker.size()))
        prefix_ = path.substr(0, path.size() - marker.size());
      found_ = found_ || file_name(path) == marker;
    }
  }

  [[nodiscard]] bool has(const std::string& name) const {
    return found_ && files_.count(prefix_ + lower_case(name)) > 0;
  }

  [[nodiscard]] const Bytes& at(const std::string& name) const {
    if (!has(name)) throw Error("the ZIP lacks " + one_line(name, 100) + ".");
    return files_.at(prefix_ + lower_case(name));
  }

  [[nodiscard]] Json json(const std::string& name, std::size_t max_bytes, JsonLines* lines = nullptr) const {
    const Bytes& file = at(name);
    return naming_errors(name, [&] { return parse_json(file, max_bytes, lines); });
  }

 private:
  const Files& files_;
  std::string prefix_;
  bool found_ = false;
};

std::string json_string(const Json& json, const std::string& fallback) {
  return json.is_string() ? json.get<std::string>() : fallback;
}

Heightfield stored_floats(const Folder& folder, const std::string& name, const Json& width, const Json& height) {
  const Bytes& file = folder.at(name);
  return naming_errors(name, [&] {
    const Size size =
        checked_image_size(json_number(width, "its width"), json_number(height, "its height"), 32, file.size(), 1.0);
    if (file.size() != sizeof(float) * size.count() || size.width < 2 || size.height < 2)
      throw Error("its length does not fit its size.");
    Heightfield field(size);
    std::memcpy(field.data(), file.data(), file.size());
    if (!std::all_of(field.begin(), field.end(), [](float value) { return std::abs(value) < 1e6F; }))
      throw Error("it holds values that are not heights.");
    return field;
  });
}

std::shared_ptr<const Terrain> read_result(const Folder& folder, const Json& about, const Project& project) {
  const Recipe& recipe = project.recipe;
  Terrain terrain;
  terrain.heights = stored_floats(folder, "result.r32", member(about, "width"), member(about, "height"));
  if (terrain.heights.size() != recipe.size()) return nullptr;
  if (folder.has("masks/water.r32"))
    terrain.water =
        stored_floats(folder, "masks/water.r32", member(about, "water_width"), member(about, "water_height"));
  for (const auto& [name, mask] : kStoredMasks) {
    if (folder.has(name)) terrain.*mask = to_byte_grid(read_source(name, folder.at(name))->values);
  }
  if (folder.has("waters.json")) {
    const Json waters = folder.json("waters.json", kMaxWatersBytes);
    terrain.waters = naming_errors("waters.json", [&] { return waters_from_json(waters, recipe.extent()); });
  }
  terrain.note = one_line(json_string(member(about, "note"), ""), 300);
  const auto identify = [&] {
    terrain.id = Digest().add(upland::as_bytes(terrain.heights.samples())).add(terrain.types.samples()).value();
  };
  identify();
  if (!folder.has("ground.r32")) return std::make_shared<const Terrain>(std::move(terrain));

  // The works are laid out again, on the land as it was without them.
  Heightfield finished = std::exchange(
      terrain.heights, stored_floats(folder, "ground.r32", member(about, "width"), member(about, "height")));
  const Size coarse = recipe.size().with_longer(kCoarseSide);

  identify();
  Terrain built = *Workshop().build_on(
      project, std::make_shared<const Terrain>(std::move(terrain)),
      has_roads(project) ? stored_floats(folder, "coarse.r32", coarse.width, coarse.height) : Heightfield{});
  built.heights = std::move(finished);
  built.id = Digest().add(built.id).add(upland::as_bytes(built.heights.samples())).value();
  return std::make_shared<const Terrain>(std::move(built));
}

std::shared_ptr<const Source> stored_source(const Folder& folder, const Json& about) {
  const auto number = [&](const char* key) { return std::clamp(json_number(member(about, key), key), -1e7, 1e7); };
  const auto whole = [](const Json& object, const char* key) {
    return static_cast<int>(std::clamp(json_number(member(object, key), key), -1e7, 1e7));
  };
  const Json& part = member(about, "crop");
  const ReadOptions options{json_string(member(about, "read_as"), ""),
                            static_cast<int>(number("width")),
                            member(about, "south_first") == true,
                            {static_cast<float>(number("min_height")), static_cast<float>(number("max_height"))},
                            number("extent"),
                            whole(about, "rows"),
                            std::clamp(whole(about, "channels"), 1, 4),
                            json_string(member(about, "heights_in"), ""),
                            {whole(part, "left"), whole(part, "top"), {whole(part, "width"), whole(part, "height")}}};
  if (!options.heights_in.empty() && std::count(kHeightUnits.begin(), kHeightUnits.end(), options.heights_in) == 0)
    throw Error("heights_in is one of " + joined(kHeightUnits) + ".");
  const std::string path = json_string(member(about, "file"), "");
  return read_source(json_string(member(about, "name"), path), folder.at(path), options);
}

SavedProject read_own_project(const Folder& folder) {
  JsonLines lines;
  const Json json = folder.json("recipe.json", limits::kMaxProjectRecipeBytes, &lines);
  SavedProject saved;
  Project& project = saved.project;
  naming_errors("recipe.json", [&] {
    naming_lines(lines, [&] {
      project.recipe.apply(settings_from_json(json));
      project.layers = layers_from_json(member(json, "layers"));
    });
  });
  saved.notes = lines.notes;
  project.name = one_line(json_string(member(json, "name"), project.name), 200);
  for (std::size_t role = 0; role < kRoleNames.size(); ++role) {
    const Json& about = member(member(json, "sources"), std::string(kRoleNames[role]).c_str());
    if (!about.is_null()) project.sources[role] = stored_source(folder, about);
  }
  if (member(json, "stamps").size() > limits::kMaxStampImages)
    throw Error("it has over " + std::to_string(limits::kMaxStampImages) + " heightmaps for stamps.");
  for (const Json& about : member(json, "stamps")) project.add_stamp(stored_source(folder, about));
  if (folder.has("strokes.json")) strokes_from_json(folder.json("strokes.json", kMaxStrokeBytes), project);
  project.check();
  if (!member(json, "result").is_null()) saved.result = read_result(folder, member(json, "result"), project);
  return saved;
}

/// Its lengths are in pixels and its heights in greys; they become metres on the default scale.
SavedProject read_thesis_project(const Folder& folder) {
  const Json json = folder.json("data.json", limits::kMaxRecipeBytes);
  SavedProject saved;
  Recipe& recipe = saved.project.recipe;
  const auto base = read_source("original.png", folder.at("original.png"));
  saved.project.set_source(Role::kBase, base);
  recipe.resize({std::max(base->values.width(), 2), std::max(base->values.height(), 2)});
  const double pixel = recipe.extent() / (recipe.size().longer() - 1);
  const Json& random = member(json, "random_parameters");
  const Json& blend = member(json, "blend_parameters");
  constexpr double kMetresPerGrey = 1500.0 / 255.0;
  constexpr std::array<const char*, 4> kMethods = {"none", "fourier", "perlin", "simplex"};
  Settings settings = {
      {"detail.source",
       kMethods[static_cast<int>(
           std::clamp(json_number(member(member(json, "random_method"), "ordinal"), "random_method"), 0.0, 3.0))]},
      {"erosion.strength", 0.0},
      {"base.treatment", "none"},
      {"detail.amount", 1.0},
      {"terrain.min_height", 0.0}};
  const auto take = [&](const char* key, const Json& from, const char* name, double scale) {
    if (!member(from, name).is_null())
      settings.emplace_back(
          key, std::clamp(json_number(member(from, name), name) * scale, parameter(key).min, parameter(key).max));
  };
  take("detail.beta", random, "power", 1.0);
  take("detail.wavelength", random, "frequency", pixel);
  take("detail.octaves", random, "octaves", 1.0);
  take("detail.persistence", random, "persistence", 1.0);
  take("detail.lacunarity", random, "lacunarity", 1.0);
  take("detail.offset", random, "base", 1.0);
  take("finish.normal_strength", member(json, "normal_map_parameters"), "strength", 1.0);
  take("detail.cutoff", blend, "strength", 2.0 * pixel);
  take("terrain.min_height", blend, "minimum", kMetresPerGrey);
  take("terrain.max_height", blend, "maximum", kMetresPerGrey);
  if (const Json& points = member(member(blend, "mapping_data"), "points"); points.is_array())
    settings.emplace_back("detail.curve", value_from_json("points", points));
  recipe.apply(settings);
  saved.project.name = "Thesis terrain";
  if (!folder.has("result.png")) return saved;
  // The tool kept no seed, so its result can only be shown, not made again.
  const auto result = read_source("result.png", folder.at("result.png"));
  Terrain terrain{.id = result->id,
                  .heights = resize(result->values, recipe.size()),
                  .note = "The result as the thesis tool saved it."};
  update_lanes(terrain.heights, [](F4 value) { return value * 1500.0F; });
  saved.result = std::make_shared<const Terrain>(std::move(terrain));
  return saved;
}

/// Returns what the recipe says of it.
Json store_source(ZipWriter& zip, const Source& source, const std::string& name) {
  // The user's own name for the file stays in the recipe, where it is only text.
  std::string type = is_zip(source.file) ? "zip" : extension(source.name);
  if (type.empty() || type.size() > 5 ||
      type.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789") != std::string::npos)
    type = "bin";
  const std::string path = "sources/" + name + "." + type;
  zip.add(path, source.file, source.format != "PNG" && source.file.size() < (std::size_t{8} << 20));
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
  if (const Crop& part = options.crop; part != Crop{})
    about["crop"] = {{"left", part.left}, {"top", part.top}, {"width", part.size.width}, {"height", part.size.height}};
  return about;
}

}  // namespace

Picture draw_thumbnail(const Project& project, const std::shared_ptr<const Terrain>& terrain, int side) {
  return draw_relief({project,
                      *terrain,
                      *place_model(project, terrain),
                      Window::centred(terrain->heights.size().with_longer(side), project.recipe.extent()),
                      {}});
}

Bytes write_project(const Project& project, const std::shared_ptr<const Terrain>& result) {
  Bytes file;
  write_project(project, result, appending_to(file), Audience::kAnyone);
  return file;
}

void write_project(const Project& project, const std::shared_ptr<const Terrain>& result, const Sink& sink,
                   Audience audience) {
  ZipWriter zip(sink);
  Json json = recipe_to_json(project, result != nullptr);
  for (std::size_t role = 0; role < kRoleNames.size(); ++role) {
    const std::string name(kRoleNames[role]);
    if (project.sources[role]) json["sources"][name] = store_source(zip, *project.sources[role], name);
  }
  for (std::size_t i = 0; i < project.stamps.size(); ++i)
    json["stamps"].push_back(store_source(zip, *project.stamps[i], "stamp-" + std::to_string(i + 1)));
  if (has_strokes(project)) zip.add("strokes.json", upland::as_bytes(strokes_to_json(project).dump()), true);
  if (result) {
    const Terrain& terrain = *result;
    json["result"] = {{"width", terrain.heights.width()},
                      {"height", terrain.heights.height()},
                      {"water_width", terrain.water.width()},
                      {"water_height", terrain.water.height()},
                      {"note", terrain.note}};
    zip.add("result.r32", upland::as_bytes(terrain.heights.samples()));
    const bool has_pictures = audience == Audience::kAnyone || !terrain.heights.size().is_large();
    if (has_pictures)
      zip.add("result.png",
              write_heights(format_named("png16"), terrain.heights, project.recipe.limits(), project.recipe.extent()));
    if (terrain.under) zip.add("ground.r32", upland::as_bytes(terrain.under->heights.samples()));
    if (!terrain.coarse.empty()) zip.add("coarse.r32", upland::as_bytes(terrain.coarse.samples()));
    if (has_pictures) zip.add("thumbnail.png", write_png(draw_thumbnail(project, result, 256)));
    if (!terrain.water.empty()) zip.add("masks/water.r32", upland::as_bytes(terrain.water.samples()), true);
    if (!terrain.waters.empty()) zip.add("waters.json", upland::as_bytes(waters_to_json(terrain.waters).dump()), true);
    for (const auto& [name, mask] : kStoredMasks) {
      if (!(terrain.*mask).empty()) zip.add(name, write_png(terrain.*mask));
    }
  }
  zip.add("recipe.json", upland::as_bytes(json_text(json)), true);
  zip.finish();
}

bool holds_project(const Files& files) {
  return Folder(files, "recipe.json").has("recipe.json") || Folder(files, "data.json").has("data.json");
}

SavedProject read_project(const Files& files) {
  if (const Folder own(files, "recipe.json"); own.has("recipe.json")) return read_own_project(own);
  if (const Folder thesis(files, "data.json"); thesis.has("data.json")) return read_thesis_project(thesis);
  throw Error("the ZIP is not a project: it has no recipe.json.");
}

}  // namespace upland
