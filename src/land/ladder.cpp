#include "land/ladder.hpp"

#include "kernels/resample.hpp"
#include "land/climb.hpp"
#include "land/drift.hpp"
#include "land/enlarge.hpp"
#include "land/region.hpp"
#include "land/river_valleys.hpp"
#include "land/shore.hpp"

namespace upland {
namespace {

/// Neighbouring blocks fade into each other over this many cells to either side of their border.
constexpr int kFade = 4;
/// The cells outside a block's border that it is made with.
constexpr int kMargin = 12;
/// The rung on which a bay is some ten samples wide.
constexpr int kBayRung = 6;
constexpr int kFirstFineRung = 10;

}  // namespace

struct Ladder::Cuts {
  std::int64_t origin, cells;
  std::int64_t first = INT64_MIN / 4, last = INT64_MAX / 4;  // The outermost blocks.
  std::int64_t finish = 0;                                   // Where the last one ends.

  [[nodiscard]] std::int64_t block_at(std::int64_t index) const {
    return std::clamp(floor_divide(index - origin, cells), first, last);
  }
  [[nodiscard]] std::int64_t start(std::int64_t block) const { return origin + block * cells; }
  [[nodiscard]] std::int64_t end(std::int64_t block) const { return block == last ? finish : start(block + 1); }

