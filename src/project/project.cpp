#include "project/project.hpp"

#include "core/error.hpp"
#include "core/hash.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace upland {

Role role_named(std::string_view name) {
  if (name == "palette") return Role::kPalette;
  const auto named = std::find(kRoleNames.begin(), kRoleNames.end(), name);
  if (named == kRoleNames.end() && name != "stamp")
    throw Error("A file's role is one of " + joined(kRoleNames) + ", stamp, palette.");
  return static_cast<Role>(named - kRoleNames.begin());
}

const Source* Project::stamp(std::string_view file) const {
  const auto found = std::find_if(stamps.begin(), stamps.end(), [&](const auto& own) { return own->name == file; });
  return found == stamps.end() ? nullptr : found->get();
}

void Project::add_stamp(std::shared_ptr<const Source> source) {
  std::erase_if(stamps, [&](const auto& own) { return own->name == source->name; });
  const auto unused = std::find_if(stamps.begin(), stamps.end(), [&](const auto& own) {
    return std::none_of(layers.begin(), layers.end(), [&](const auto& layer) { return layer->image == own->name; });
  });
  if (stamps.size() >= limits::kMaxStampImages) {
    if (unused == stamps.end()) {
      throw Error(source->name + ": the stamps already use " + std::to_string(limits::kMaxStampImages) +
                  " heightmaps, which is the limit.");
    }
    stamps.erase(unused);
  }
  stamps.push_back(std::move(source));
}

void Project::check() const {
  check_layer_limits(layers);
  for (std::size_t index = 0; index < layers.size(); ++index) {
    const Layer& layer = *layers[index];
    if (layer.shape != "image" || stamp(layer.image) != nullptr) continue;
    throw Error(layer_title(layer, index) + ": its heightmap, " + layer.image +
                ", is not in the project. Open that file as a stamp first.");
  }
}

std::string flatness_remark(const Heightfield& heights, float sea_level) {
  const Range range = min_max(heights);
  if (range.span() < 1e-3F) return "The result is flat: every height is " + to_text(range.low, 3) + " m.";
  return range.high < sea_level ? "The result has no land: all of it is under the sea." : "";
}

std::uint64_t work_digest(Project project) {
  project.recipe.set("view.quality", parameter("view.quality").fallback);
  return Digest().add(project.name).add(project.digest(Section::kEffects)).value();
}

std::uint64_t land_digest(const Project& project) {
  return Digest().add(project.digest(Section::kRivers)).add(project.recipe.digest(Section::kFinish)).value();
}

std::uint64_t model_digest(const Project& project) {
  const Bounds outline = Bounds::of(Window::centred(project.recipe.size(), project.recipe.extent()));
  const auto leaves = [&](const auto& layer) {
    return layer->kind != LayerKind::kStamp && !outline.holds(layer->bounds());
  };
  if (std::none_of(project.layers.begin(), project.layers.end(), leaves)) return project.digest(Section::kFinish);
  Project unpainted = project;
  unpainted.world_strokes.clear();
  return unpainted.digest(Section::kWorld);
}

std::uint64_t Project::digest(Section last) const {
  Digest digest;
  digest.add(recipe.digest(last));
  const auto add_source = [&](Role role) { digest.add(source(role) != nullptr ? source(role)->id : 0); };
  add_source(Role::kBase);
  add_source(Role::kTypes);
  for (const auto& stroke : strokes) digest.add(stroke->id);
  for (const auto& layer : layers) {
    // Even a name is part of the result, for messages and vectors have it.
    if (last >= Section::kFinish) digest.add(layer->id);
    if (last < Section::kErosion || layer->is_hidden() || !layer->is_eroded()) continue;
    digest.add(layer->land_id);
    if (const Source* image = stamp(layer->image)) digest.add(image->id);
  }
  if (last >= Section::kFinish) {
    for (const auto& stroke : sculpting) digest.add(~stroke->id);
  }
  if (last >= Section::kEffects) {
    for (const auto& image : stamps) digest.add(image->id);
  }
  if (last >= Section::kWorld) {
    add_source(Role::kGuide);
    add_source(Role::kTrees);
    for (const auto& stroke : world_strokes) digest.add(stroke->id);
  }
  return digest.value();
}

}  // namespace upland
