#include "model/model_rivers.hpp"

#include "core/hash.hpp"
#include "kernels/drainage.hpp"
#include "land/river_valleys.hpp"

#include "model/base_constraints.hpp"
#include "water/channels.hpp"
#include "water/given_lakes.hpp"
#include "water/neighbours.hpp"

namespace upland {
namespace {

constexpr int kMostInflows = 2;
/// A river that comes in over the edge cuts through no more than this share of the relief.
constexpr float kHighestSill = 0.03F;

std::vector<int> samples_round_edge(Size size) {
  std::vector<int> ring;
  ring.reserve(2 * static_cast<std::size_t>(size.width + size.height));
  for (int x = 0; x < size.width - 1; ++x) ring.push_back(x);
  for (int y = 0; y < size.height - 1; ++y) ring.push_back(y * size.width + size.width - 1);
  for (int x = size.width - 1; x > 0; --x) ring.push_back((size.height - 1) * size.width + x);
  for (int y = size.height - 1; y > 0; --y) ring.push_back(y * size.width);
  return ring;
}

/// The place on the model's outline, or within it, that is nearest to a sample.
RiverPoint point_within(const Catchment& catchment, const Bounds& outline, int sample) {
  const Window& window = catchment.window;
  return {std::clamp(window.x_of(sample), outline.west, outline.east),
          std::clamp(window.y_of(sample), outline.north, outline.south), catchment.ground[sample]};
}

/// The places where a valley over `least_depth` deep opens onto the edge, each with its depth. The deepest is first.
/// Its walls are sought within `reach` samples.
std::vector<std::pair<float, int>> find_notches(const Heightfield& ground, const std::vector<int>& ring, int reach,
                                                float least_depth) {
  const auto count = static_cast<int>(ring.size());
  std::vector<std::pair<float, int>> notches;
  for (int i = 0; i < count; ++i) {
    const float own = ground[ring[i]];
    float lower_wall = INFINITY;
    for (const int side : {-1, 1}) {
      float wall = own;
      for (int step = 1; step <= reach; ++step) {
        const float height = ground[ring[(i + side * step + count) % count]];
        if (height < own) break;
        wall = std::max(wall, height);
      }
      lower_wall = std::min(lower_wall, wall);
    }
    if (lower_wall - own > least_depth) notches.emplace_back(lower_wall - own, ring[i]);
  }
  std::sort(notches.rbegin(), notches.rend());
  return notches;
}

/// Whether the way leads into a basin whose lake could stand higher than the way has been. It would drain backwards.
bool climbs_into_basin(const std::vector<int>& way, const Catchment& catchment, const Heightfield& spill) {
  float lowest = INFINITY;
  for (const int at : way) {
    if (catchment.basins[at] != 0 && spill[at] > lowest) return true;
    lowest = std::min(lowest, spill[at]);
  }
  return false;
}

/// The most that the way rises above any place that it has passed.
float highest_climb(const std::vector<int>& way, const Heightfield& ground) {
  float lowest = INFINITY;
  float climb = 0.0F;
  for (const int at : way) {
    lowest = std::min(lowest, ground[at]);
    climb = std::max(climb, ground[at] - lowest);
  }
  return climb;
}

void close_dry_hollows(Watershed& watershed, const Catchment& catchment) {
  for (int at = 0; at < catchment.basins.count(); ++at) {
    if (static_cast<Hollow>(catchment.basins[at]) == Hollow::kDry && watershed.is_open(at)) watershed.close(at);
  }
}

/// Brings a river in at each notch from which a gentle valley leads far into the model, and lays its way in
/// `watershed`.
void add_inflows(Catchment& catchment, Watershed& watershed, Heightfield ways, const Bounds& outline,
                 const Country& country) {
  const Heightfield& ground = catchment.ground;
  const Size size = ground.size();
  if (std::min(size.width, size.height) < 32) return;
  const std::vector<int> ring = samples_round_edge(size);
  std::vector<std::pair<float, int>> notches =
      find_notches(ground, ring, size.longer() / 4, 0.05F * country.dry.span());
  std::erase_if(notches, [&](const auto& notch) {
    const float level = ground[notch.second];
    return level <= country.sea_level || level >= mix(country.dry.low, country.dry.high, 0.5F);
  });
  if (notches.empty()) return;
  // Where would water go, if it could leave only by the sea or by the lowest place on the edge?
  Watershed inward(std::move(ways));
  const int lowest = least_by(ring, [&](int at) { return ground[at]; });
  for (const int at : ring) inward.close(at);
  for (const auto& [at, mouth] : catchment.mouths) {
    if (mouth.ending == Ending::kSea || at == lowest) inward.add_outlet(at);
  }
  close_dry_hollows(inward, catchment);
  inward.spread();
  const Heightfield spill = fill_hollows(ground, Heightfield(size, country.sea_level));
  const auto cell = static_cast<float>(catchment.window.spacing);
  for (const auto& [depth, notch] : notches) {
    std::vector<int> way = {std::clamp(notch / size.width, 2, size.height - 3) * size.width +
                            std::clamp(notch % size.width, 2, size.width - 3)};
    if (inward.next[way[0]] < 0) continue;
    while (inward.next[way.back()] != way.back()) way.push_back(inward.next[way.back()]);
    const auto steps = static_cast<int>(way.size());
    const int first_part = size.longer() / 8;
    const float level = ground[notch];
    if (steps < size.longer() / 2 || highest_climb(way, ground) > kHighestSill * country.dry.span() ||
        climbs_into_basin(way, catchment, spill) ||
        level - ground[way[first_part]] > 0.09F * cell * static_cast<float>(first_part) ||
        level - ground[way.back()] < 0.002F * cell * static_cast<float>(steps))
      continue;
    for (int i = steps - 2; i >= 0; --i) {
      if (watershed.is_open(way[i])) watershed.add_link(way[i], way[i + 1]);
    }
    RiverPoint point = point_within(catchment, outline, notch);
    // A small map is a smaller part of its river's basin.
    point.area = static_cast<float>(square(country.extent) * std::pow(18000.0 / std::max(country.extent, 500.0), 0.9)) *
                 std::min(2.5F * (depth * country.dry.inverse_span()), 0.8F);
    catchment.springs.push_back({way[0], feature_id(catchment.window, notch, 2), point});
    if (catchment.springs.size() == kMostInflows) return;
  }
}

/// Makes a valley of each deep hollow that drains over the edge, however small, so that the world leaves it a way on.
void mark_ravines(Catchment& catchment, const Watershed& watershed) {
  constexpr float kLeastDepth = 0.003F;  // As a share of the extent.
  const Heightfield& ground = catchment.ground;
  const Size size = ground.size();
  if (std::min(size.width, size.height) < 32) return;
  if (catchment.fixed.empty()) catchment.fixed = ByteGrid(size);
  const auto extent = static_cast<float>(catchment.window.spacing * size.longer());
  for (const auto& [depth, notch] :
       find_notches(ground, samples_round_edge(size), size.longer() / 24, kLeastDepth * extent)) {
    const int inner = std::clamp(notch / size.width, 3, size.height - 4) * size.width +
                      std::clamp(notch % size.width, 3, size.width - 4);
    int end = inner;
    for (int step = 0; step < 8 && watershed.next[end] >= 0; ++step) end = watershed.next[end];
    if (!lies_within(size, end, 1)) catchment.fixed[inner] = 1;
  }
}

/// Water that would have to climb far ends where it is: in a polder, or in a deep hollow. Unless that holds a lake,
/// what drains there makes no river.
void add_sinks(Catchment& catchment, Watershed& watershed, const SurveyedWater& survey, const Country& country) {
  constexpr float kDeepestDam = 30.0F;  // Metres, or a cell. A survey has such where it misses a gorge or a culvert.
  const Window& window = catchment.window;
  const Heightfield& ground = catchment.ground;
  const ByteGrid polders =
      survey.polders.empty()
          ? ByteGrid(window.size)
          : reproject_nearest(survey.polders, Window::centred(survey.polders.size(), country.extent), window);
  const Heightfield depths = fill_hollows(ground, Heightfield(window.size, country.sea_level)) - ground;
  ByteGrid is_seen(window.size);
  for (int start = 0; start < depths.count(); ++start) {
    if (polders[start] != 0 && ground[start] < country.sea_level) watershed.add_outlet(start);
    if (is_seen[start] != 0 || depths[start] < std::max(kDeepestDam, static_cast<float>(window.spacing))) continue;
    const std::vector<int> hollow = joined_to(start, window.size, [&](int at) { return depths[at] > 0.0F; });
    for (const int at : hollow) is_seen[at] = 1;
    const int bottom = least_by(hollow, [&](int at) { return ground[at]; });
    watershed.add_outlet(bottom);
    const glm::dvec2 place(window.x_of(bottom), window.y_of(bottom));
    if (const Lake* lake =
            find_where(survey.lakes, [&](const Lake& own) { return shore_distance(own, place) < window.spacing; }))
      catchment.mouths[bottom] = {Ending::kLake, lake->id, nullptr, {place.x, place.y, lake->level}};
  }
}

/// Leaves room for the beds over the lowest height.
void keep_above_floor(Waters& waters, const Recipe& recipe) {
  float widest = 0.0F;
  for (const River& river : waters.rivers) widest = std::max(widest, river.points.back().width);
  const Range limits = recipe.limits();
  const float lowest =
      recipe.sea_level() > limits.low ? limits.low : limits.low + std::min(river_depth(widest), 0.05F * limits.span());
  for (Lake& lake : waters.lakes) lake.level = std::max(lake.level, lowest);
  for (River& river : waters.rivers) {
    for (RiverPoint& point : river.points) point.level = std::max(point.level, lowest);
  }
}

}  // namespace

Waters find_model_waters(RiverGround ground, const Recipe& recipe, const Country& country, const Tableland& tableland) {
  const Window& window = ground.window;
  const Bounds outline = Bounds::of(Window::centred(recipe.size(), country.extent));
  const auto cell = static_cast<float>(window.spacing);
  Hydrology hydrology = country.hydrology;
  tableland.finish_bare(ground.heights, window);
  const Range bounds = recipe.bounds();
  if (hydrology.sea_level <= bounds.low) hydrology.sea_level = bounds.low - 10.0F * bounds.span();
  const bool is_survey = ground.survey != nullptr;
  Catchment catchment{.window = window,
                      .ground = std::move(ground.heights),
                      .rain = Heightfield(window.size, cell * cell),
                      .basins = std::move(ground.basins),
                      .valley_area = std::min(hydrology.wet_area, static_cast<float>(square(country.extent)) / 300.0F),
                      .pit_depth = is_survey ? INFINITY : 0.15F * cell,
                      .incision = 0.1F,
                      .lake_cells = static_cast<float>(std::clamp(900.0 / cell, 12.0, 24.0)),
                      .keeps_ground = is_survey,
                      .keeps_coast = ground.keeps_coast};
  if (is_survey) {
    catchment.lakes = ground.survey->lakes;
    for (const LakeSample& sample :
         lake_samples({std::make_shared<const Waters>(Waters{{}, catchment.lakes})}, window)) {
      if (sample.shore < 0.0F) catchment.ground[sample.index] = sample.level;
    }
  }
  if (ground.drawn_lakes != nullptr)
    append(catchment.lakes, fill_to_brim(*ground.drawn_lakes, catchment.ground, window, lowest_lake_level(country)));
  if (!ground.rain.empty()) catchment.rain *= ground.rain;
  Heightfield ways = is_survey ? catchment.ground : roughened(catchment.ground, window, derive_seed(hydrology.seed, 7));
  if (!ground.protection.empty()) {
    // Water goes round protected ground, if it can.
    const Heightfield protection = resize(ground.protection, window.size, Interpolation::kBilinear);
    update_lanes(
        ways, [&](F4 height, F4 share) { return height + share * country.dry.span(); }, protection);
    update_lanes(
        catchment.rain, [](F4 rain, F4 share) { return share > 0.1F ? F4{} : rain; }, protection);
  }
  Watershed watershed(ways);
  if (is_survey) add_sinks(catchment, watershed, *ground.survey, country);
  add_sea_outlets(catchment, watershed, hydrology.sea_level);
  for (const int at : samples_round_edge(window.size)) {
    if (!watershed.is_open(at)) continue;
    watershed.add_outlet(at);
    catchment.mouths[at].ending = Ending::kEdge;
  }
  close_dry_hollows(watershed, catchment);
  if (std::isfinite(hydrology.wet_area) && country.style.sand <= 0.0F && !is_survey)
    add_inflows(catchment, watershed, std::move(ways), outline, country);
  watershed.spread();
  if (country.style.sand <= 0.0F) mark_ravines(catchment, watershed);
  for (auto& [at, mouth] : catchment.mouths) {
    const RiverPoint within = point_within(catchment, outline, at);
    std::tie(mouth.point.x, mouth.point.y) = std::pair(within.x, within.y);
  }
  Waters waters = make_waters(catchment, watershed, hydrology);
  if (!is_survey) keep_above_floor(waters, recipe);
  return waters;
}

void cut_waters(Heightfield& heights, const Waters& waters, const Recipe& recipe, const CutOptions& options) {
  const WaterSet set = {std::shared_ptr<const Waters>(std::shared_ptr<void>(), &waters)};
  const Window whole = Window::centred(heights.size(), recipe.extent());
  const Country country = read_country(recipe);
  for (int side = 65; options.refit > 0.0F && side <= std::min(heights.size().longer(), 1025); side = 2 * side - 1) {
    const Window coarse = Window::centred(heights.size().with_longer(side), recipe.extent());
    const Heightfield before = resize(heights, coarse.size);
    Rung rung = Rung::bare(coarse, before);
    const RiverValleys valleys(set, coarse, country, Tableland({}));
    valleys.shift(rung);
    valleys.trim(rung);
    update_lanes(
        heights, [refit = options.refit](F4 own, F4 change) { return own + refit * change; },
        resize(rung.heights() - before, heights.size()));
  }
  constexpr int kPiece = 260;
  for (const Window& part : whole.pieces({kPiece, kPiece})) {
    const Heightfield before = crop(heights, whole, part);
    Heightfield piece = before;
    cut_channels(piece, part, set, recipe.sea_level());
    update_lanes(
        piece, [most = options.most_change](F4 cut, F4 own) { return min(max(cut, own - most), own + most); }, before);
    update_lanes(piece, Stretch{.limits = recipe.limits()});
    paste(heights, whole, piece, part);
  }
}

}  // namespace upland
