#include "scene/selection.hpp"

#include "assets/daylight.hpp"

#include "core/order.hpp"

namespace upland {
namespace {

constexpr double kSlack = 1.25;
constexpr double kLookAheadSeconds = 1.5;
constexpr double kFadeSeconds = 0.35;

/// A hair less than half of the block's width and depth.
glm::dvec2 half_of(const Window& block) { return -glm::dvec2(block.origin_x, block.origin_y) * (1.0 - 1e-9); }

class Selector {
 public:
  Selector(TileCache& cache, const Tiling& tiling, const Camera& camera, const SelectionOptions& options)
      : cache_(cache),
        tiling_(tiling),
        options_(options),
        camera_(camera),
        eye_(camera.eye),
        frustum_(camera, options.picture),
        focal_(camera.pixels_per_radian(options.picture)) {}

  Selection run() {
    cache_.begin_frame();
    for (const TileKey key : tiling_.roots(eye_)) {
      const int slot = cache_.find(key);
      if (slot >= 0)
        visit_tile(slot, slot, options_.culling ? Frustum::Overlap::kPartly : Frustum::Overlap::kInside);
      else
        want(key, 0.0, true);
    }
    split_into_patches(selection_, std::move(parts_), cache_, tiling_, camera_, options_);
    put_in_order(wishes_);
    // Asking for more than there is room for would only evict what is in use.
    int room = cache_.capacity() * 9 / 10 - used_;
    for (const Wish& wish : wishes_) {
      if (cache_.find(wish.key) < 0 && wish.key.level < tiling_.root_level && --room < 0) continue;
      selection_.wanted.push_back(wish.key);
      selection_.wanted_in_view += wish.in_view ? 1 : 0;
    }
    put_in_order(selection_.slots, [&](int a, int b) { return cache_[b].tile.key < cache_[a].tile.key; });
    return std::move(selection_);
  }

 private:
  struct Wish {
    double delay;
    TileKey key;
    bool in_view;
    bool operator<(const Wish& other) const { return delay != other.delay ? delay < other.delay : other.key < key; }
  };

  /// The distance within which tiles of this level are drawn. Close detail fades into texture sooner.
  [[nodiscard]] double reach_of(int level) const {
    const double widths = focal_ * 2.0 / options_.texel_pixels / kTileCells;
    const double most = tiling_.block ? (level < -1 ? 4.5 : level < 0 ? 7.0 : 24.0) : level < 0 ? 2.6 : 4.2;
    return std::clamp(widths, 1.8, most) * kTileCells * TileKey{level}.window(tiling_.extent).spacing;
  }

  [[nodiscard]] Box box_of(TileKey key, PatchKey patch, Range heights) const {
    return patch.box(key.window(tiling_.extent), heights, options_.wave_height);
  }

  /// `outer` is the answer for a box around this one.
  [[nodiscard]] Frustum::Overlap overlap(const Box& box, Frustum::Overlap outer) const {
    return outer == Frustum::Overlap::kPartly ? frustum_.test(tiling_.with_sides(box)) : outer;
  }

  void want(TileKey key, double distance, bool in_view) {
    wishes_.push_back({distance / reach_of(key.level) - 0.25 * key.level + (in_view ? 0.0 : 100.0), key, in_view});
  }

  void keep(int slot) {
    cache_.touch(slot);
    ++used_;
  }

