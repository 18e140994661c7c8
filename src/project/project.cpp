#include "project/project.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "project/frozen.hpp"
#include "project/land_input.hpp"

namespace upland {

Role role_named(std::string_view name) {
  std::vector<std::string_view> names(kRoleNames.begin(), kRoleNames.end());
  names.insert(names.end(), {"stamp", "palette", "example"});
  if (!contains(names, name)) throw Error("A file's role is one of " + joined(names) + ".");
  return static_cast<Role>(index_of(names, name));
}

SharedSource Project::stamp(std::string_view file) const {
  const SharedSource* found = find_where(stamps, [&](const auto& own) { return own->name == file; });
  return found == nullptr ? nullptr : *found;
}

std::vector<SharedSource> Project::files() const {
  std::vector<SharedSource> all = sources;
  std::erase(all, nullptr);
  append(all, stamps);
  return all;
}

bool Project::uses_stamp(const Source& image) const {
  return any_of(layers, [&](const SharedLayer& layer) { return layer->image() == image.name; });
}

void Project::add_stamp(SharedSource source) {
  std::erase_if(stamps, [&](const auto& own) { return own->name == source->name; });
  if (stamps.size() >= limits::kMaxStampImages) {
    throw Error(source->name + ": the project already has " + std::to_string(limits::kMaxStampImages) +
                " heightmaps for stamps, which is the limit.");
  }
  stamps.push_back(std::move(source));
}

void Project::check() const {
  check_layer_limits(layers);
  for (std::size_t index = 0; index < layers.size(); ++index) {
    const Layer& layer = *layers[index];
    if (layer.image().empty() || stamp(layer.image()) != nullptr) continue;
    throw Error(layer_title(layer, index) + ": its heightmap, " + layer.image() +
                ", is not in the project. Open that file as a stamp first.");
  }
  check_frozen(*this);
}

std::uint64_t work_digest(Project project) {
  project.recipe.set("view.quality", parameter("view.quality").fallback);
  return digest_of(project);
}

std::uint64_t land_digest(const Project& project) { return digest_of(land_input(project)); }

std::uint64_t model_digest(const Project& project) {
  const Bounds outline = Bounds::of(project.recipe.window());
  const auto leaves = [&](const auto& layer) { return !layer->kind().is_place() && !outline.holds(layer->bounds()); };
  const std::uint64_t own = digest_of(land_digest(project), project.layers, project.sculpting, project.frozen);
  if (none_of(project.layers, leaves)) return own;
  return digest_of(own, project.recipe.digest(Section::kWorld), project.sources);
}

std::uint64_t Project::digest(Section last) const {
  return digest_of(recipe.digest(last), sources, strokes, world_strokes, sculpting, layers, stamps, frozen);
}

}  // namespace upland
