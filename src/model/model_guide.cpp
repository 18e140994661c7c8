#include "model/model_guide.hpp"

#include "kernels/drainage.hpp"
#include "kernels/filters.hpp"
#include "land/level_ground.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

constexpr int kGuideSide = (1 << kGuideRung) + 1;
constexpr int kHardnessColumn = 3;
constexpr int kSkirt = 20;

/// `field` with kSkirt more samples all round, on which its slopes run on and level off. A level margin would turn the
/// streams that reach it along the edge.
Heightfield with_skirt(const Heightfield& field) {
  const int width = field.width();
  const int height = field.height();
  const auto mirrored = [](int index, int count) {
    const int edge = std::clamp(index, 0, count - 1);
    const auto out = static_cast<float>(index - edge);
    return static_cast<float>(edge) - out * (1.0F - 0.5F * std::abs(out) / kSkirt);
  };
  Heightfield grown = crop(field, -kSkirt, -kSkirt, {width + 2 * kSkirt, height + 2 * kSkirt});
  for (int y = -kSkirt; y < height + kSkirt; ++y) {
    for (int x = -kSkirt; x < width + kSkirt; ++x) {
      if (!field.size().contains(x, y))
        grown(x + kSkirt, y + kSkirt) += field.clamped(x, y) - bilinear(field, mirrored(x, width), mirrored(y, height));
    }
  }
  return grown;
}

/// Whether a closed basin has been drawn high up.
bool has_crater(const Heightfield& guide, const Country& country) {
  const Heightfield filled = fill_hollows(guide, Heightfield(guide.size(), country.sea_level));
  const float span = country.dry.span();
  for (int i = 0; i < guide.count(); ++i) {
    if (filled[i] - guide[i] > 0.07F * span && filled[i] > country.dry.low + 0.5F * span) return true;
  }
  return false;
}

}  // namespace

bool is_surveyed(const Recipe& recipe, const Source* base) {
  return base != nullptr && treatment_of(*base, recipe) == Treatment::kElevation;
}

Country country_of(const Recipe& recipe, const Source* base) {
  Country country = read_country(recipe);
  if (country.style.sand > 0.0F && country.level_ground == 0.0F && is_surveyed(recipe, base))
    country.longest_dune = 2.0F * static_cast<float>(country.extent / base->values.size().longer());
  return country;
}

Size ModelGuide::size_for(const Recipe& recipe, const Base& base) {
  return recipe.size().with_longer(keeps_survey(recipe, base)
                                       ? std::max(std::min(base.heights.size().longer(), recipe.size().longer()), 2)
                                       : kGuideSide);
}

ModelGuide::ModelGuide(const Country& country, const Surface& surface, const Recipe& recipe, const Base& base,
                       const Heightfield& heights)
    : country_(country),
      surface_(surface),
      outline_(Window::centred(recipe.size(), country.extent)),
      bounds_(recipe.bounds()),
      is_survey_(keeps_survey(recipe, base)),
      is_absolute_(base.is_absolute),
      has_coast_(base.has_coast),

      is_level_(country.style.sand <= 0.0F && min_max(heights).span() == 0.0F),
      wraps_(recipe->terrain.wrap),
      island_breadth_(base.breadth),
      given_(heights),
      given_window_(Window::centred(heights.size(), country.extent)),
      coarse_(Window::centred(heights.size().at_most(kGuideSide), country.extent)),
      drawn_(resize(heights, coarse_.size)) {
  const Range bounds = recipe.bounds();
  levels_ = find_water_levels(
      drawn_, {country.sea_level, 0.07F * bounds.span(), 30, is_survey_ ? 0.0F : country.hydrology.basin_fill});
  // Land that lies wholly above the sea drains off the map, however deep its valleys are cut.
  const float mouth = country.sea_level <= bounds.low ? bounds.low - 10.0F * bounds.span()
                      : is_survey_                    ? country.sea_level
                                                      : country.mouth_level;
  ground_.water = map_lanes([&](F4 level) { return level > country.sea_level ? level : splat(mouth); }, levels_);
  if (country.style.lava > 0.0F && !is_survey_ && !is_level_ && !has_crater(drawn_, country)) {
    const Crater crater = build_cone(drawn_, coarse_, country);
    dig_crater(drawn_, coarse_, crater);
    mark_crater(ground_.water, coarse_, crater);
  }
  drawn_ = wraps_ ? tiled(drawn_, kSkirt) : with_skirt(drawn_);
  ground_.hardness = typed_hardness(base.types, recipe);
}

