#include "io/open.hpp"

#include "base/adopt.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/formats/raw.hpp"
#include "io/layers_file.hpp"
#include "io/recipe_file.hpp"
#include "io/source_file.hpp"

namespace upland {
namespace {

constexpr std::string_view kLinkDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
constexpr std::size_t kMaxLinkLength = 16000;

Opened open_recipe(ByteView file) {
  if (is_sidecar(file)) throw Error("it describes a RAW file. Open the two together.");
  const Json json = parse_json(file, limits::kMaxRecipeBytes);
  Opened opened;
  opened.settings = settings_from_json(json);
  for (auto& [key, value] : *opened.settings) value = checked_value(parameter(key), value);
  opened.painting.name = member(json, "name").is_string() ? one_line(member(json, "name").get<std::string>(), 200) : "";
  strokes_from_json(json, opened.painting);
  opened.painting.layers = layers_from_json(member(json, "layers"));
  return opened;
}

}  // namespace

Opened open_file(GivenFile file) {
  const std::string name = one_line(file_name(file.name), 200);
  Opened opened;
  Files zipped;
  naming_errors(name, [&] {
    check_file_size(static_cast<double>(file.content.size()));
    if (is_zip(file.content)) {
      zipped = read_zip(std::exchange(file.content, {}));
      if (zipped.size() == 1 && !holds_project(zipped) && !is_zip(zipped.begin()->second))
        return;  // As SRTM tiles come.
      SavedProject saved = read_project(std::exchange(zipped, {}));
      opened = {.project = std::move(saved.project), .result = saved.result};
    } else if (looks_like_json(file.content) && file.options.width == 0) {
      opened = open_recipe(file.content);
    } else if (!file.sidecar.empty() && file.options.width == 0) {
      file.options = read_sidecar(file.sidecar, one_line(file_name(file.sidecar_name), 200), file.content.size());
    }
  });
  if (!zipped.empty())
    return open_file({zipped.begin()->first, std::move(zipped.begin()->second), file.options, {}, {}});
  if (!opened.project && !opened.settings) opened.source = read_source(name, std::move(file.content), file.options);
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
  if (opened.project) return {*opened.project, opened.result};
  if (opened.settings) {
    project.recipe = {};
    for (const Role kept : {Role::kBase, Role::kTypes}) {
      if (project.source(kept) != nullptr) adopt_source(project, kept, project.sources[static_cast<int>(kept)]);
    }
    project.recipe.apply(*opened.settings);
    if (project.recipe.text("base.shape") != "none") project.set_source(Role::kBase, nullptr);
    take_painting(project, opened.painting);
    project.check();
    return {project, nullptr};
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
