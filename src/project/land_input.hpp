#pragma once

#include "project/edits.hpp"

/// What each stage of the land is made from. A stage's cache key is the digest of its input.
namespace upland {

/// The land without its edits, as far as the section `kLast` makes it. Later settings are at their defaults, so a stage
/// that is given this cannot depend on them. It converts to that of any earlier section.
template <Section kLast>
struct NaturalInput {
  Recipe recipe;
  SharedSource base, types;
  SharedTerrain frozen;  // Its ground, without works. It stands in for the base and the types.

  template <Section kEarlier>
  operator NaturalInput<kEarlier>() const {
    static_assert(kEarlier < kLast, "The later settings are gone.");
    return {recipe.up_to(kEarlier), base, types, frozen};
  }
};

using BaseInput = NaturalInput<Section::kBase>;
using DetailInput = NaturalInput<Section::kDetail>;
using ErosionInput = NaturalInput<Section::kRivers>;
using FinishInput = NaturalInput<Section::kFinish>;

/// All that the land under the works and the sculpting depends on.
struct LandInput {
  FinishInput natural;
  Edits edits;  // On frozen land, those that have been made since.

  [[nodiscard]] const Recipe& recipe() const { return natural.recipe; }
  [[nodiscard]] LandInput unedited() const { return {natural, {}}; }
};

LandInput land_input(const Project& project);

}  // namespace upland