Heightfield ModelGuide::typed_hardness(const ByteGrid& types, const Recipe& recipe) const {
  return types.empty() ? Heightfield{} : resize(type_property(types, recipe, kHardnessColumn, 0.5F), coarse_.size);
}

int ModelGuide::rung_for(const Ladder& ladder, Size size, double extent) {
  return std::max(ladder.rung_for(Window::centred(size, extent).spacing), kGuideRung);
}

LadderPlan ModelGuide::plan() const {
  return {.first_rung = kFirstRung + round_to_int(2.0F * (1.0F - country_.freedom)),
          .last_guided_rung = is_survey_ ? 0 : kGuideRung,
          .blocks_kept = 32,
          .shapes_coast = !is_survey_,
          .outline = outline_};
}

Heightfield ModelGuide::heights(const Window& window) {
  Heightfield asked =
      is_survey_ ? reproject(given_, given_window_, window) : reproject(drawn_, coarse_.grown(kSkirt), window);
  surface_.tableland().raise(asked);
  return asked;
}

Ground ModelGuide::ground(const Window& window, const Heightfield& typed) const {
  Ground ground{reproject_nearest(ground_.water, coarse_, window), rock_hardness(country_, window), {}};
  if (!typed.empty()) {
    update_lanes(
        ground.hardness,
        [](F4 natural, F4 typed) { return abs(typed - 0.5F) < 1e-4F ? natural : saturate(natural + typed - 0.5F); },
        reproject(typed, coarse_, window, Interpolation::kBilinear));
  }
  return ground;
}

int ModelGuide::river_rung(const Ladder& ladder) const {
  // A survey's rivers must follow its own valleys closely, for it is not changed to fit them.
  return is_survey_ && !has_given_waters_ ? std::clamp(ladder.rung_for(survey_spacing()), kGuideRung, kGuideRung + 2)
                                          : kGuideRung;
}

RiverGround ModelGuide::river_ground(Ladder& ladder) const {
  const int rung = river_rung(ladder);
  const Window window = outline_.covering(ladder.spacing(rung), 0);
  const ByteGrid basins = map_samples([&](float level) -> std::uint8_t { return level > country_.sea_level ? 1 : 0; },
                                      reproject_nearest(ground_.water, coarse_, window));
  return {window, ladder.land(rung, window).heights(), basins, is_survey_ && !has_given_waters_};
}

const Waters& ModelGuide::find_waters(Ladder& ladder, const Recipe& recipe, const Base& base) {
  RiverGround ground = river_ground(ladder);
  const double spacing = ground.window.spacing;
  waters_ = std::make_shared<const Waters>(
      is_level_ ? Waters{} : find_model_waters(std::move(ground), recipe, base, country_, surface_.tableland()));
  waters_spacing_ = spacing;
  return *waters_;
}

const Waters& ModelGuide::keep_waters(std::shared_ptr<const Waters> given) {
  has_given_waters_ = true;
  waters_spacing_ = std::ldexp(country_.extent, -kGuideRung);
  return *(waters_ = std::move(given));
}

WaterSet ModelGuide::waters(const Window& window) {
  return waters_ && window.spacing < waters_spacing_ ? WaterSet{waters_} : WaterSet{};
}

/// That of the finest rung that the survey dictates.
double ModelGuide::survey_spacing() const {
  return std::ldexp(country_.extent,
                    -static_cast<int>(std::floor(std::log2(country_.extent / given_window_.spacing) + 0.5)));
}

