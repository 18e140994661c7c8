#pragma once

#include <map>
#include <optional>

#include "scene/tile.hpp"

namespace upland {

/// A fixed number of slots for tiles. When it is full, the tile unused for longest makes way.
class TileCache {
 public:
  struct Slot {
    Tile tile;    // Without heights while the slot is free.
    Range reach;  // The heights of the tile and of every finer one that it has held under it.
    int epoch = 0;
    bool is_outdated = false;  // Good enough to draw until its replacement comes.
    std::uint64_t last_use = 0;
    double arrival = 0.0;  // In seconds.
    std::uint64_t revision = 0;
  };

  static constexpr int kDefaultCapacity = 560;

  explicit TileCache(int capacity = kDefaultCapacity) : slots_(capacity) {}

  /// The tile's slot, or -1.
  [[nodiscard]] int find(TileKey key) const;
  [[nodiscard]] const Slot& operator[](int slot) const { return slots_[slot]; }
  [[nodiscard]] const std::map<TileKey, int>& held() const { return places_; }
  [[nodiscard]] int capacity() const { return static_cast<int>(slots_.size()); }
  /// Grows whenever the tiles change.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }
  [[nodiscard]] int epoch() const { return epoch_; }

  /// Returns the slot that it now has, or -1 if every slot is in use this frame.
  int insert(Tile tile, double now, bool is_outdated = false);
  void begin_frame() { ++frame_; }
  void touch(int slot) { slots_[slot].last_use = frame_; }
  /// Slots written since the last call, which the renderer has yet to copy.
  std::vector<int> take_changed() { return std::exchange(changed_, {}); }

  /// The land has changed. Old tiles are drawn until their parents are replaced, and never under new ones.
  void start_epoch() { ++epoch_; }
  /// Part of the land has changed a little: that within `bounds`.
  void outdate(double extent, const Bounds& bounds);
  void clear();

  /// The tile's cover maps, which it then no longer has.
  CoverMaps take_cover_maps(int slot) { return std::exchange(slots_[slot].tile.cover_maps, {}); }

  /// A place in a tile, counted in its cells.
  struct Spot {
    int slot;
    glm::vec2 cell;
    float height;
  };
  /// From the finest tile that is there.
  [[nodiscard]] std::optional<Spot> ground_at(double extent, double x, double y, int finest_level,
                                              int coarsest_level) const;

 private:
  std::vector<Slot> slots_;
  std::map<TileKey, int> places_;
  std::vector<int> changed_;
  std::uint64_t frame_ = 1;
  std::uint64_t revision_ = 0;
  int epoch_ = 0;
};

}  // namespace upland
