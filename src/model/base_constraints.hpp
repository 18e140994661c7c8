#pragma once

#include "intent/base.hpp"
#include "land/ladder.hpp"
#include "model/model_rivers.hpp"

namespace upland {

constexpr int kFirstRung = 5;
/// The rung that has as many samples as a drawn guide.
constexpr int kGuideRung = 8;

/// Whether the base is a survey whose shape is to be kept. Asking for level ground gives that up.
inline bool keeps_survey(const Recipe& recipe, const Base& base) {
  return base.keeps_shape && recipe->erosion.level_ground == 0.0;
}
/// Whether the base is read as real elevation data.
bool is_surveyed(const Recipe& recipe, const Source* base);
/// As read_country(), with sand that adds only what a survey is too coarse to hold.
Country country_of(const Recipe& recipe, const Source* base);
/// The heights that the land is to fill, unless it is to keep its own.
std::optional<Fit> fit_for(const Recipe& recipe, const Base& base);

/// What the base asks of the model. A drawing gives a guide and a shore. A survey, or frozen land, is held at its own
/// spacing.
class BaseConstraints final : public Constraints {
 public:
  /// `heights` covers the model, at the size that size_for() gives.
  BaseConstraints(const Country& country, const Surface& surface, const Recipe& recipe, const Base& base,
                  const Heightfield& heights);
  /// It does not depend on the size of the result, so neither do the landforms.
  static Size size_for(const Recipe& recipe, const Base& base);

  Heightfield heights(const Window& window) override;
  Ground ground(const Window& window) override { return ground(window, basins_, hardness_); }
  WaterSet waters(const Window& window) override;
  std::vector<Hold> holds(const Window& window) override;
  Limits limits(const Window& window) override;

  [[nodiscard]] const LadderPlan& plan() const { return plan_; }
  /// The rung that a map of `size` is taken from.
  static int rung_for(const Ladder& ladder, Size size, double extent);
  [[nodiscard]] const Window& outline() const { return *plan_.outline; }
  /// Whether the guide is perfectly level. Then it stays so, for water has no downhill to take.
  [[nodiscard]] bool is_level() const { return is_level_; }
  /// Whether holds() has any for the window.
  [[nodiscard]] bool is_held(const Window& window) const;

  /// The level that streams run down to on a coarse rung: that of the lake in each deep basin of `land`, or the sea's.
  [[nodiscard]] Heightfield basin_levels(const Heightfield& land) const;
  [[nodiscard]] const Heightfield& hardness() const { return hardness_; }
  /// Empty if there are no types.
  [[nodiscard]] Heightfield typed_hardness(const ByteGrid& types, const Recipe& recipe) const;
  [[nodiscard]] Ground ground(const Window& window, const Heightfield& basins, const Heightfield& typed) const;

  /// The rung that rivers are found on.
  [[nodiscard]] int river_rung(const Ladder& ladder) const;
  RiverGround river_ground(Ladder& ladder) const;
  /// Finds the rivers and lakes on a rung of the ladder, which finer rungs then obey.
  const Waters& find_waters(Ladder& ladder, const Recipe& recipe);
  /// Takes rivers and lakes that are given, in place of finding them.
  const Waters& keep_waters(std::shared_ptr<const Waters> given);

 private:
  [[nodiscard]] double survey_spacing() const;

  Country country_;
  const Surface& surface_;
  const Base& base_;
  LadderPlan plan_;
  Range bounds_;
  bool has_given_waters_ = false;
  bool is_survey_, is_level_;
  const Heightfield& given_;
  Window given_window_;
  Window coarse_;  // Of the rest.
  Heightfield drawn_, basins_, hardness_;
  std::shared_ptr<const Waters> waters_;
  double waters_spacing_ = 0.0;
};

/// The level of the lake in each deep basin of `land`, and the sea's elsewhere.
Heightfield find_basin_lakes(const Heightfield& land, const Country& country, Range bounds);

}  // namespace upland
