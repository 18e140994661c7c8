#include "core/limits.hpp"
#include "project/palettes.hpp"
#include "project/parameters.hpp"
#include "project/presets.hpp"
#include "project/style.hpp"

namespace upland {
namespace {

using Text = std::string_view;
using Words = std::vector<Text>;

/// A member of RecipeValues, and its name.
struct Key {
  Text name;
  ValueSlot (*slot)(RecipeValues&);
};
#define KEY(member) (Key{#member, [](RecipeValues& values) -> ValueSlot { return &values.member; }})

Parameter declare(Key key, Field field, Text label, Value fallback, Text unit, Text help) {
  Parameter declared;
  static_cast<Field&>(declared) = std::move(field);
  declared.key = key.name;
  declared.slot = key.slot;
  declared.label = label;
  declared.fallback = std::move(fallback);
  declared.unit = unit;
  declared.help = help;
  return declared;
}

Parameter number(Key key, Text label, double fallback, double min, double max, Text unit, Text help) {
  return declare(key, {{}, Kind::kNumber, min, max}, label, fallback, unit, help);
}

Parameter share(Key key, Text label, double fallback, Text help) {
  return number(key, label, fallback, 0, 1, "", help);
}

Parameter integer(Key key, Text label, double fallback, double min, double max, Text unit, Text help) {
  return declare(key, {{}, Kind::kInteger, min, max}, label, fallback, unit, help);
}

Parameter toggle(Key key, Text label, bool fallback, Text help) {
  return declare(key, {{}, Kind::kToggle}, label, fallback ? 1.0 : 0.0, "", help);
}

/// The first choice is the default.
Parameter choice(Key key, Text label, const Words& choices, Text help) {
  return declare(key, {{}, Kind::kChoice, 0, 0, choices}, label, std::string(choices[0]), "", help);
}

Parameter rows(Key key, Text label, int min, int max, std::vector<Field> columns, Table fallback, Text help) {
  Parameter declared = declare(key, {{}, Kind::kTable, 1.0 * min, 1.0 * max}, label, std::move(fallback), "", help);
  declared.columns = std::move(columns);
  return declared;
}

Words filter_names() { return {"none", "mean", "gaussian", "binomial", "median"}; }

std::vector<Parameter> land_parameters() {
  return {
      integer(KEY(generator), "Generator", kGenerator, 1, 9999, "",
              "Records which generator made the land: 1 for Upland 1, and so on. Setting it changes nothing."),
      integer(KEY(seed), "Seed", 1, 0, 4294967295.0, "", "Picks one of many lands that fit the same settings."),
      number(KEY(terrain.extent), "Extent", 18000, 1, 4e6, "m", "The length of the map's longer side.").logarithmic(),
      number(KEY(terrain.max_height), "Highest", 1500, -12000, 30000, "m", "The upper bound of the result."),
      number(KEY(terrain.min_height), "Lowest", -200, -12000, 30000, "m", "The lower bound of the result."),
      number(KEY(sea.level), "Sea level", 0, -12000, 30000, "m", "Ground below this height is under the sea."),
      toggle(KEY(terrain.wrap), "Tiling", false, "The model tiles: its last row and column equal its first."),
      number(KEY(terrain.room_above), "Room above", 0, 0, 30000, "m",
             "Kept free under the upper bound, for layers and brushes to build into.")
          .rare(),
      number(KEY(terrain.room_below), "Room below", 0, 0, 30000, "m",
             "Kept free over the lower bound, for layers and brushes to dig into.")
          .rare(),
      integer(KEY(size.width), "Width", 1025, limits::kMinModelSide, limits::kMaxModelSide, "px",
              "Samples from west to east.")
          .rare(),
      integer(KEY(size.height), "Height", 1025, limits::kMinModelSide, limits::kMaxModelSide, "px",
              "Samples from north to south.")
          .rare(),
  };
}

std::vector<Parameter> base_parameters() {
  Words shapes = {"none",   "flat",  "sea",    "island",   "alpine", "volcano", "canyon", "mesa",  "hills",
                  "fjords", "dunes", "ridges", "badlands", "valley", "cove",    "glen",   "buttes"};
  for (const Preset& place : places()) shapes.push_back(place.name);
  const Words covers = {"natural", "grass", "forest", "sand", "rock", "snow", "colour"};
  return {
      choice(KEY(base.shape), "Landform", shapes,
             "The landform that stands in for a base image. With none, the random surface is the terrain."),
      choice(
          KEY(base.treatment), "Treat as",
          {"auto", "sketch", "colours", "smooth", "elevation", "none", "outline", "lakes", "ink", "inland", "contours"},
          "A sketch gains slopes, colours go through the legend, a smooth image loses its terraces, and an "
          "elevation map keeps its shape. An outline is a coast, with contours or with lakes inside it. Ink is land on "
          "bare paper. Inland, the outlines are lakes. Contours may run off the sheet."),
      rows(KEY(base.patches), "Patches", 0, 500,
           {{"x"}, {"y"}, {"kind", Kind::kChoice, 0, 0, {"land", "sea", "lake", "mountains"}}}, {},
           "Corrects how a drawing is read: the patch at each place is of that kind. Places run from 0 to 1, from the "
           "picture's north-west corner."),
      toggle(KEY(base.symbols), "Read symbols", false,
             "A drawing's rows of peaks and its blue lines become layers, and its other land is lowland. Opening a "
             "drawing that has any turns it on."),
      toggle(KEY(base.invert), "Invert", false, "Makes dark high and light low."),
      number(KEY(base.slope_width), "Slope width", 0.03, 0.002, 0.15, "",
             "How wide a sketch's cliffs are spread, as a share of the map.")
          .logarithmic(),
      share(KEY(base.outline), "Ragged outlines", 0.5,
            "At 0.5 a coast strays from the drawn line by its stroke's width. Above that, the whole drawing is bent."),
      rows(KEY(base.legend), "Legend", 0, 16, {{"colour", Kind::kColour}, {"height"}}, {},
           "The height, from 0 to 1, of each colour of a map drawn in colours; 0 is the sea. When empty, it is "
           "guessed."),
      choice(KEY(base.enlarge), "Enlarge by", {"auto", "repeat", "bilinear", "bspline", "cubic"},
             "How samples are made between the base's pixels.")
          .rare(),
      number(KEY(base.scale_x), "Scale x", 1, 0.1, 10, "×", "Stretches the base from west to east, about its centre.")
          .logarithmic()
          .rare(),
      number(KEY(base.scale_y), "Scale y", 1, 0.1, 10, "×", "Stretches the base from north to south, about its centre.")
          .logarithmic()
          .rare(),
      number(KEY(base.scale_z), "Scale z", 1, 0, 4, "×", "Multiplies the base's heights, about sea level.").rare(),
      integer(KEY(base.feature_cell), "Feature cell", 0, 0, 64, "px",
              "Softens edges with points scattered in cells of this size; 0 is off.")
          .rare(),
      integer(KEY(base.feature_points), "Points per cell", 2, 1, 4, "", "How many feature points each cell holds.")
          .rare(),
      integer(KEY(base.feature_nearest), "Nearest points", 4, 1, 8, "",
              "How many feature points each sample is the mean of.")
          .rare(),
      choice(KEY(base.filter), "Base filter", filter_names(), "Smooths the enlarged base, before detail.").rare(),
      number(KEY(base.filter_radius), "Base filter radius", 2, 0.5, 32, "px",
             "The filter's radius, or a Gaussian's sigma. A median's is at most 3.")
          .rare(),
      rows(KEY(base.lines), "Lines", 0, 2000,
           {{"line", Kind::kInteger, 0, 1e6},
            {"kind", Kind::kChoice, 0, 0, {"ridge", "river"}},
            {"x", Kind::kNumber, -0.5, 0.5},
            {"y", Kind::kNumber, -0.5, 0.5},
            {"height"}},
           {},
           "The points of ridge and river lines, in extents from the map's centre. A ridge's height runs from 0 to 1."),
      rows(KEY(types.table), "Terrain types", 1, 16,
           {{"name", Kind::kText},
            {"colour", Kind::kColour},
            {"roughness", Kind::kNumber, 0, 4},
            {"hardness"},
            {"cover", Kind::kChoice, 0, 0, covers}},
           {{"Grass", "#7da84a", 0.6, 0.35, "grass"},
            {"Forest", "#2c5e2e", 1.0, 0.5, "forest"},
            {"Sand", "#e0cf94", 0.3, 0.1, "sand"},
            {"Rock", "#85817c", 1.8, 0.9, "rock"},
            {"Snow", "#f5f7fa", 1.0, 0.7, "snow"}},
           "What each colour of the type map means. Roughness scales detail, hardness steers erosion, and cover is "
           "what the view shows.")
          .rare(),
      integer(KEY(types.smoothing), "Type smoothing", 4, 0, 16, "px",
              "The radius of the majority filter on the enlarged type map.")
          .rare(),
  };
}

std::vector<Parameter> detail_parameters() {
  const Words noises = {"perlin", "simplex", "opensimplex"};
  const Words subdivisions = {"diamond_square", "midpoint", "random_squares"};
  const auto of_noise = [&](const Parameter& declared) { return declared.when("detail.source", noises); };
  return {
      choice(KEY(detail.source), "Source",
             {"fourier", "perlin", "simplex", "opensimplex", "diamond_square", "midpoint", "random_squares", "none"},
             "How the random surface is made."),
      number(KEY(detail.amount), "Amount", 0.6, 0, 4, "",
             "The height of the random surface, in height ranges, before its large shapes are taken out."),
      number(KEY(detail.beta), "Smoothness", 2.0, 1.0, 2.9, "β",
             "Amplitudes fall as frequency to the power of minus this.")
          .when("detail.source", {"fourier"}),
      number(KEY(detail.wavelength), "Wavelength", 4500, 0.1, 4e6, "m", "The size of the largest bumps.")
          .logarithmic()
          .when("detail.source", {"perlin", "simplex", "opensimplex", "diamond_square", "midpoint", "random_squares"}),
      of_noise(choice(KEY(detail.shape), "Style", {"plain", "ridged", "billowed"},
                      "Folds the noise into ridges or into rounded lumps.")),
      of_noise(number(KEY(detail.warp), "Warp", 0, 0, 2, "", "Swirls the noise, by up to this many wavelengths.")),
      number(KEY(detail.falloff), "Falloff", 1, 0.2, 1.6, "H",
             "Each halving displaces the ground 2 to the power of minus this as much.")
          .when("detail.source", subdivisions),
      number(KEY(detail.cutoff), "Largest detail", 3500, 0.1, 4e6, "m",
             "Waves longer than this are taken out of the random surface, leaving them to the base.")
          .logarithmic(),
      rows(KEY(detail.curve), "Detail by height", 1, 32, {{"height"}, {"multiplier"}},
           {{0.0, 0.0}, {0.33, 0.33}, {0.67, 0.67}, {1.0, 1.0}},
           "A curve from the base's height to how much detail it gets, both from 0 to 1."),
      of_noise(
          integer(KEY(detail.octaves), "Octaves", 10, 1, 16, "", "How many ever finer layers of noise are summed."))
          .rare(),
      of_noise(number(KEY(detail.persistence), "Persistence", 0.5, 0.05, 1, "",
                      "Each octave's height, as a share of the one before."))
          .rare(),
      of_noise(number(KEY(detail.lacunarity), "Lacunarity", 2, 1.1, 4, "",
                      "Each octave's frequency, as a multiple of the one before."))
          .rare(),
      of_noise(number(KEY(detail.offset), "Offset", 0, -1000, 1000, "", "Shifts every octave along its lattice."))
          .rare(),
  };
}

std::vector<Field> measured_columns(const auto& fields, std::vector<Field> columns = {}) {
  for (const auto& field : fields) columns.push_back({field.name, Kind::kNumber, field.least, field.most});
  return columns;
}

std::vector<Parameter> erosion_parameters() {
  return {
      choice(KEY(erosion.style), "Style of land", names_of(styles()),
             "The kind of country: what shaped it, and what it is made of."),
      rows(KEY(erosion.example), "Example", 0, kOctaveCount,
           measured_columns(kOctaveFields, {{"spacing", Kind::kNumber, 1, octave_spacing(kOctaveCount - 1)}}), {},
           "What was measured in an example: a row for each spacing, in metres. It takes the place of the style's own "
           "forms. Setting the style empties it."),
      rows(KEY(erosion.example_valleys), "Example's valleys", 0, 1, measured_columns(kMainValleyFields), {},
           "The example's main valleys, if it is large enough to hold them."),
      declare(KEY(erosion.example_name), {{}, Kind::kText}, "Example's name", "", "", "Says where that was measured."),
      share(KEY(erosion.level_ground), "Level ground", 0,
            "The least share of dry land that is gentler than 10°. Valley floors, benches and plains widen until it is "
            "reached; 0 leaves it to nature."),
      share(KEY(erosion.strength), "Strength", 1, "From untouched at 0, through worn, to fully carved at 1."),
      number(KEY(erosion.valley_size), "Valley size", 1, 0.4, 3, "×", "Many small valleys, or a few broad ones.")
          .logarithmic(),
      share(KEY(erosion.ruggedness), "Ruggedness", 0.5, "From rounded hills to knife-edged ridges."),
      share(KEY(erosion.sediment), "Sediment", 0.5, "How much is laid down as flat valley floors, fans and beaches."),
      share(KEY(erosion.strata), "Rock layers", 0.2, "How strongly hard layers stand out as cliffs and benches."),
      share(KEY(erosion.lakes), "Fill basins", 0.5,
            "How full of water closed basins are. With 0, rivers cut through their rims."),
      share(KEY(erosion.freedom), "Freedom", 1,
            "How far rivers may redraw the base's own shapes to make large valleys.")
          .rare(),
      number(KEY(erosion.caprock), "Caprock", 0, 0, 0.7, "",
             "Planes this share of the height off into flat tablelands.")
          .rare(),
      number(KEY(erosion.talus), "Steepest slope", 42, 15, 80, "°", "Rock of middling hardness crumbles to this angle.")
          .rare(),
      share(KEY(erosion.variety), "Rock variety", 0.6, "How much the rock's hardness changes from place to place.")
          .rare(),
      integer(KEY(erosion.layers), "Layer count", 9, 2, 40, "",
              "How many hard layers fit between the lowest and the highest ground.")
          .rare(),
      share(KEY(erosion.drowning), "Drowned valleys", 0.15,
            "How far below the sea rivers have cut, which makes inlets and fjords.")
          .rare(),
  };
}

std::vector<Parameter> river_parameters() {
  return {
      share(KEY(rivers.amount), "Rivers", 0.5, "How many valleys have water in them: from none, to every small one."),
      number(KEY(rivers.width), "River width", 1, 0.25, 4, "×", "How wide a river is for the land that it drains.")
          .logarithmic(),
      share(KEY(rivers.winding), "Winding", 0.5,
            "From rivers that keep to the middle of their valleys, to ones that loop across them."),
      share(KEY(rivers.lakes), "Lakes", 0.5,
            "How many tarns, valley lakes and oxbows there are. With 0 there are none, and basins are dry too."),
  };
}

std::vector<Parameter> finish_parameters() {
  return {
      choice(KEY(finish.bounds), "Fit to bounds", {"auto", "stretch", "clamp"},
             "Stretches the land to the lowest and highest height, or only cuts it off there. Auto clamps surveys, "
             "bases in metres, and painted, flat or z-scaled land."),
      choice(KEY(finish.filter), "Result filter", filter_names(), "Smooths the result."),
      number(KEY(finish.filter_radius), "Result filter radius", 1, 0.5, 32, "px",
             "The filter's radius, or a Gaussian's sigma. A median's is at most 3.")
          .when("finish.filter", {"mean", "gaussian", "binomial", "median"}),
      number(KEY(finish.normal_strength), "Normal strength", 1, 0.05, 20, "×",
             "Exaggerates the slopes in the normal map.")
          .logarithmic(),
  };
}

std::vector<Parameter> world_parameters() {
  return {
      choice(KEY(world.beyond), "Beyond the edge", {"land", "sea", "boundary"},
             "What surrounds the model: endless land, open sea, or a boundary that stops the viewer."),
      choice(KEY(world.source), "World source",
             {"eroded", "noise", "diamond_square", "midpoint", "random_squares", "dunes"},
             "How the endless land is made."),
      choice(KEY(world.join), "Join", {"feather", "blend", "rbf_gaussian", "rbf_multiquadric", "none"},
             "How independent tiles are made to meet.")
          .when("world.source", {"midpoint", "random_squares"}),
      toggle(KEY(world.join_detail), "Keep detail", true, "Adds back the fine detail that the join smooths away.")
          .when("world.join", {"blend", "rbf_gaussian", "rbf_multiquadric"}),
      share(KEY(world.land), "Land share", 0.7, "Roughly how much of the endless world is above the sea."),
      number(KEY(world.range_size), "Range spacing", 3, 1, 20, "×",
             "The distance between mountain ranges, in model extents.")
          .logarithmic(),
      share(KEY(world.drift), "Drift", 1,
            "How far the climate and the style of the land change, over hundreds of kilometres."),
      number(KEY(world.tile_size), "Tile size", 4096, 1, 1e6, "m",
             "The side of an exported tile, and of a midpoint or random-squares tile.")
          .logarithmic()
          .rare(),
      number(KEY(world.guide_scale), "Guide pixel", 1000, 1, 1e5, "m",
             "The size of one pixel of the world's guide bitmap.")
          .logarithmic()
          .rare(),
  };
}

std::vector<Parameter> climate_parameters() {
  return {
      number(KEY(climate.temperature), "Temperature", 7, -40, 40, "°C",
             "The year's mean at sea level. Air cools by 6.5 °C for each kilometre up, and in shade."),
      number(KEY(climate.rain), "Rain", 1000, 0, 12000, "mm",
             "In a year, on a plain. Slopes that face the wind get more, and the land behind them less."),
      number(KEY(climate.wind), "Wind from", 270, 0, 360, "°", "Where the rain comes from, clockwise from north."),
  };
}

std::vector<Parameter> ground_parameters() {
  const Field colour = {"colour", Kind::kColour};
  const Words natural = natural_palettes();
  Words palettes = natural;
  palettes.insert(palettes.begin() + 4, {"classic", "clay"});
  return {
      choice(KEY(view.palette), "Palette", palettes,
             "The ground's colours. Desert also makes the land drier, and arctic colder. Classic paints the height "
             "bands and slope colours."),
      rows(KEY(view.colours), "Colours", 0, kSwatchNames.size(),
           {{"material", Kind::kChoice, 0, 0, {kSwatchNames.begin(), kSwatchNames.end()}}, colour}, {},
           "Colours that take the place of the palette's own.")
          .when("view.palette", natural),
      number(KEY(view.snow_line), "Snow line", 0.78, 0, 1.5, "",
             "Where snow starts, from sea level at 0 to the highest ground at 1. At its default, it is left "
             "to the climate.")
          .when("view.palette", natural),
      number(KEY(view.tree_line), "Tree line", 0.45, 0, 1.5, "",
             "Where forest ends, from sea level at 0 to the highest ground at 1. At its default, it is left "
             "to the climate.")
          .when("view.palette", natural),
      share(KEY(view.forest), "Forest", 0.55, "How much of the ground that could bear trees does."),
      share(KEY(view.fields), "Fields", 0, "How much of the gentle, open ground is farmed.")
          .when("view.palette", natural),
      number(KEY(view.rock_slope), "Bare rock from", 37, 10, 80, "°", "Ground steeper than this is bare rock.")
          .when("view.palette", natural),
      rows(
          KEY(view.bands), "Height bands", 1, 8, {{"top"}, colour},
          {{0.1, "#8fbf5a"}, {0.3, "#4f8f3a"}, {0.5, "#76803f"}, {0.7, "#80623f"}, {0.85, "#b9b9b6"}, {1.0, "#ffffff"}},
          "The colour up to each share of the height above the sea.")
          .when("view.palette", {"classic"}),
      rows(KEY(view.slope_colours), "Slope colours", 0, 4, {{"degrees", Kind::kNumber, 0, 90}, colour},
           {{42.0, "#76826f"}, {62.0, "#4a4a4c"}}, "The colour of ground steeper than each angle.")
          .when("view.palette", {"classic"}),
      toggle(KEY(view.contours), "Contour lines", false, "Draws lines of equal height."),
      toggle(KEY(view.scale_bar), "Scale bar", true, "Shows a scale bar while modelling."),
  };
}

std::vector<Parameter> mask_parameters() {
  const auto bound = [](Text key) { return Field{key, Kind::kNumber, -limits::kMaxMaskValue, limits::kMaxMaskValue}; };
  const auto channel = [](Key key, Text label, const char* fallback, Text help) {
    return declare(key, {{}, Kind::kText}, label, fallback, "", help);
  };
  return {
      rows(
          KEY(masks.rules), "Masks", 0, limits::kMaxMaskRules,
          {{"mask", Kind::kText},
           {"measure",
            Kind::kChoice,
            0,
            0,
            {"height", "slope", "aspect", "curvature", "flow", "wetness", "water_distance", "road_distance"}},
           bound("from"),
           bound("to"),
           {"fade", Kind::kNumber, 0, limits::kMaxMaskValue}},
          {},
          "Masks of your own. One is white where the measures of all the rules with its name lie between from and to."),
      channel(KEY(masks.red), "Red", "slope",
              "The mask in the packed format's red: one of your own, a material, or a built-in one."),
      channel(KEY(masks.green), "Green", "flow", "The mask in its green."),
      channel(KEY(masks.blue), "Blue", "wetness", "The mask in its blue."),
      channel(KEY(masks.alpha), "Alpha", "none", "The mask in its alpha. With none, it is opaque."),
  };
}

std::vector<Parameter> light_parameters() {
  return {
      number(KEY(view.time), "Time of day", 16.2, 5.5, 18.5, "h", "Moves the sun, which rises at 6 and sets at 18."),
      number(KEY(view.haze), "Haze", 1, 0, 5, "×", "How quickly distant ranges turn blue."),
      share(KEY(view.fog), "Fog", 0, "Mist that lies in the low ground."),
      share(KEY(view.cloud_cover), "Cloud cover", 0.35, "How much of the sky is cloud."),
      number(KEY(view.cloud_height), "Cloud height", 1.5, 0.2, 5, "",
             "The clouds' height, from sea level at 0 to the highest ground at 1.")
          .rare(),
      number(KEY(view.exposure), "Exposure", 0, -3, 3, "stops", "Brightens or darkens the picture.").rare(),
  };
}

std::vector<Parameter> water_parameters() {
  return {
      share(KEY(view.wave_height), "Waves", 0.3, "From a calm to a storm."),
      number(KEY(view.wave_length), "Wave length", 30, 2, 300, "m", "The length of the longest waves.")
          .logarithmic()
          .rare(),
      number(KEY(view.wave_speed), "Wave speed", 1, 0, 4, "×", "How quickly waves move.").rare(),
  };
}

std::vector<Parameter> effect_parameters() {
  return {
      choice(KEY(view.quality), "Quality", {"auto", "low", "medium", "high"}, "Auto follows the measured frame time."),
      toggle(KEY(view.textures), "Close-up texture", true,
             "Fine colour and bumps on the ground, and grass and stones at your feet."),
      toggle(KEY(view.shadows), "Shadows", true, "Those of the land, and of the trees and rocks near the viewer."),
      toggle(KEY(view.occlusion), "Ambient occlusion", true, "Less light from the sky in valleys."),
      toggle(KEY(view.sky), "Sky and haze", true, "The sky, and the air between you and the land."),
      toggle(KEY(view.clouds), "Clouds", true, "Clouds and their shadows."),
      toggle(KEY(view.water), "Sea and lakes", true, "Without them, their beds show."),
      toggle(KEY(view.rivers), "Rivers", true, "Water in the largest channels."),
      toggle(KEY(view.trees), "Trees", true, "Single trees, bushes and rocks near the viewer."),
      toggle(KEY(view.tone_mapping), "Tone mapping", true, "Rolls highlights off as film does."),
      toggle(KEY(view.antialiasing), "Anti-aliasing", true, "Smooths stepped edges."),
  };
}

#undef KEY

std::vector<Parameter> declare_parameters() {
  std::vector<Parameter> table;
  int section = 0;
  for (const auto declare_section :
       {land_parameters, base_parameters, detail_parameters, erosion_parameters, river_parameters, finish_parameters,
        world_parameters, climate_parameters, ground_parameters, mask_parameters, light_parameters, water_parameters,
        effect_parameters}) {
    for (Parameter& declared : declare_section()) {
      declared.section = static_cast<Section>(section);
      table.push_back(std::move(declared));
    }
    ++section;
  }
  return table;
}

}  // namespace

const std::vector<Parameter>& parameters() {
  static const std::vector<Parameter> table = declare_parameters();
  return table;
}

}  // namespace upland
