#include "land/ladder.hpp"

#include "kernels/resample.hpp"
#include "land/drift.hpp"
#include "land/processes.hpp"
#include "land/region.hpp"
#include "land/river_valleys.hpp"

namespace upland {
namespace {

/// The rung on which a bay is some ten samples wide.
constexpr int kBayRung = 6;
constexpr int kFirstFineRung = 10;

/// The part of a fine block that is not well out to sea. Weather would leave no mark on the rest.
Window part_ashore(const Rung& block, const Country& country) {
  constexpr int kSpare = 14;
  const Window& window = block.window;
  if (!block.is_fine) return window;
  const auto [width, height] = window.size;
  const F4 shallows = splat(country.sea_level - std::min(0.5F * block.cell(), 0.01F * country.dry.span()));
  Bounds found;
  for (int y = 0; y < height; y += 2) {
    const auto is_shallow = [&](int x) {
      return any(max(load(&block.rock(x, y)), load(&block.fill(x, y))) > shallows);
    };
    int first = 0;
    int last = (width - kLanes) & -kLanes;
    while (first <= last && !is_shallow(first)) first += kLanes;
    while (first < last && !is_shallow(last)) last -= kLanes;
    if (first <= last) found = found.with({window.x(first), window.y(y), window.x(last + kLanes), window.y(y)});
  }
  if (found.west > found.east) return {};
  return found.grown(kSpare * window.spacing).part_of(window);
}

/// 1, easing to 0 at each edge of `part` that is not one of `whole`'s.
Heightfield inner_shares(const Window& part, const Window& whole) {
  const auto along = [](std::int64_t start, int count, std::int64_t whole_start, int whole_count) {
    return generate({count, 1}, [&](int i, int) {
      const int in = std::min(start == whole_start ? count : i,
                              start + count == whole_start + whole_count ? count : count - 1 - i);
      return smoothstep(0.0F, 2.0F * Quilt::kFade, static_cast<float>(in));
    });
  };
  const Heightfield across = along(part.left, part.size.width, whole.left, whole.size.width);
  const Heightfield down = along(part.top, part.size.height, whole.top, whole.size.height);
  Heightfield shares = Heightfield::unfilled(part.size);
  for (int y = 0; y < part.size.height; ++y)
    transform_lanes(
        shares.row(y), part.size.width, [row = down[y]](F4 column) { return row * column; }, across.data());
  return shares;
}

}  // namespace

int Ladder::rung_for(double spacing) const {
  return static_cast<int>(std::ceil(std::log2(country_.extent / spacing) - 0.3));
}

Rung Ladder::land(int rung, const Window& window) {
  if (rung < plan_.first_rung) return Rung::bare(window, constraints_.heights(window));
  const Quilt quilt(rung, country_.extent, plan_.block_cells, plan_.outline);
  auto& blocks = rung < kFirstFineRung ? coarse_blocks_ : fine_blocks_;
  Rung sum{window, Heightfield(window.size), Heightfield(window.size), Heightfield(window.size)};
  for (const BlockKey key : quilt.blocks_on(window))
    quilt.add(sum, key, *blocks.get(key, [&] { return make_block(rung, quilt.window_of(key)); }));
  return sum;
}

std::pair<Heightfield, Window> Ladder::exposure(const Window& window) {
  if (!plan_.outline || !is_fine_rung(country_, window)) {
    const Window bays = window.covering(spacing(kBayRung), kWaveReach);
    return {wave_exposure(constraints_.coast(bays), bays, country_), bays};
  }
  const Window all = plan_.outline->covering(spacing(kBayRung), kWaveReach + 4);
  if (outline_exposure_.empty()) outline_exposure_ = wave_exposure(constraints_.coast(all), all, country_);
  const Window bays = window.covering(all.spacing, 2);
  return {crop(outline_exposure_, all, bays), bays};
}

void Ladder::weather_part(Rung& block, const Rung& before, const Window& part, const Heightfield& shares,
                          const Ground& ground, const WaterSet& waters, const Country& country) const {
  const Window& whole = block.window;
  const auto cut = [&](const Heightfield& field) { return field.empty() ? field : crop(field, whole, part); };
  const RiverValleys valleys(waters, part, country, surface_.tableland());
  Rung own{part, cut(before.rock), cut(before.fill), cut(before.area), before.is_fine};
  weather(own, {cut(ground.water), cut(ground.hardness), cut(ground.exposure), ground.silting, &valleys}, country);
  for (const auto field : {&Rung::rock, &Rung::fill, &Rung::area}) {
    Heightfield blended = cut(block.*field);
    blend_in(blended, own.*field, shares);
    paste(block.*field, whole, blended, part);
  }
}

void Ladder::weather_regions(Rung& block, const Rung& before, const Ground& ground, const WaterSet& waters) const {
  const Window& whole = block.window;
  visit_regions(country_, whole, [&](const Region& region, std::size_t) {
    const Bounds bounds = Bounds::of(region.window);
    const Window part = bounds.grown(Quilt::kFade * whole.spacing).part_of(whole);
    if (region.is_bare || bounds.longer() < Quilt::kMargin * whole.spacing ||
        std::min(part.size.width, part.size.height) < 2 * Quilt::kFade)
      return;
    weather_part(block, before, part, region.shares_on(part), ground, waters, region.country);
  });
}

Rung Ladder::make_block(int rung, const Window& window) {
  if (rung == plan_.first_rung) return constrained(rung, Rung::bare(window, constraints_.heights(window)), nullptr);
  return climb(rung, window, land(rung - 1, window_below(window)));
}

Rung Ladder::climb(int rung, const Window& window, const Rung& below, bool* had_shore) {
  return constrained(rung, enlarge(below, window, drifted(country_, window)), had_shore);
}

void Ladder::erode(int rung, Rung& block, Ground& ground, const WaterSet& waters, const RiverValleys& valleys,
                   bool* had_shore) {
  const Window window = block.window;
  const Window below = window_below(window);
  if (rung > plan_.first_rung && rung <= plan_.last_guided_rung) {
    block.raise_rock(constraints_.heights(window) - reproject(constraints_.heights(below), below, window));
  } else if (rung > plan_.last_guided_rung) {
    if (const Heightfield forms = constraints_.finer_forms(window, below); !forms.empty()) block.raise(forms);
  }
  if (plan_.shapes_coast && has_shore(block, country_)) {
    const auto [exposed, bays] = exposure(window);
    ground.exposure = reproject(exposed, bays, window, Interpolation::kBSpline);
    if (had_shore != nullptr) *had_shore = true;
  }
  valleys.shift(block);
  valleys.trim(block);
  valleys.mark_outlets(ground.water);
  valleys.mark_areas(block, false);
  ground.valleys = &valleys;

  const Rung before = country_.regions ? block : Rung{};
  const Country country = drifted(country_, window);
  const Window ashore = part_ashore(block, country_);
  if (5 * ashore.size.count() > 4 * window.size.count())
    weather(block, ground, country);
  else if (ashore.size.count() > 0)
    weather_part(block, block, ashore, inner_shares(ashore, window), ground, waters, country);
  weather_regions(block, before, ground, waters);
  valleys.mark_areas(block, true);
}

Rung Ladder::constrained(int rung, Rung block, bool* had_shore) {
  const Window window = block.window;
  const std::vector<Hold> holds = constraints_.holds(window);
  Ground ground = constraints_.ground(window);
  if (!holds.empty() && holds.back().is_whole()) {
    obey(block, holds.back(), ground, country_, surface_);
    if (holds.back().land.area.empty()) trace_water(block, ground, country_);
    return block;
  }

  const WaterSet waters = constraints_.waters(window);
  const RiverValleys valleys(waters, window, country_, surface_.tableland());
  erode(rung, block, ground, waters, valleys, had_shore);
  const bool is_last_guided = rung == plan_.last_guided_rung;
  if (rung <= plan_.last_guided_rung && plan_.fit) fit_heights(block, *plan_.outline, *plan_.fit, surface_, country_);
  obey(block, constraints_.limits(window), country_);
  for (const Hold& hold : holds) obey(block, hold, ground, country_, surface_);
  if (is_last_guided && plan_.levels_ground) widen_level_ground(block, *plan_.outline, ground, surface_, country_);
  if (rung <= plan_.last_guided_rung && plan_.wraps) wrap(block, *plan_.outline);
  return block;
}

}  // namespace upland