  void visit_tile(int slot, int parent_slot, Frustum::Overlap outer) {
    const TileCache::Slot& held = cache_[slot];
    const TileKey key = held.tile.key;
    const PatchKey in_parent = slot == parent_slot ? PatchKey{} : PatchKey{}.in_parent_of(key);
    const Range above = cache_[parent_slot].tile.patches[in_parent.index()].heights;
    const Box box = box_of(key, {}, {std::min(held.reach.low, above.low), std::max(held.reach.high, above.high)});
    const Frustum::Overlap seen = overlap(box, outer);
    keep(slot);
    selection_.slots.push_back(slot);
    const bool is_current = held.epoch == cache_.epoch();
    if (!is_current || held.is_outdated) want(key, box.distance_to(eye_), seen != Frustum::Overlap::kOutside);

    std::array<bool, 4> handed_down{};
    for (int quadrant = 0; quadrant < 4 && key.level > tiling_.finest_level; ++quadrant) {
      const PatchKey patch = PatchKey{}.child(quadrant);
      const Box part = box_of(key, patch, held.tile.patches[patch.index()].heights);
      if (!tiling_.shows(part, eye_)) continue;
      const bool in_view = overlap(part, seen) != Frustum::Overlap::kOutside;
      const double reach = reach_of(key.level - 1);
      const double distance = part.distance_to(eye_);
      const int child = cache_.find(key.child(quadrant));
      const bool is_there = child >= 0 && cache_[child].epoch == held.epoch;
      // Behind the viewer, only the nearest tiles are kept ready for a turn.
      const double fetch_reach = in_view || tiling_.block ? reach : 0.3 * reach;
      const double soonest = std::min(distance, part.distance_to(eye_ + options_.velocity * kLookAheadSeconds));
      handed_down[quadrant] =
          is_there && distance < (overlap(box_of(key, patch, cache_[child].reach), seen) != Frustum::Overlap::kOutside
                                      ? reach
                                      : fetch_reach);
      if (handed_down[quadrant])
        visit_tile(child, slot, seen);
      else if (is_there && soonest < kSlack * fetch_reach)
        keep(child);
      else if (!is_there && is_current && soonest < fetch_reach)
        want(key.child(quadrant), distance, in_view && distance < reach);
    }

    if (seen == Frustum::Overlap::kOutside) return;
    const auto fade = static_cast<float>(
        slot == parent_slot ? 0.0 : std::max(1.0 - (options_.now - held.arrival) / kFadeSeconds, 0.0));
    selection_.is_fading = selection_.is_fading || fade > 0.0F;
    const auto add_part = [&](PatchKey patch) {
      parts_.push_back({static_cast<int>(selection_.tiles.size()), patch,
                        box_of(key, patch, held.tile.patches[patch.index()].heights).distance_to(eye_)});
    };
    const bool is_whole = handed_down == std::array<bool, 4>{};
    if (is_whole) add_part({});
    for (int quadrant = 0; quadrant < 4 && !is_whole; ++quadrant) {
      if (!handed_down[quadrant]) add_part(PatchKey{}.child(quadrant));
    }
    selection_.tiles.push_back({key, slot, parent_slot,
                                slot == parent_slot ? 1e30F : static_cast<float>(reach_of(key.level)),
                                std::min(fade, 1.0F)});
  }

  TileCache& cache_;
  const Tiling& tiling_;
  const SelectionOptions& options_;
  const Camera& camera_;
  glm::dvec3 eye_;
  Frustum frustum_;
  double focal_;
  Selection selection_;
  std::vector<TilePart> parts_;
  std::vector<Wish> wishes_;
  int used_ = 0;
};

}  // namespace

Tiling Tiling::of_model(const Recipe& recipe, Size size) {
  const int level = -static_cast<int>(std::ceil(std::log2((size.longer() - 1) / 1024.0) - 0.1));
  return {recipe.extent(), std::min(level, 2), 2, 0.0, Window::centred(size, recipe.extent())};
}

Tiling Tiling::of_world(const Recipe& recipe) {
  const double extent = recipe.extent();
  constexpr double kFinestMetres = 0.5;
  const int metre_level = std::clamp(round_to_int(std::log2(1024.0 * kFinestMetres / extent)), -8, -1);
  // The roots are coarser than any erosion, so they are quick enough to make on the spot.
  return {extent, std::min(metre_level, of_model(recipe, recipe.size()).finest_level), 7, view_distance_of(recipe),
          std::nullopt};
}

std::vector<TileKey> Tiling::roots(glm::dvec3 eye) const {
  const double width = kTileCells * TileKey{root_level}.window(extent).spacing;
  const glm::dvec2 centre = block ? glm::dvec2(0.0) : glm::dvec2(eye.x, eye.z);
  const double reach = block ? 0.5 * width : view_distance;
  std::vector<TileKey> keys;
  for (std::int64_t y = floor_to_int64((centre.y - reach) / width); y <= floor_to_int64((centre.y + reach) / width);
       ++y) {
    for (std::int64_t x = floor_to_int64((centre.x - reach) / width); x <= floor_to_int64((centre.x + reach) / width);
         ++x)
      keys.push_back({root_level, x, y});
  }
  return keys;
}

bool Tiling::shows(const Box& box, glm::dvec3 eye) const {
  if (!block) return box.distance_to({eye.x, box.low.y, eye.z}) < view_distance;
  const glm::dvec2 half = half_of(*block);
  return box.low.x < half.x && box.high.x > -half.x && box.low.z < half.y && box.high.z > -half.y;
}

Box Tiling::with_sides(Box box) const {
  if (!block) return box;
  // The shader takes a vertex that is very nearly on the outline to be on it.
  const glm::dvec2 half = half_of(*block) - 0.01 * (box.high.x - box.low.x);
  if (std::max(-box.low.x, box.high.x) > half.x || std::max(-box.low.z, box.high.z) > half.y) box.low.y -= extent;
  return box;
}

Selection select_patches(TileCache& cache, const Tiling& tiling, const Camera& camera,
                         const SelectionOptions& options) {
  return Selector(cache, tiling, camera, options).run();
}

}  // namespace upland