bool ModelGuide::dictates(const Window& window) {
  return is_level_ || (is_survey_ && window.spacing >= survey_spacing());
}

bool ModelGuide::steers(const Window& window) const {
  return is_level_ || (is_survey_ && 4.0 * window.spacing >= survey_spacing());
}

void ModelGuide::wrap(Rung& block) const {
  const Window inside = outline_.covering(block.window.spacing, 0);
  if (!wraps_ || inside.size.longer() > kGuideSide) return;
  for (Heightfield* surface : {&block.rock, &block.fill}) {
    Heightfield tile = crop(*surface, block.window, inside);
    close_seams(tile);
    *surface = tiled(tile, static_cast<int>(inside.left - block.window.left));
  }
}

/// Stretches the land now, so that the last stage has little left to do: it would tilt level ground and slip faces past
/// their angles, and move cliffs off their beds.
void ModelGuide::fill_bounds(Rung& land) const {
  const Window inside = outline_.covering(land.window.spacing, 0);
  const auto range_of = [&](const Heightfield& heights) {
    return min_max(crop(heights, static_cast<int>(inside.left - land.window.left),
                        static_cast<int>(inside.top - land.window.top), inside.size));
  };
  const Range found = range_of(land.heights());
  if (found.span() <= 0.0F) return;
  const auto stretched = [&](float top) {
    const float sea = country_.sea_level;
    const bool keeps_coast = has_coast_ && sea > std::max(found.low, bounds_.low) && sea < std::min(found.high, top);
    Stretch stretch = keeps_coast
                          ? Stretch{sea, sea, (sea - bounds_.low) / (sea - found.low), (top - sea) / (found.high - sea)}
                          : Stretch::linear(found, {bounds_.low, top});
    stretch.limits = Stretch{}.limits;
    Rung fitted = land;
    for (Heightfield* field : {&fitted.rock, &fitted.fill}) update_lanes(*field, stretch);
    return fitted;
  };
  Heightfield top({1, 1}, bounds_.high - dune_height(country_));
  surface_.tableland().raise(top);
  if (country_.style.sand > 0.0F)
    top[0] += bounds_.high - range_of(surface_.finished(stretched(top[0]).heights(), land.window)).high;
  land = stretched(top[0]);
}

/// A rung that is coarse beside an island would build land far out from its coast. Finer ones are left to make their
/// headlands, and all may cut inlets.
void ModelGuide::hold_coast(Rung& block) {
  const double cell = block.window.spacing / country_.extent;
  if (island_breadth_ <= 0.0F || cell < 0.1 * island_breadth_ || cell * (kGuideSide - 1) < 1.0) return;
  block.raise(
      map_lanes([sea = country_.sea_level](F4 asked, F4 own) { return asked < sea ? min(asked - own, F4{}) : F4{}; },
                heights(block.window), block.heights()));
}

void ModelGuide::settle(Rung& block, const Ground& ground) {
  const Window& window = block.window;
  if (dictates(window)) {
    Rung given = Rung::bare(window, heights(window));
    given.area = std::move(block.area);
    block = std::move(given);
  } else if (steers(window)) {
    const Window pixels = window.covering(survey_spacing(), 1);
    const Heightfield drift = heights(window) - block.heights();
    block.raise(reproject(reproject(drift, window, pixels), pixels, window));
  }
  if (is_survey_ || is_level_) return;
  hold_coast(block);
  if (window.spacing * (kGuideSide - 1) == country_.extent) {
    if (!is_absolute_ && (country_.level_ground > 0.0F || !surface_.is_plain())) fill_bounds(block);
    if (country_.level_ground > 0.0F) widen_level_ground(block, outline_, ground, surface_, country_);
  }
  wrap(block);
}

void ModelGuide::restore_survey(Heightfield& piece, const Window& window, double spacing) {
  if (!is_survey_ || spacing < survey_spacing()) return;
  const Window lattice = window.covering(spacing, 5);
  piece += heights(window) - reproject(heights(lattice), lattice, window);
}

}  // namespace upland
