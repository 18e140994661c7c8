#include "model/edited_constraints.hpp"

#include "kernels/areas.hpp"
#include "kernels/drainage.hpp"
#include "kernels/filters.hpp"

#include "land/region.hpp"
#include "model/frozen_land.hpp"
#include "model/model_rivers.hpp"
#include "water/neighbours.hpp"

namespace upland {
namespace {

constexpr int kBorder = 12;
constexpr float kNoPool = -INFINITY;
/// A smaller river is turned aside by a hollow, and does not fill it. It counts the areas that make a brook.
constexpr float kLargeRiver = 8.0F;
/// An edit that moves the ground by this share of its relief has it eroded wholly anew.
constexpr float kTelling = 0.015F;

/// A frozen river keeps its course over ground that has moved by less than this share of a cell.
constexpr float kMovesRiver = 0.03F;
/// About how far the land is drawn towards protected ground, as a share of the extent.
constexpr double kProtectedSurround = 0.012;

}  // namespace

EditedConstraints::EditedConstraints(NaturalLand& natural, const Country& country, const Surface& surface,
                                     ModelEdits edits)
    : natural_(natural),
      country_(country),
      surface_(surface),
      edits_(std::move(edits)),
      land_(natural.ladder.land(kGuideRung,
                                natural.asked.outline().covering(natural.ladder.spacing(kGuideRung), kBorder))),
      land_heights_(land_.heights()),
      reshaper_(
          edits_.input.recipe(), edits_.input.edits, country,
          [this](const Window& window) { return reproject(land_heights_, land_.window, window); }, false),
      basins_(natural.asked.basin_levels(reproject(
          land_heights_, land_.window, Window::centred(natural.guide->size().at_most(kCoarseSide), country.extent)))),
      hardness_(natural.asked.typed_hardness(edits_.types, natural.recipe)),
      has_painted_types_(edits_.types != natural.base->types) {
  find_hollows();
}

const EditedConstraints::Level& EditedConstraints::level(int rung) {
  if (const auto found = levels_.find(rung); found != levels_.end()) return found->second;
  const Window window = natural_.asked.outline().covering(natural_.ladder.spacing(rung), kBorder);
  Level made{window, rung == kGuideRung ? land_heights_ : reproject(land_heights_, land_.window, window)};
  Heightfield regional(window.size);
  visit_regions(country_, window, [&](const Region& region, std::size_t) {
    if (!region.is_bare && Shaping::shows(0.25 * Bounds::of(region.window).longer(), window.spacing, country_.extent))
      regional = max(regional, region.shares_on(window));
  });
  const float telling = kTelling * natural_.recipe.bounds().span();
  // Under a large edit, what the land had of its own on this rung is mostly buried.
  made.buried = made.natural;
  // Sand lies only on gentle ground, so a region of dunes is worn down first.
  Heightfield sandy = country_.style.sand > 0.0F ? Heightfield{} : surface_.sandiness(window);
  if (sandy.empty()) sandy = Heightfield(window.size);
  if (rung == kFirstRung) blend_in(made.buried, blur(made.natural, 2.5F), soften(sandy, 0.7F));
  if (rung > kFirstRung) {
    const Level& below = level(rung - 1);
    update_lanes(
        made.buried,
        [&](F4 own, F4 broad, F4 lost, F4 by, F4 region, F4 sand) {
          return own + lost - max(0.8F * max(smoothstep(0.0F, 5.0F * telling, by), region), sand) * (own - broad);
        },
        reproject(below.natural, below.window, window), reproject(below.buried - below.natural, below.window, window),
        reproject(below.moved, below.window, window), regional, sandy);
  }
  Reshaper::Change change = reshaper_.change(made.buried, window);
  made.moved = soften(abs(change.finished), 1.0F);
  // Erosion takes hold by degrees, or it would leave a step round an edit's foot. Under the sea none would show.
  const float whole = std::max(telling, 1.2F * static_cast<float>(window.spacing));
  made.shares = max(map_lanes(
                        [&](F4 by, F4 firm, F4 ground) {
                          const F4 share = ground < country_.sea_level ? smoothstep(0.03F * telling, telling, by)
                                                                       : smoothstep(0.03F * telling, whole, by);
                          return share * (1.0F - firm);
                        },
                        made.moved, change.hints.firmness, made.natural),
                    regional);
  const Heightfield before = reshaper_.finished(made.buried, window);
  const Heightfield plain = before + change.finished;
  Heightfield detailed = plain;
  edits_.add_detail(before, detailed, window);
  made.asked = made.buried + (change.ladder + (detailed - plain));
  made.floors = std::move(change.hints.floors);
  // The limits give way only where an edit crosses the shore, or rises towards the summit.
  const Heightfield passes =
      map_lanes([sea = country_.sea_level, high = mix(country_.dry.low, country_.dry.high, 0.5F)](
                    F4 then, F4 now) { return (((then > sea) != (now > sea)) | (now > high)) ? splat(1.0F) : F4{}; },
                before, plain);
  made.freed = max(map_lanes(
                       [telling](F4 by, F4 near) {
                         return smoothstep(0.03F * telling, 0.3F * telling, by) * smoothstep(0.0F, 0.05F, near);
                       },
                       made.moved, soften(passes, 1.5F)),
                   rung == kGuideRung ? reshaper_.shaping().small_edits(window) : Heightfield(window.size));
  if (!edits_.protection.empty()) protect(made);
  return levels_[rung] = std::move(made);
}

/// Protected ground is held. The land around it is drawn towards it and eroded anew, so that the two meet.
void EditedConstraints::protect(Level& level) const {
  const Window& window = level.window;
  const auto over_model = [&](const Heightfield& field) {
    return reproject(field, Window::centred(field.size(), country_.extent), window, Interpolation::kBilinear);
  };
  const Heightfield protection = over_model(edits_.protection);
  Heightfield kept = over_model(edits_.kept);
  surface_.tableland().unfinish(kept, window);
  const float sigma = std::max(static_cast<float>(kProtectedSurround * country_.extent / window.spacing), 0.5F);
  const Heightfield near = blur(protection, sigma);
  const Heightfield surround = map_lanes([](F4 share) { return smoothstep(0.02F, 0.4F, share); }, near);
  update_lanes(
      level.asked, [](F4 own, F4 lack, F4 weight, F4 share) { return own + share * lack / (weight + 1e-4F); },
      blur((kept - level.asked) * protection, sigma), near, surround);
  blend_in(level.asked, kept, protection);
  update_lanes(
      level.shares, [](F4 own, F4 share, F4 held) { return max(own, share) * (1.0F - held); }, surround, protection);
}

const EditedConstraints::Level& EditedConstraints::level_for(const Window& window) {
  return level(std::clamp(natural_.ladder.rung_for(window.spacing), kFirstRung, kGuideRung));
}

/// Erosion would silt up a hollow that an edit has dug, or breach it. So each is made a place where streams end.
void EditedConstraints::find_hollows() {
  const Level& fine = level(kGuideRung);
  const Window& window = fine.window;
  pools_ = Heightfield(window.size, kNoPool);
  hollows_ = ByteGrid(window.size);
  const Heightfield sea(window.size, country_.sea_level);
  const Heightfield depths = fill_hollows(fine.asked, sea) - fine.asked;
  const Heightfield old_depths = fill_hollows(fine.natural, sea) - fine.natural;
  ByteGrid is_wet(window.size);
  for (const River& river : natural_.waters.rivers) {
    for (const RiverPoint& point : river.points) {
      const Window part = Bounds::around(point.x, point.y, 0.7 * window.spacing).part_of(window);
      if (point.area > kLargeRiver * country_.hydrology.wet_area) paste(is_wet, window, ByteGrid(part.size, 1), part);
    }
  }
  const float span = natural_.recipe.bounds().span();
  ByteGrid is_seen(window.size);
  for (int start = 0; start < depths.count(); ++start) {
    const bool is_new = depths[start] - old_depths[start] > 0.5F * kTelling * span ||
                        (depths[start] > 0.0F && fine.floors[start] > 0.0F);
    if (is_seen[start] != 0 || !is_new) continue;
    const std::vector<int> hollow = joined_to(start, window.size, [&](int at) { return depths[at] > 0.0F; });
    const int bottom = least_by(hollow, [&](int at) { return -depths[at]; });
    const bool has_floor = any_of(hollow, [&](int at) { return fine.floors[at] > 0.0F; });
    const bool is_dug = has_floor || 2 * count_where(hollow, [&](int at) {
                                       return fine.natural[at] - fine.asked[at] > 0.4F * depths[at];
                                     }) > std::ssize(hollow);
    const bool is_crossed = any_of(hollow, [&](int at) {
      return is_wet[at] != 0 && fine.asked[at] + depths[at] < fine.natural[at] + kTelling * span;
    });
    const bool is_basin =
        !has_floor && depths[bottom] > 0.07F * span && hollow.size() >= 30 && country_.hydrology.basin_fill > 0.0F;
    const Hollow kind = is_dug && is_crossed ? Hollow::kBrimming
                        : is_basin           ? Hollow::kBasin
                        : is_dug             ? Hollow::kDry
                                             : Hollow::kNone;
    const float filled = kind == Hollow::kBrimming ? 0.9F
                         : kind == Hollow::kBasin  ? country_.hydrology.basin_fill
                                                   : 0.15F;
    for (const int at : hollow) {
      is_seen[at] = 1;
      hollows_[at] = static_cast<std::uint8_t>(kind);
      if (kind != Hollow::kNone) pools_[at] = fine.asked[bottom] + filled * depths[bottom];
    }
  }
}

Heightfield EditedConstraints::heights(const Window& window) {
  const Level& own = level_for(window);
  return reproject(own.asked, own.window, window);
}

Heightfield EditedConstraints::change(const Window& window) {
  const Level& own = level_for(window);
  return reproject(own.asked - own.natural, own.window, window, Interpolation::kBilinear);
}

Heightfield EditedConstraints::coast(const Window& window) { return natural_.asked.coast(window) + change(window); }

Ground EditedConstraints::ground(const Window& window) {
  // Painted types and small hollows would upset a coarse rung far and wide.
  const bool is_fine = window.spacing <= land_.window.spacing;
  Ground ground = natural_.asked.ground(window, basins_, is_fine ? hardness_ : natural_.asked.hardness());
  const Level& own = level_for(window);
  if (min_max(pools_near(window)).high == kNoPool) return ground;
  update_lanes(
      ground.water,
      [&](F4 natural, F4 pool, F4 share) {
        return ((pool > kNoPool) & (share > (is_fine ? -1.0F : 0.0F))) ? pool : natural;
      },
      reproject_nearest(pools_, land_.window, window), reproject_nearest(own.shares, own.window, window));
  return ground;
}

Heightfield EditedConstraints::pools_near(const Window& window) const {
  return crop(pools_, land_.window, window.covering(land_.window.spacing, 1));
}

std::uint64_t EditedConstraints::digest(const Window& window) {
  std::uint64_t sum = reshaper_.digest(window);
  const auto add = [&](const Heightfield& field) { sum = digest_of(sum, upland::as_bytes(field.samples())); };
  const Window near = window.covering(land_.window.spacing, 3);
  if (const Heightfield pools = pools_near(window); min_max(pools).high > kNoPool) add(pools);
  if (has_painted_types_ && !hardness_.empty()) {
    add(reproject_nearest(
        hardness_, Window::centred(hardness_.size(), country_.extent),
        window.covering(0.5 * land_.window.spacing, 2 + 2 * (1 << kGuideRung) / hardness_.size().longer())));
  }
  const Level& own = level(kGuideRung);
  if (const Heightfield freed = crop(own.freed, own.window, near); min_max(freed).high > 0.0F) add(freed);
  if (natural_.asked.is_held(window)) {
    for (const auto field : {&Level::shares, &Level::asked}) add(crop(own.*field, own.window, near));
  }
  return sum;
}

WaterSet EditedConstraints::waters(const Window& window) {
  return waters_ && window.spacing < waters_spacing_ ? WaterSet{waters_} : WaterSet{};
}

Heightfield EditedConstraints::finer_forms(const Window& window, const Window& below) {
  return reshaper_.finer_forms(window, below);
}

Heightfield EditedConstraints::eroded_anew(const Window& window) {
  const Level& own = level_for(window);
  return reproject(own.shares, own.window, window, Interpolation::kBilinear);
}

std::vector<Hold> EditedConstraints::holds(const Window& window) {
  const Level& own = level_for(window);
  const auto unedited = [&] { return map_lanes([](F4 share) { return 1.0F - share; }, eroded_anew(window)); };
  if (window.spacing > land_.window.spacing) {
    Hold guide{Rung::bare(window, heights(window)), unedited()};
    guide.land.area = {};
    return {std::move(guide)};
  }
  if (window.spacing == land_.window.spacing) {
    const auto part = [&](const Heightfield& field) { return crop(field, land_.window, window); };
    Hold natural{{window, part(land_.rock), part(land_.fill), part(land_.area)}, unedited()};
    natural.land.raise(part(own.asked - own.natural));
    return {std::move(natural)};
  }
  std::vector<Hold> given = natural_.asked.holds(window);
  for (Hold& hold : given) {
    hold.land.raise(change(window));
    hold.shares = unedited();
  }
  return given;
}

Limits EditedConstraints::limits(const Window& window) {
  Limits limits = natural_.asked.limits(window);
  const Level& own = level_for(window);
  limits.freed = reproject(own.freed, own.window, window, Interpolation::kBilinear);
  return limits;
}

LadderPlan EditedConstraints::plan() const {
  LadderPlan plan = natural_.asked.plan();
  plan.first_rung = kFirstRung;
  plan.last_guided_rung = kGuideRung;
  plan.fit.reset();  // The natural land has had it.
  // On a blank sheet, all the land there is has been drawn.
  const std::string& shape = natural_.recipe->base.shape;
  plan.levels_ground = plan.levels_ground && (shape == "flat" || shape == "sea");
  return plan;
}

const Waters& EditedConstraints::find_waters(Ladder& ladder) {
  RiverGround ground = natural_.asked.river_ground(ladder);
  const Window window = ground.window;
  const ByteGrid hollows = reproject_nearest(hollows_, land_.window, window);
  for (int i = 0; i < hollows.count(); ++i) ground.basins[i] = hollows[i] != 0 ? hollows[i] : ground.basins[i];
  const Level& own = level(kGuideRung);
  const Heightfield shares = reproject_nearest(own.shares, own.window, window);
  ground.protection = edits_.protection;
  if (natural_.asked.is_level()) ground.rain = shares;
  Waters found = find_model_waters(ground, natural_.recipe, country_, surface_.tableland());
  if (natural_.frozen) {
    const auto is_moved = [least = kMovesRiver * static_cast<float>(window.spacing)](float by) {
      return std::abs(by) > least;
    };
    const ByteGrid moved = mask_where(ground.heights - crop(land_heights_, land_.window, window), is_moved);
    found = adapt_frozen_waters(
        natural_.waters, found,
        {window, Bounds::of(natural_.asked.outline()), ground.heights, closed(moved, 2.0F), country_.sea_level});
  } else {
    keep_courses(found, natural_.waters, shares, window);
  }
  waters_ = std::make_shared<const Waters>(std::move(found));
  waters_spacing_ = window.spacing;
  return *waters_;
}

}  // namespace upland
