#pragma once

#include "core/error.hpp"
#include "project/edits.hpp"

/// Frozen land keeps its heights, masks and water. What made it stays in the project, and cannot change until the land
/// is remade. Its size, its works and its sculpting can, and new edits can be made on it.
namespace upland {

/// A change to what made a project's frozen land.
class FrozenError : public Error {
 public:
  FrozenError(const std::string& what_changed, Project wanted);

  std::string changed;  // Such as "seed", or a layer's title.
  Project project;      // With the change.
};

/// Freezes the project's land as `land`. Its `id` and `made_from` are filled in here.
void freeze_land(Project& project, FrozenLand land);

/// Leaves the land to today's generator.
void unfreeze(Project& project);
/// Throws a FrozenError if the project is frozen, and differs from what made its land.
void check_frozen(const Project& project);

/// The edits of a frozen project that its frozen land has not had.
Edits edits_since_freezing(const Project& project);

/// Whether the project's model is its frozen terrain, with no change at all.
bool is_as_frozen(const Project& project);

}  // namespace upland
