#pragma once

#include "intent/base.hpp"
#include "land/surface.hpp"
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

/// What the user asked for, as the ladder wants it.
class ModelGuide final : public Guide {
 public:
  /// `heights` covers the model, at the size that size_for() gives.
  ModelGuide(const Country& country, const Surface& surface, const Recipe& recipe, const Base& base,
             const Heightfield& heights);

  /// It does not depend on the size of the result, so neither do the landforms.
  static Size size_for(const Recipe& recipe, const Base& base);

  Heightfield heights(const Window& window) override;
  Ground ground(const Window& window) override { return ground(window, ground_.hardness); }
  WaterSet waters(const Window& window) override;
  bool dictates(const Window& window) override;
  void settle(Rung& block, const Ground& ground) override;

  [[nodiscard]] LadderPlan plan() const;
  /// The rung that a map of `size` is taken from.
  static int rung_for(const Ladder& ladder, Size size, double extent);
  [[nodiscard]] const Window& outline() const { return outline_; }
  /// Whether the guide is perfectly level. Then it stays so, for water has no downhill to take.
  [[nodiscard]] bool is_level() const { return is_level_; }
  /// Whether settle() draws a rung that is finer than the guide's towards the guide.
  [[nodiscard]] bool steers(const Window& window) const;
  /// Makes a coarse rung tile, if the model is to.
  void wrap(Rung& block) const;
  /// Empty if there are no types.
  [[nodiscard]] Heightfield typed_hardness(const ByteGrid& types, const Recipe& recipe) const;
  [[nodiscard]] Ground ground(const Window& window, const Heightfield& typed) const;
  /// The rung that rivers are found on.
  [[nodiscard]] int river_rung(const Ladder& ladder) const;
  RiverGround river_ground(Ladder& ladder) const;
  /// Finds the rivers and lakes on a rung of the ladder, which finer rungs then obey.
  const Waters& find_waters(Ladder& ladder, const Recipe& recipe, const Base& base);
  /// Takes rivers and lakes that are given, in place of finding them.
  const Waters& keep_waters(std::shared_ptr<const Waters> given);
  /// Gives a finished piece of a survey back what the trip through a rung of that `spacing` has blurred.
  void restore_survey(Heightfield& piece, const Window& window, double spacing);
  /// The level of the sea or lake that each place would be under.
  [[nodiscard]] const Heightfield& water_levels() const { return levels_; }

 private:
  [[nodiscard]] double survey_spacing() const;
  void fill_bounds(Rung& land) const;
  void hold_coast(Rung& block);

  Country country_;
  const Surface& surface_;
  Window outline_;
  Range bounds_;
  bool has_given_waters_ = false;
  bool is_survey_, is_absolute_, has_coast_, is_level_, wraps_;
  float island_breadth_;
  const Heightfield& given_;
  Window given_window_;
  Window coarse_;  // Of the rest.
  Heightfield drawn_, levels_;
  Ground ground_;
  std::shared_ptr<const Waters> waters_;
  double waters_spacing_ = 0.0;
};

}  // namespace upland
