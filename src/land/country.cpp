#include "land/country.hpp"

#include "core/hash.hpp"

namespace upland {
namespace {

/// A setting as a multiple of its default, which is what leaves a style as it is.
float relative(double value, double usual) { return static_cast<float>(value / usual); }

/// Works the recipe's example and its settings into the style's octaves.
Octaves read_octaves(const Recipe& recipe, const Style& style, float steepness) {
  const auto& asked = recipe->erosion;
  const Recipe usual;
  const float rugged = relative(asked.ruggedness, usual->erosion.ruggedness);
  Octaves measured = with_rows(style.octaves, asked.example);
  measured[0].knolls = std::max(measured[0].knolls, style.stones);
  Octaves octaves;
  for (int index = 0; index < kOctaveCount; ++index) {
    Octave& octave = octaves[index] = octave_at(measured, octave_spacing(index) / asked.valley_size);
    octave.crests = mix(octave.crests, rugged < 1.0F ? -1.5F : 1.0F, std::abs(rugged - 1.0F));
    octave.valleys *= std::sqrt(mix(1.0F, rugged, 0.4F) * steepness);
    octave.knolls *= mix(1.0F, rugged, 0.6F);
    octave.floors *= relative(asked.sediment, usual->erosion.sediment);
    octave.patchiness *= relative(asked.variety, usual->erosion.variety);
  }
  return octaves;
}

/// On a small map the main valleys shrink, or they would take the place of the user's own shapes.
float main_valley_unit(const Recipe& recipe) {
  constexpr double kFewestUnits = 100.0;  // To the extent.
  return std::min(kMainValleyUnit * recipe->erosion.valley_size, static_cast<float>(recipe.extent() / kFewestUnits));
}

void read_main_valleys(Style& style, const Recipe& recipe, float steepness) {
  // Between these units they fade in. A smaller map is one hillside.
  constexpr Range kFadingUnits = {18.0F, 40.0F};
  if (const Table& example = recipe->erosion.example_valleys; !example.empty())
    style.main_valleys = from_row<MainValleys>(example[0]);
  style.main_valleys.walls *= steepness;
  style.main_valley_share *= smoothstep(kFadingUnits.low, kFadingUnits.high, main_valley_unit(recipe));
}

/// Between these extents, in metres, rolling hills turn from being ribbed with spurs to being parted by main valleys.
void give_spurs(Style& style, const Recipe& recipe) {
  constexpr Range kExtents = {6000.0F, 11000.0F};
  // On a very small map the spurs shrink, so that it holds a few.
  constexpr float kFewestCells = 48.0F;
  constexpr int kCoarsestMeasured = 3;  // The octaves up to this one are left as they were measured.
  if (!style.has_spurs || !recipe->erosion.example.empty()) return;
  const float spurs = smoothstep(kExtents.high, kExtents.low, static_cast<float>(recipe.extent()));
  style.main_valley_share *= 1.0F - spurs;
  const float widest = static_cast<float>(recipe.extent()) / (kFewestCells * recipe->erosion.valley_size);
  int index = std::clamp(round_to_int(std::log2(widest)), kCoarsestMeasured + 2, kMainValleyOctave);
  for (const Octave& octave : kSpurs) {
    if (index == kCoarsestMeasured) break;
    Octave& own = style.octaves[index--];
    own = mix_fields(own, octave, spurs);
  }
}

Style read_style(const Recipe& recipe) {
  const Recipe usual;
  Style style = style_named(recipe->erosion.style);
  const float steepness = std::tan(radians(recipe->erosion.talus)) / std::tan(radians(usual->erosion.talus));
  give_spurs(style, recipe);
  style.octaves = read_octaves(recipe, style, std::sqrt(steepness));
  read_main_valleys(style, recipe, steepness);
  style.wall_slope *= steepness;
  style.dune *= recipe->erosion.valley_size;
  style.floors *= relative(recipe->erosion.sediment, usual->erosion.sediment);
  style.scree *= std::sqrt(relative(recipe->erosion.sediment, usual->erosion.sediment));
  const float layered = relative(recipe->erosion.strata, usual->erosion.strata);
  style.beds = layered < 1.0F ? style.beds * layered : mix(style.beds, 1.0F, (layered - 1.0F) / 4.0F);
  style.caprock = std::max(style.caprock, recipe->erosion.caprock);
  for (float* share : {&style.sand, &style.lava})
    *share *= 1.0F - 0.95F * static_cast<float>(recipe->erosion.level_ground);
  return style;
}

float small_relief_of(const Recipe& recipe) {
  constexpr double kLeastUsualRelief = 0.01;  // Over the extent, or over this many metres of a larger one.
  constexpr double kLongestSlope = 30000.0;
  return std::min(
      static_cast<float>(recipe.bounds().span() / (kLeastUsualRelief * std::min(recipe.extent(), kLongestSlope))),
      1.0F);
}

Hydrology read_hydrology(const Recipe& recipe, const Style& style) {
  // A small map shows smaller streams, and on a vast one the smallest would be lost. Sand swallows all but the largest.
  const double extent = recipe.extent();
  const double usual = std::max(extent * 1.3e6 / 18000.0, extent * extent / 250.0) * (style.sand > 0.0F ? 100.0 : 1.0);
  const float amount = recipe->rivers.amount;
  const float lakes = recipe->rivers.lakes;
  const Range dry = recipe.dry_range();
  return {
      .seed = derive_seed(recipe.seed(), 201),
      .sea_level = recipe.sea_level(),
      .wet_area = amount > 0.0F
                      ? static_cast<float>(usual) * std::exp2((amount < 0.5F ? 12.0F : 5.0F) * (0.5F - amount))
                      : INFINITY,
      .width = recipe->rivers.width,
      .winding = recipe->rivers.winding,
      .lakes = style.sand > 0.0F ? 0.0F : lakes,
      .basin_fill = lakes > 0.0F ? recipe->erosion.lakes : 0.0F,
      .floors = style.floors,
      // Levelled ground has its flood plains already.
      .terraces = smoothstep(0.6F, 0.1F, static_cast<float>(recipe->erosion.level_ground)) * small_relief_of(recipe),
      .snow_line = style.ice > 0.0F ? mix(dry.high, dry.low, style.ice) : 1e9F,
      .bed_thickness = recipe.bounds().span() / static_cast<float>(recipe->erosion.layers)};
}

}  // namespace

Range suitable_heights(const Recipe& recipe) {
  // Relief grows more slowly than distance, and no range is much taller than this.
  constexpr double kTallest = 5000.0;
  const double grown = style_named(recipe->erosion.style).relief * std::pow(recipe.extent() / 1000.0, 0.78);
  const double relief = grown / std::hypot(1.0, grown / kTallest);
  const double unit = std::max(std::pow(10.0, std::floor(std::log10(relief)) - 1.0), 1.0);
  const auto rounded = [unit](double length) { return static_cast<float>(unit * std::ceil(length / unit)); };
  const Range dry = recipe.dry_range();
  const float depth = dry.low - recipe.bounds().low;
  const auto limited = [](float height) { return std::clamp(height, -12000.0F, 30000.0F); };
  return {limited(dry.low - rounded(relief * std::min(depth * dry.inverse_span(), 1.0F))),
          limited(dry.low + rounded(relief))};
}

Country read_country(const Recipe& recipe) {
  const float depth = std::max(recipe.sea_level() - recipe.bounds().low, 0.0F);
  const Style style = read_style(recipe);
  return {.style = style,
          .seed = derive_seed(recipe.seed(), 200),
          .extent = recipe.extent(),
          .dry = recipe.dry_range(),
          .sea_level = recipe.sea_level(),
          .mouth_level = recipe.sea_level() - 0.5F * recipe->erosion.drowning * depth,
          .bed_thickness = recipe.bounds().span() / static_cast<float>(recipe->erosion.layers),
          .variety = recipe->erosion.variety,
          .freedom = recipe->erosion.freedom,
          .level_ground = static_cast<float>(recipe->erosion.level_ground),
          .small_relief = small_relief_of(recipe),
          .main_valley_unit = main_valley_unit(recipe),
          .drift = recipe->world.drift,
          .hydrology = read_hydrology(recipe, style)};
}

}  // namespace upland