  /// The block's share of each of `count` samples from `from` on.
  [[nodiscard]] std::vector<float> shares(std::int64_t block, std::int64_t from, int count) const {
    const auto past = [](std::int64_t offset) { return smoothstep(-kFade, kFade, static_cast<float>(offset)); };
    std::vector<float> found(count);
    for (int i = 0; i < count; ++i)
      found[i] = (block == first ? 1.0F : past(from + i - start(block))) -
                 (block == last ? 0.0F : past(from + i - end(block)));
    return found;
  }
};

Ladder::Cuts Ladder::cuts(int rung, bool down) const {
  // Without an outline, blocks are centred on the corners of the view's tiles, so that a tile needs four and not nine.
  if (!plan_.outline) return {-plan_.block_cells / 2, plan_.block_cells};
  const Window all = plan_.outline->covering(spacing(rung), 0);
  const std::int64_t origin = down ? all.top : all.left;
  const int cells = (down ? all.size.height : all.size.width) - 1;
  const int side =
      plan_.fine_block_cells > 0 && rung > plan_.last_guided_rung ? plan_.fine_block_cells : plan_.block_cells;
  return {origin, side, 0, std::max((cells + side / 2) / side - 1, 0), origin + cells};
}

int Ladder::rung_for(double spacing) const {
  return static_cast<int>(std::ceil(std::log2(country_.extent / spacing) - 0.3));
}

Rung Ladder::land(int rung, const Window& window) {
  if (rung < plan_.first_rung) return Rung::bare(window, guide_.heights(window));
  const Cuts across = cuts(rung, false);
  const Cuts down = cuts(rung, true);
  const auto [width, height] = window.size;
  auto& blocks = rung < kFirstFineRung ? coarse_blocks_ : fine_blocks_;
  Rung quilt{window, Heightfield(window.size), Heightfield(window.size), Heightfield(window.size)};
  for (auto y = down.block_at(window.top - kFade + 1); y <= down.block_at(window.top + height + kFade - 2); ++y) {
    for (auto x = across.block_at(window.left - kFade + 1); x <= across.block_at(window.left + width + kFade - 2);
         ++x) {
      const auto block = blocks.get({rung, x, y}, [&] {
        const Size size = {static_cast<int>(across.end(x) - across.start(x)) + 1,
                           static_cast<int>(down.end(y) - down.start(y)) + 1};
        return make_block(rung, Window{size, window.spacing, across.start(x), down.start(y)}.grown(kMargin));
      });
      const Window& own = block->window;
      const std::int64_t left = std::max(window.left, own.left);
      const std::int64_t top = std::max(window.top, own.top);
      const auto columns = static_cast<int>(std::min(window.left + width, own.left + own.size.width) - left);
      const auto rows = static_cast<int>(std::min(window.top + height, own.top + own.size.height) - top);
      const std::vector<float> column_shares = across.shares(x, left, columns);
      const std::vector<float> row_shares = down.shares(y, top, rows);
      for (int row = 0; row < rows; ++row) {
        if (row_shares[row] == 0.0F) continue;
        for (const auto field : {&Rung::rock, &Rung::fill, &Rung::area}) {
          float* sums = &(quilt.*field)(static_cast<int>(left - window.left), static_cast<int>(top - window.top) + row);
          update_run(
              sums, columns,
              [row_share = row_shares[row]](F4 sum, F4 value, F4 share) { return sum + value * (share * row_share); },
              &((*block).*field)(static_cast<int>(left - own.left), static_cast<int>(top - own.top) + row),
              column_shares.data());
        }
      }
    }
  }
  return quilt;
}

void Ladder::weather_regions(Rung& block, const Rung& before, const Ground& ground, const WaterSet& waters) const {
  const Window& whole = block.window;
  visit_regions(country_, whole, [&](const Region& region, std::size_t) {
    const Bounds bounds = Bounds::of(region.window);
    const Window part = bounds.grown(kFade * whole.spacing).part_of(whole);
    if (region.is_bare || bounds.longer() < kMargin * whole.spacing ||
        std::min(part.size.width, part.size.height) < 2 * kFade)
      return;
    const auto cut = [&](const Heightfield& field) { return field.empty() ? field : crop(field, whole, part); };
    const RiverValleys valleys(waters, part, region.country, tableland_);
    Rung own{part, cut(before.rock), cut(before.fill), cut(before.area), before.is_fine};
    weather(own, {cut(ground.water), cut(ground.hardness), cut(ground.exposure), ground.silting, &valleys},
            region.country);
    const Heightfield shares = region.shares_on(part);
    for (const auto field : {&Rung::rock, &Rung::fill, &Rung::area}) {
      Heightfield blended = cut(block.*field);
      blend_in(blended, own.*field, shares);
      paste(block.*field, whole, blended, part);
    }
  });
}

Rung Ladder::make_block(int rung, const Window& window) {
  // First, for finding them may take coarser rungs, and make room for those in the cache.
  const WaterSet waters = guide_.dictates(window) ? WaterSet{} : guide_.waters(window);
  const RiverValleys valleys(waters, window, country_, tableland_);
  const Country country = drifted(country_, window);
  const Window below = window.covering(spacing(rung - 1), 2);
  Rung block = rung == plan_.first_rung ? Rung::bare(window, guide_.heights(window))
                                        : enlarge(land(rung - 1, below), window, country);
  Ground ground = guide_.ground(window);
  const bool is_dictated = guide_.dictates(window);
  if (!is_dictated) {
    if (rung > plan_.first_rung && rung <= plan_.last_guided_rung) {
      block.raise_rock(map_lanes([](F4 fine, F4 coarse) { return fine - coarse; }, guide_.heights(window),
                                 reproject(guide_.heights(below), below, window)));
    } else if (rung > plan_.last_guided_rung) {
      if (const Heightfield forms = guide_.finer_forms(window, below); !forms.empty()) block.raise(forms);
    }
    if (plan_.shapes_coast && has_shore(block, country_)) {
      const Window bays = window.covering(spacing(kBayRung), kWaveReach);
      ground.exposure =
          reproject(wave_exposure(guide_.coast(bays), bays, country_), bays, window, Interpolation::kBSpline);
    }
    valleys.shift(block);
    valleys.trim(block);
    valleys.mark_outlets(ground.water);
    valleys.mark_areas(block, false);
    ground.valleys = &valleys;
    const Rung before = country_.regions ? block : Rung{};
    weather(block, ground, country);
    weather_regions(block, before, ground, waters);
    valleys.mark_areas(block, true);
  }
  guide_.settle(block, ground);
  if (is_dictated) trace_water(block, ground, country_);
  return block;
}

}  // namespace upland
