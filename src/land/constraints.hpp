#pragma once
/// What must stay, as functions of position at any spacing. The base, the edits and the endless world each answer
/// these questions, and change nothing. The ladder makes every rung under the answers.

#include "land/rung.hpp"
#include "water/course.hpp"
#include "water/shore.hpp"

namespace upland {

class Surface;

/// Land that is given, on the window of a block.
struct Hold {
  enum class Waves {
    kAll,
    kLong,  // Only those that samples `spacing` apart can hold. The processes add the shorter ones.
  };

  Rung land;           // If it has no `area`, the block keeps its own.
  Heightfield shares;  // From 0 where the block is free, to 1 where it is this land.
  Waves waves = Waves::kAll;
  double spacing = 0.0;
  /// For land that ends at an outline, and has its sand on it. The ground outside is eased into it.
  std::optional<Window> outline;

  /// Whether it leaves the processes nothing to make.
  [[nodiscard]] bool is_whole() const { return waves == Waves::kAll && min_max(shares).low >= 1.0F; }
};

/// Over how many samples a rung eases from an outline to its own heights.
constexpr float kEasingCells = 7.0F;

/// Where the land must be dry or wet, and how high it may rise.
struct Limits {
  const Shore* shore = nullptr;
  float summit = INFINITY;
  Heightfield freed;  // From 0 to 1 where edits have set both aside. May be empty.
};

class Constraints {
 public:
  Constraints() = default;
  Constraints(const Constraints&) = delete;
  Constraints& operator=(const Constraints&) = delete;
  virtual ~Constraints() = default;

  /// The guide: the heights that erosion starts from, with nothing finer than the window holds.
  virtual Heightfield heights(const Window& window) = 0;
  /// On a rung past the last guided one, what the guide has that the rung `below` was too coarse for. It may be empty.
  virtual Heightfield finer_forms(const Window&, const Window& /*below*/) { return {}; }
  /// The heights that headlands and bays are judged by.
  virtual Heightfield coast(const Window& window) { return heights(window); }
  virtual Ground ground(const Window& window) = 0;
  /// The rivers and lakes that a block on the window must obey. They may be found from coarser rungs.
  virtual WaterSet waters(const Window& window) = 0;
  /// Where two overlap, the later one counts.
  virtual std::vector<Hold> holds(const Window& window) = 0;
  virtual Limits limits(const Window&) { return {}; }
};

/// Gives a weathered block the land that is held.
void obey(Rung& block, const Hold& hold, const Ground& ground, const Country& country, const Surface& surface);
/// Silts up what must be land, wears away what must be sea, and lowers what has passed the summit.
void obey(Rung& block, const Limits& limits, const Country& country);
/// The same shore for finished heights, whose samples may lie between those of their rung.
void keep_shore(Heightfield& heights, const Window& window, const Limits& limits, const Country& country);

}  // namespace upland
