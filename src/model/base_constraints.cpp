#include "model/base_constraints.hpp"

#include "kernels/drainage.hpp"
#include "kernels/filters.hpp"

#include "land/processes.hpp"
#include "water/given_lakes.hpp"

namespace upland {
namespace {

constexpr int kGuideSide = (1 << kGuideRung) + 1;
constexpr int kHardnessColumn = 3;
constexpr int kSkirt = 20;
/// A shallower basin is silted up or drained. It is a share of the height range.
constexpr float kDeepBasin = 0.07F;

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
    if (filled[i] - guide[i] > kDeepBasin * span && filled[i] > country.dry.low + 0.5F * span) return true;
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

Size BaseConstraints::size_for(const Recipe& recipe, const Base& base) {
  return recipe.size().with_longer(keeps_survey(recipe, base)
                                       ? std::max(std::min(base.heights.size().longer(), recipe.size().longer()), 2)
                                       : kGuideSide);
}

std::optional<Fit> fit_for(const Recipe& recipe, const Base& base) {
  const std::string& asked = recipe->finish.bounds;
  if (asked == "clamp" || (asked == "auto" && (base.is_absolute || keeps_survey(recipe, base)))) return {};
  return Fit{recipe.bounds(), base.has_coast};
}

Heightfield find_basin_lakes(const Heightfield& land, const Country& country, Range bounds) {
  return find_water_levels(land, {country.sea_level, kDeepBasin * bounds.span(), 30, country.hydrology.basin_fill});
}

BaseConstraints::BaseConstraints(const Country& country, const Surface& surface, const Recipe& recipe, const Base& base,
                                 const Heightfield& heights)
    : country_(country),
      surface_(surface),
      base_(base),
      bounds_(recipe.bounds()),
      is_survey_(keeps_survey(recipe, base)),
      is_level_(country.style.sand <= 0.0F && min_max(heights).span() == 0.0F),
      given_(heights),
      given_window_(Window::centred(heights.size(), country.extent)),
      coarse_(Window::centred(heights.size().at_most(kGuideSide), country.extent)),
      drawn_(resize(heights, coarse_.size)),
      basins_(basin_levels(drawn_)),
      hardness_(typed_hardness(base.types, recipe)) {
  plan_ = {.first_rung = kFirstRung + round_to_int(2.0F * (1.0F - country.freedom)),
           .last_guided_rung = is_survey_ ? 0 : kGuideRung,
           .blocks_kept = 32,
           .shapes_coast = !is_survey_,
           .outline = Window::centred(recipe.size(), country.extent),
           .fit = fit_for(recipe, base),
           .levels_ground = country.level_ground > 0.0F,
           .wraps = recipe->terrain.wrap};
  if (country.style.lava > 0.0F && !is_survey_ && !is_level_ && !has_crater(drawn_, country)) {
    const Crater crater = build_cone(drawn_, coarse_, country);
    dig_crater(drawn_, coarse_, crater);
    mark_crater(basins_, coarse_, crater);
  }
  hollow_out(drawn_, coarse_, base.lakes, 0.0F);
  drawn_ = plan_.wraps ? tiled(drawn_, kSkirt) : with_skirt(drawn_);
}

Heightfield BaseConstraints::basin_levels(const Heightfield& land) const {
  if (is_survey_) return Heightfield(land.size(), country_.sea_level);
  // A drawn lake drains the basin that it lies in.
  Heightfield drained = land;
  const std::vector<Lake> drawn = fill_to_brim(base_.lakes, drained, coarse_, lowest_lake_level(country_));
  const auto fill = [&](Heightfield& field, const Lake& lake, float level) {
    for (const int at : samples_in(lake, coarse_)) field[at] = level;
  };
  for (const Lake& lake : drawn) fill(drained, lake, country_.sea_level - 1.0F);
  Heightfield levels = find_basin_lakes(drained, country_, bounds_);
  for (const Lake& lake : drawn) fill(levels, lake, lake.level);
  return levels;
}

Heightfield BaseConstraints::typed_hardness(const ByteGrid& types, const Recipe& recipe) const {
  return types.empty() ? Heightfield{} : resize(type_property(types, recipe, kHardnessColumn, 0.5F), coarse_.size);
}

int BaseConstraints::rung_for(const Ladder& ladder, Size size, double extent) {
  return std::max(ladder.rung_for(Window::centred(size, extent).spacing), kGuideRung);
}

Heightfield BaseConstraints::heights(const Window& window) {
  Heightfield asked =
      is_survey_ ? reproject(given_, given_window_, window) : reproject(drawn_, coarse_.grown(kSkirt), window);
  surface_.tableland().raise(asked);
  return asked;
}

Ground BaseConstraints::ground(const Window& window, const Heightfield& basins, const Heightfield& typed) const {
  // Land that lies wholly above the sea drains off the map, however deep its valleys are cut.
  const float sea = country_.sea_level;
  const float mouth = sea <= bounds_.low ? bounds_.low - 10.0F * bounds_.span()
                      : is_survey_       ? sea
                                         : country_.mouth_level;
  Ground ground{Heightfield(window.size, mouth), rock_hardness(country_, window), {}};
  // Finer rungs have the lakes themselves.
  if (!is_fine_rung(country_, window)) {
    update_lanes(
        ground.water, [sea](F4 own, F4 level) { return level > sea ? level : own; },
        reproject_nearest(basins, coarse_, window));
    if (const Shore& shore = base_.shore; !shore.distance.empty()) {
      // No valley is drowned where the land must stay dry.
      update_lanes(
          ground.water, [sea](F4 own, F4 inland, F4 leeway) { return inland > leeway ? max(own, splat(sea)) : own; },
          reproject_nearest(shore.distance, shore.window, window),
          reproject_nearest(shore.leeway, shore.window, window));
    }
  }
  if (!typed.empty()) {
    update_lanes(
        ground.hardness,
        [](F4 natural, F4 typed) { return abs(typed - 0.5F) < 1e-4F ? natural : saturate(natural + typed - 0.5F); },
        reproject(typed, coarse_, window, Interpolation::kBilinear));
  }
  return ground;
}

int BaseConstraints::river_rung(const Ladder& ladder) const {
  // A survey's rivers must follow its own valleys closely, for it is not changed to fit them.
  return is_survey_ && !has_given_waters_ ? std::clamp(ladder.rung_for(survey_spacing()), kGuideRung, kGuideRung + 2)
                                          : kGuideRung;
}

RiverGround BaseConstraints::river_ground(Ladder& ladder) const {
  const int rung = river_rung(ladder);
  const Window window = outline().covering(ladder.spacing(rung), 0);
  const ByteGrid basins = map_samples([&](float level) -> std::uint8_t { return level > country_.sea_level ? 1 : 0; },
                                      reproject_nearest(basins_, coarse_, window));
  return {.window = window,
          .heights = ladder.land(rung, window).heights(),
          .basins = basins,
          .survey = is_survey_ && !has_given_waters_ ? &base_.surveyed : nullptr,
          .keeps_coast = !base_.shore.distance.empty(),
          .drawn_lakes = &base_.lakes};
}

const Waters& BaseConstraints::find_waters(Ladder& ladder, const Recipe& recipe) {
  RiverGround ground = river_ground(ladder);
  waters_spacing_ = ground.window.spacing;
  waters_ = std::make_shared<const Waters>(
      is_level_ ? Waters{} : find_model_waters(std::move(ground), recipe, country_, surface_.tableland()));
  return *waters_;
}

const Waters& BaseConstraints::keep_waters(std::shared_ptr<const Waters> given) {
  has_given_waters_ = true;
  waters_spacing_ = std::ldexp(country_.extent, -kGuideRung);
  return *(waters_ = std::move(given));
}

WaterSet BaseConstraints::waters(const Window& window) {
  return waters_ && window.spacing < waters_spacing_ ? WaterSet{waters_} : WaterSet{};
}

/// That of the finest rung that a survey is held whole on.
double BaseConstraints::survey_spacing() const {
  return std::ldexp(country_.extent,
                    -static_cast<int>(std::floor(std::log2(country_.extent / given_window_.spacing) + 0.5)));
}

bool BaseConstraints::is_held(const Window& window) const {
  constexpr double kMostSamplesToPixel = 4.0;  // A block's halo would hold too few pixels of a coarser survey.
  return is_level_ || (is_survey_ && kMostSamplesToPixel * window.spacing >= survey_spacing());
}

std::vector<Hold> BaseConstraints::holds(const Window& window) {
  if (!is_held(window)) return {};
  Hold hold{Rung::bare(window, heights(window)), Heightfield(window.size, 1.0F),
            is_level_ || window.spacing >= survey_spacing() ? Hold::Waves::kAll : Hold::Waves::kLong, survey_spacing()};
  hold.land.area = {};
  return {std::move(hold)};
}

Limits BaseConstraints::limits(const Window& window) {
  // Sand and caprock make the summits of their lands.
  const bool has_summit =
      !is_survey_ && surface_.is_plain() && (plan_.fit ? is_fine_rung(country_, window) : base_.is_absolute);
  return {base_.shore.distance.empty() ? nullptr : &base_.shore, has_summit ? bounds_.high : INFINITY};
}

}  // namespace upland
