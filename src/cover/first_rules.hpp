#pragma once

#include "cover/cover.hpp"
#include "cover/first_formulas.hpp"

namespace upland {

/// Generator 1's cover, which goes by height and slope and knows no climate.
class FirstRules final : public CoverRules {
 public:
  explicit FirstRules(const Recipe& recipe);

  [[nodiscard]] Cover at(const Survey& ground, int index) const override;

  // These give one sample exactly as the exported maps have always had it.
  [[nodiscard]] first::Site site(const Survey& ground, int index, float height) const;
  [[nodiscard]] first::Cover cover(const Survey& ground, int index, const first::Site& site) const;
  [[nodiscard]] glm::vec3 colour(const Survey& ground, int index) const;

  first::Climate climate{};
  first::Palette palette;

 private:
  [[nodiscard]] glm::vec3 colour_of(const first::Cover& shares, const first::Site& site, std::uint8_t type) const;

  Range dry_;
  std::vector<glm::vec4> types_;
};

}  // namespace upland
