#include "model/finishing.hpp"

#include "kernels/filters.hpp"
#include "model/base_constraints.hpp"
#include "water/given_lakes.hpp"

namespace upland {

namespace {

/// Land that is only worn has no valleys for rivers to run in.
constexpr float kLeastStrengthForRivers = 0.4F;

/// Calls visit(a sample of `large`, the value of `small` there). It makes no second copy of a large map.
template <class Visit>
void visit_with_enlarged(Heightfield& large, const Heightfield& small, const Visit& visit) {
  constexpr int kStripRows = 64;
  const AxisTaps columns = make_taps(AxisMap::stretch(small.width(), large.width()), Interpolation::kCubic);
  AxisMap rows = AxisMap::stretch(small.height(), large.height());
  for (int top = 0; top < large.height(); top += kStripRows) {
    rows.start = top;
    rows.count = std::min(kStripRows, large.height() - top);
    const Heightfield strip = apply_taps(small, columns, make_taps(rows, Interpolation::kCubic));
    for (int i = 0; i < strip.count(); ++i) visit(large.row(top)[i], strip[i]);
  }
}

/// The heights at the very places of a smaller grid's samples.
Heightfield samples_of(const Heightfield& heights, Size size) {
  const AxisMap across = AxisMap::stretch(heights.width(), size.width);
  const AxisMap down = AxisMap::stretch(heights.height(), size.height);
  return generate(size, [&](int x, int y) {
    return bilinear(heights, static_cast<float>(x * across.step), static_cast<float>(y * down.step));
  });
}

}  // namespace

float finer_forms_size(Heightfield& heights, Size survey) {
  double squares = 0.0;
  visit_with_enlarged(heights, samples_of(heights, survey),
                      [&](float own, float coarse) { squares += square(own - coarse); });
  return static_cast<float>(std::sqrt(squares / heights.count()));
}

void hold_samples(Heightfield& heights, const Heightfield& survey, float fine) {
  if (heights.size().longer() <= survey.size().longer()) {
    heights = resize(survey, heights.size());
    return;
  }
  const Heightfield rest = survey - fine * samples_of(heights, survey.size());
  visit_with_enlarged(heights, rest, [fine](float& own, float more) { own = fine * own + more; });
}

void finish_waters(Terrain& terrain, const Recipe& recipe, float strength, float most_change) {
  if (terrain.waters.empty()) return;
  if (strength >= kLeastStrengthForRivers) {
    // Near full strength the land has hardly moved, and must not jump.
    return cut_waters(terrain.heights, terrain.waters, recipe,
                      {recipe->finish.filter != "none" ? 1.0F : saturate(5.0F * (1.0F - strength)), most_change});
  }
  const Heightfield coarse = resize(terrain.heights, terrain.heights.size().at_most(kCoarseSide));
  terrain.water = find_basin_lakes(coarse, read_country(recipe), recipe.bounds());
  // The valleys deepen by degrees, so that the land does not jump when they fill.
  Heightfield cut_heights = terrain.heights;
  cut_waters(cut_heights, std::exchange(terrain.waters, {}), recipe, {1.0F, most_change});
  update_lanes(
      terrain.heights, [share = strength / kLeastStrengthForRivers](F4 worn, F4 cut) { return mix(worn, cut, share); },
      cut_heights);
}

void fill_drawn_lakes(Terrain& terrain, const std::vector<Lake>& lakes, const Recipe& recipe) {
  Heightfield coarse = resize(terrain.heights, recipe.size().with_longer(kCoarseSide));
  terrain.waters.lakes = fill_to_brim(lakes, coarse, Window::centred(coarse.size(), recipe.extent()),
                                      lowest_lake_level(read_country(recipe)));
  cut_waters(terrain.heights, terrain.waters, recipe, {});
}

Heightfield sea_outside(const ByteGrid& polders, const Recipe& recipe) {
  const float under_all = recipe.limits().low - 1.0F;
  return map_samples([&](std::uint8_t is_dry) { return is_dry != 0 ? under_all : recipe.sea_level(); }, polders);
}

void join_edges(Heightfield& heights, const Recipe& recipe, Match match) {
  if (!recipe->terrain.wrap) return;
  close_seams(heights, match);
  update_lanes(heights, Stretch{.limits = recipe.limits()});
}

void join_edges(Terrain& terrain, const Recipe& recipe) {
  join_edges(terrain.heights, recipe);
  for (ByteGrid* mask : {&terrain.flow, &terrain.wear, &terrain.sediment}) {
    if (!recipe->terrain.wrap || mask->empty()) continue;
    Heightfield shares = to_unit_field(*mask);
    close_seams(shares);
    *mask = to_byte_grid(shares);
  }
}

}  // namespace upland
