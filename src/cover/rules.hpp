#pragma once

#include "cover/cover.hpp"
#include "cover/growth_map.hpp"
#include "project/palettes.hpp"

namespace upland {

/// A recipe's climate and view settings, ready for use. Climate and ground give a biome, the biome gives materials, and
/// the palette colours them.
class CoverRules {
 public:
  explicit CoverRules(const Recipe& recipe);
  /// Of the four samples from this index on.
  [[nodiscard]] Cover at(const GroundFields& ground, int index) const;

  FarLook far{};

 private:
  /// What is known of four samples. Each step adds to it.
  struct Site;
  [[nodiscard]] static Site read(const GroundFields& ground, int index);
  void find_climate(Site& site, Cover& cover) const;
  void find_biome(Site& site, Cover& cover) const;
  void lay_snow(const Site& site, Cover& cover) const;
  void lay_rock(Site& site, Cover& cover) const;
  void lay_sand(Site& site, Cover& cover) const;
  void lay_forest(Site& site, Cover& cover) const;
  void obey_types(const Site& site, Cover& cover) const;
  [[nodiscard]] Tints rock_colour(F4 tone) const;
  [[nodiscard]] Tints sward_colour(const Site& site, const Cover& cover) const;
  void colour(const Site& site, Cover& cover) const;
  [[nodiscard]] Tints swatch(Pigment name) const { return Tints(swatches_[static_cast<int>(name)]); }

  const GrowthMap& growth_map_ = GrowthMap::get();
  std::array<glm::vec3, kSwatchNames.size()> swatches_{};
  std::vector<glm::vec4> types_;
  float sea_level_, warmth_, rain_;
  glm::vec2 upwind_;  // East and south.
  float forest_, fields_, rock_slope_;
  /// Heights that the user has set, in place of the climate's, and the °C that a metre then counts for.
  std::optional<float> snow_line_, tree_line_;
  float cooling_;
  float ash_;  // How bare young volcanic ground is.
};

}  // namespace upland
