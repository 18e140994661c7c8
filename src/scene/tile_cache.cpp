#include "scene/tile_cache.hpp"

namespace upland {

int TileCache::find(TileKey key) const {
  const auto found = places_.find(key);
  return found == places_.end() ? -1 : found->second;
}

int TileCache::insert(Tile tile, double now, bool is_outdated) {
  int slot = find(tile.key);
  Range reach = tile.patches[0].heights;
  const auto widen = [](Range& range, Range other) {
    range = {std::min(range.low, other.low), std::max(range.high, other.high)};
  };
  if (slot >= 0) {
    now = slots_[slot].arrival;  // A replacement does not fade in again.
  } else {
    // Of tiles last used together, the finest goes first, so that none is left without its parent.
    const auto oldest = std::min_element(slots_.begin(), slots_.end(), [](const Slot& a, const Slot& b) {
      return std::tie(a.last_use, a.tile.key.level) < std::tie(b.last_use, b.tile.key.level);
    });
    if (oldest->last_use == frame_) return -1;
    if (!oldest->tile.heights.empty()) places_.erase(oldest->tile.key);
    slot = places_[tile.key] = static_cast<int>(oldest - slots_.begin());
  }
  for (int quadrant = 0; quadrant < 4; ++quadrant) {
    if (const int child = find(tile.key.child(quadrant)); child >= 0 && slots_[child].epoch == epoch_)
      widen(reach, slots_[child].reach);
  }
  for (TileKey key = tile.key.parent(); find(key) >= 0; key = key.parent()) widen(slots_[find(key)].reach, reach);
  slots_[slot] = {std::move(tile), reach, epoch_, is_outdated, frame_, now, ++revision_};
  if (!contains(changed_, slot)) changed_.push_back(slot);
  return slot;
}

void TileCache::outdate(double extent, const Bounds& bounds) {
  for (const auto& [key, slot] : places_) {
    const Window window = key.window(extent);
    if (Bounds::of(window.grown(4)).meets(bounds)) slots_[slot].is_outdated = true;
  }
}

void TileCache::clear() {
  slots_.assign(slots_.size(), {});
  places_.clear();
  changed_.clear();
  ++epoch_;
  ++revision_;
}

std::optional<TileCache::Spot> TileCache::ground_at(double extent, double x, double y, int finest_level,
                                                    int coarsest_level) const {
  std::optional<Spot> spot;
  int epoch = -1;
  for (int level = coarsest_level; level >= finest_level; --level) {
    const double spacing = TileKey{level}.window(extent).spacing;
    const TileKey key{level, floor_to_int64(x / spacing / kTileCells), floor_to_int64(y / spacing / kTileCells)};
    const int slot = find(key);
    if (slot < 0 || slots_[slot].epoch < epoch) break;
    epoch = slots_[slot].epoch;
    const glm::vec2 cell(x / spacing - static_cast<double>(key.x * kTileCells),
                         y / spacing - static_cast<double>(key.y * kTileCells));
    spot = Spot{slot, cell, bilinear(slots_[slot].tile.heights, cell.x, cell.y)};
  }
  return spot;
}

}  // namespace upland
