#pragma once

#include <array>
#include <memory>
#include <string>

#include "project/recipe.hpp"
#include "project/source.hpp"
#include "project/strokes.hpp"
#include "project/terrain.hpp"

namespace upland {

/// What a source is used for.
enum class Role { kBase, kTypes, kTrees, kGuide, kProtect, kStamp, kPalette, kExample };
/// Those that a project has one file for.
constexpr std::array<std::string_view, 5> kRoleNames = {"base", "types", "trees", "guide", "protect"};
/// An unknown name is an Error.
Role role_named(std::string_view name);

struct FrozenLand;

/// Everything that the terrain and the world are a function of. Cheap to copy: large parts are shared.
struct Project {
  std::string name = "Untitled";
  Recipe recipe;
  std::vector<SharedSource> sources = std::vector<SharedSource>(kRoleNames.size());
  Strokes strokes;        // On the base, in extents from the centre and heights from 0 to 1.
  Strokes world_strokes;  // On the finished world, in metres.
  Strokes sculpting;      // On the finished model and world alike, in metres.
  Layers layers;
  std::vector<SharedSource> stamps;          // The heightmaps that layers name.
  std::shared_ptr<const FrozenLand> frozen;  // Null unless the land is.

  [[nodiscard]] const Source* source(Role role) const { return sources[static_cast<int>(role)].get(); }
  void set_source(Role role, SharedSource source) { sources[static_cast<int>(role)] = std::move(source); }

  /// Every source and stamp that it has.
  [[nodiscard]] std::vector<SharedSource> files() const;
  /// Null if there is none of that name.
  [[nodiscard]] SharedSource stamp(std::string_view file) const;
  [[nodiscard]] bool uses_stamp(const Source& image) const;
  /// Takes the place of any other of its name. Too many is an Error.
  void add_stamp(SharedSource source);
  /// An Error if it has too many layers, or a stamp lacks its heightmap. A FrozenError if it has changed what made its
  /// frozen land.
  void check() const;

  /// Identifies all of it but its name, and the settings of the sections after `last`.
  [[nodiscard]] std::uint64_t digest(Section last) const;
};

/// Identifies all of a project but view.quality, which suits the machine and not the land.
std::uint64_t work_digest(Project project);
/// Identifies the land under the works and the sculpting.
std::uint64_t land_digest(const Project& project);
/// Identifies all that the finished model depends on. Layers that leave it are laid out on the world.
std::uint64_t model_digest(const Project& project);

/// Land that stays as it was made, whatever becomes of the generator. See project/frozen.hpp.
struct FrozenLand {
  struct Sample {
    int index;
    float height;
  };

  std::uint64_t id = 0;
  Project made_from;
  SharedTerrain terrain;  // With the works and the sculpting that it had.
  /// Whether base.lines did nothing but shape its ground. Otherwise they are built as ridges and rivers too.
  bool holds_lines = false;
  /// Where building those works today gives other heights than the stored ones, and what it gives.
  std::vector<Sample> rebuilt;
};

/// A project, with its model if that has been made.
struct SavedProject {
  Project project;
  SharedTerrain result;
};

}  // namespace upland
