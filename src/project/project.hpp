#pragma once

#include <array>
#include <memory>
#include <string>

#include "core/bytes.hpp"
#include "core/colour.hpp"
#include "project/recipe.hpp"
#include "project/source.hpp"
#include "project/strokes.hpp"
#include "project/works.hpp"

namespace upland {

/// What a source is used for.
enum class Role { kBase, kTypes, kTrees, kGuide, kStamp, kPalette };
/// Those that a project has one file for.
constexpr std::array<std::string_view, 4> kRoleNames = {"base", "types", "trees", "guide"};
/// An unknown name is an Error.
Role role_named(std::string_view name);

/// Everything that the terrain and the world are a function of. Cheap to copy: large parts are shared.
struct Project {
  std::string name = "Untitled";
  Recipe recipe;
  std::vector<std::shared_ptr<const Source>> sources = std::vector<std::shared_ptr<const Source>>(kRoleNames.size());
  Strokes strokes;        // On the base, in extents from the centre and heights from 0 to 1.
  Strokes world_strokes;  // On the finished world, in metres.
  Strokes sculpting;      // On the finished model and world alike, in metres.
  Layers layers;
  std::vector<std::shared_ptr<const Source>> stamps;  // The heightmaps that layers name.

  [[nodiscard]] const Source* source(Role role) const { return sources[static_cast<int>(role)].get(); }
  void set_source(Role role, std::shared_ptr<const Source> source) {
    sources[static_cast<int>(role)] = std::move(source);
  }

  /// Null if there is none of that name.
  [[nodiscard]] const Source* stamp(std::string_view file) const;
  /// Takes the place of any other of its name. Too many is an Error.
  void add_stamp(std::shared_ptr<const Source> source);
  /// An Error if it has too many layers, or a stamp lacks its heightmap.
  void check() const;

  /// Identifies the inputs of `last` and the sections before it.
  [[nodiscard]] std::uint64_t digest(Section last) const;
  void fields(auto& archive) { archive(name, recipe, sources, strokes, world_strokes, sculpting, layers, stamps); }
};

/// Identifies all of a project but view.quality, which suits the machine and not the land.
std::uint64_t work_digest(Project project);
/// Identifies the land under the works and the sculpting.
std::uint64_t land_digest(const Project& project);
/// Identifies all that the finished model depends on. Layers that leave it are laid out on the world.
std::uint64_t model_digest(const Project& project);

/// The finished model. The masks, `water` and `types` cover the same ground at sizes of their own, and may be empty.
struct Terrain {
  std::uint64_t id = 0;
  Heightfield heights;
  Heightfield water;  // The level of the sea or lake that each place would be under.
  ByteGrid flow;      // See flow_levels().
  ByteGrid wear;
  ByteGrid sediment;
  ByteGrid types;    // A row of types.table, or kNoType.
  std::string note;  // How the base was treated.
  Waters waters;     // Rivers and lakes. With them, `water` is empty.

  Heightfield coarse;  // With roads, the land that they found their way on: kCoarseSide samples, the same at any size.
  Range wanted = {INFINITY, -INFINITY};  // The heights that the edits would reach, if the recipe's limits let them.
  Range unedited;  // Of land with edits, before its fit: the heights that it would span without them.

  /// With works or sculpting, `heights` has them, and this is the terrain as it was without.
  std::shared_ptr<const Terrain> under;
  std::shared_ptr<const Works> works;

  void fields(auto& archive) {
    archive(id, heights, water, flow, wear, sediment, types, note, waters, coarse, wanted, unedited, under, works);
  }
};

inline std::shared_ptr<const Terrain> land_under(const std::shared_ptr<const Terrain>& terrain) {
  return terrain->under ? terrain->under : terrain;
}

/// Says so if the land is flat, or all under the sea.
std::string flatness_remark(const Heightfield& heights, float sea_level);

constexpr int kCoarseSide = 257;
constexpr std::uint8_t kNoType = 255;

}  // namespace upland
