#include "import/migrations.hpp"

#include <set>

#include "core/text.hpp"
#include "formats/readers.hpp"
#include "formats/zip.hpp"
#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "project/presets.hpp"
#include "water/course.hpp"
#include "water/junctions.hpp"
#include "water/network.hpp"

namespace upland {

namespace {

double version_of(const Json& recipe) { return json_number(member(recipe, "version"), "its version", kFormatVersion); }

const Value* last_value(const Settings& settings, std::string_view key) {
  const auto found = std::find_if(settings.rbegin(), settings.rend(),
                                  [&](const auto& own) { return parameter(own.first).key == key; });
  return found == settings.rend() ? nullptr : &found->second;
}

/// Version 1 had no styles and no climate. Its landforms take those that their presets have today.
Settings style_of_landform(const Settings& settings) {
  const Value* shape = last_value(settings, "base.shape");
  const std::string name =
      shape != nullptr ? std::get<std::string>(checked_value(parameter("base.shape"), *shape)) : "none";
  if (name == "none") return {};
  Settings style = preset_project(name).recipe.changes_from(Recipe());
  std::erase_if(style,
                [](const auto& own) { return own.first != "erosion.style" && !own.first.starts_with("climate."); });
  return style;
}

std::vector<Lake> trace_lakes(const Heightfield& ground, const Heightfield& levels, const Window& window,
                              float sea_level) {
  constexpr int kMargin = 6;  // Samples of dry land round each.
  constexpr std::size_t kMostLakes = 100;
  std::vector<Lake> lakes;
  for (const float level : std::set<float>(levels.begin(), levels.end())) {
    if (level <= sea_level || lakes.size() == kMostLakes) continue;
    Heightfield wet(window.size);
    Bounds bounds;
    glm::dvec2 depths{};  // Their sum, and their number.
    for (int i = 0; i < wet.count(); ++i) {
      if (levels[i] != level || ground[i] >= level) continue;
      wet[i] = 1.0F;
      bounds = bounds.with(Bounds::around(window.x_of(i), window.y_of(i), 0.0));
      depths += glm::dvec2(level - ground[i], 1.0);
    }
    if (depths.y == 0.0) continue;
    const Window own = bounds.window(window.spacing, kMargin);
    const Heightfield shore = -static_cast<float>(own.spacing) * signed_distance(crop(wet, window, own), 0.5F);
    lakes.push_back(
        {digest_of(level) >> 16, level, std::max(static_cast<float>(depths.x / depths.y), 0.01F), own, shore});
  }
  return lakes;
}

}  // namespace

void migrate_settings(const Json& recipe, Settings& settings) {
  const double version = version_of(recipe);
  if (version > kFormatVersion) {
    throw Error("it has format version " + to_text(version) + ", from a newer Upland; this one reads up to version " +
                std::to_string(kFormatVersion) + ". Update Upland to open it.");
  }
  Settings unsaid = version < 2 ? style_of_landform(settings) : Settings{};
  if (version < kFormatVersion) unsaid.emplace_back("generator", version < 2 ? 1.0 : 2.0);
  std::erase_if(unsaid, [&](const auto& own) { return last_value(settings, own.first) != nullptr; });
  settings.insert(settings.begin(), unsaid.begin(), unsaid.end());
}

void migrate_options(const Json& recipe, ByteView source, ReadOptions& options) {
  if (version_of(recipe) < 3 && (is_zip(source) || is_ascii_grid(source) || is_xyz(source))) options.is_lenient = true;
}

bool is_first_generator_result(const Json& json, const Recipe& recipe) {
  return version_of(json) < 3 && recipe->generator == 1;
}

Waters trace_waters(const Terrain& terrain, const Recipe& recipe) {
  constexpr int kFinestSide = 1025;
  // The share of the map that drained through the faintest river that it drew.
  const double wet_share = recipe->view.palette == "desert" ? 0.027 : 0.0036;
  const double extent = recipe.extent();
  const float sea = recipe.sea_level();
  const Window own = Window::centred(terrain.heights.size().at_most(kFinestSide), extent);
  const Window window = own.covering(own.spacing, 0);
  Heightfield ground =
      reproject(terrain.heights, Window::centred(terrain.heights.size(), extent), window, Interpolation::kBilinear);
  Waters waters;
  if (!terrain.water.empty()) {
    const Heightfield levels = reproject_nearest(terrain.water, Window::centred(terrain.water.size(), extent), window);
    waters.lakes = trace_lakes(ground, levels, window, sea);
    update_lanes(
        ground, [sea](F4 height, F4 level) { return level > sea ? max(height, level) : height; }, levels);
  }
  if (terrain.flow.empty() || std::min(window.size.width, window.size.height) < 3) return waters;

  const auto wet_area = static_cast<float>(wet_share * square(extent));
  Catchment catchment{.window = window,
                      .ground = ground,
                      .rain = Heightfield(window.size, static_cast<float>(square(window.spacing))),
                      .valley_area = std::max(wet_area, static_cast<float>(8.0 * square(window.spacing))),
                      .keeps_ground = true};
  Watershed watershed(std::move(ground));
  add_sea_outlets(catchment, watershed, sea);
  const Bounds outline = Bounds::of(own);
  for (int at = 0; at < window.size.count(); ++at) {
    if (lies_within(window.size, at, 1) || !watershed.is_open(at)) continue;
    watershed.add_outlet(at);
    catchment.mouths[at] = {.ending = Ending::kEdge,
                            .point = {std::clamp(window.x_of(at), outline.west, outline.east),
                                      std::clamp(window.y_of(at), outline.north, outline.south)}};
  }
  watershed.spread();
  waters.rivers =
      make_waters(catchment, watershed,
                  {.sea_level = sea, .wet_area = wet_area, .winding = 0.0F, .lakes = 0.0F, .basin_fill = 0.0F})
          .rivers;
  for (River& river : waters.rivers) level_in_lakes(river.points, waters.lakes);
  return waters;
}

}  // namespace upland
