#pragma once

#include "kernels/drainage.hpp"
#include "land/rung.hpp"

/// Where water runs on a rung: from sample to sample, and as smooth lines that owe nothing to the grid.
namespace upland {

struct Streams {
  Drainage drainage;
  std::vector<int> order;  // The samples that have a receiver, each before its receiver.
  Heightfield area;        // In square metres, with that of the rivers that the coarser rung handed down.
};

/// Sinks a ditch into `heights` along the rivers that were handed down, so that water keeps to them on level ground.
void mark_courses(Heightfield& heights, const Rung& rung);

/// Opens the pits in `heights`, and routes water over them. `rivers` holds the areas that were handed down.
Streams find_streams(Heightfield& heights, const Heightfield& rivers, const Heightfield& water, const Window& window,
                     std::uint32_t seed);

/// Silts up most of each hollow that the other processes have left, and cuts a way out of the rest. Cutting alone would
/// leave slots through the hills.
void drain_hollows(Rung& rung, const Ground& ground);

/// Cuts a way out of each deep hollow, which changes none of the samples where `fixed` is 1.
void drain_around(Rung& rung, const Ground& ground, const Heightfield& fixed);

/// What each sample counts as draining, once the heads of valleys have eaten back.
Heightfield headward_areas(const Streams& streams);

/// A point of a channel. Positions count samples.
struct Node {
  float x, y;
  float area;
  float rank;  // What it was chosen by.
  int sample;
  int next;  // The node downstream; at an outlet, itself.
};

/// The channels whose `ranks` are at least `least`. Ranks never fall downstream. Each node comes before its next.
std::vector<Node> trace_channels(const Streams& streams, const Heightfield& ranks, float least, int smoothings = 1);

/// Replaces each sample within `radius` of the line from `from` to `to` by paint(sample, distance, share of the way).
/// Up to three columns at the right edge, which lie in a block's margin, are left out.
template <class Paint>
void paint_reach(Heightfield& field, const Node& from, const Node& to, float radius, const Paint& paint) {
  const auto first = [radius](float a, float b) {
    return std::max(static_cast<int>(std::min(a, b) - radius + 1.0F), 0);
  };
  const auto end = [radius](float a, float b, int count) {
    return std::min(static_cast<int>(std::max(a, b) + radius) + 1, count);
  };
  // Groups that line up with those of the last reach are read back far more quickly.
  const int left = first(from.x, to.x) / kLanes * kLanes;
  const int right = end(from.x, to.x, field.width() / kLanes * kLanes);
  const int bottom = end(from.y, to.y, field.height());
  const float east = to.x - from.x;
  const float south = to.y - from.y;
  const float scale = 1.0F / (east * east + south * south + 1e-6F);
  const int top = first(from.y, to.y);
  const int width = field.width();
  const float north = from.y;
  const float west = from.x;
  float* const samples = field.data();
  // One loop over the groups of all rows: each loop's end is unpredictable, and costs as much as a group.
  for (int x = left, y = top; x < right && top < bottom;) {
    const float down = static_cast<float>(y) - north;
    const F4 across = kLaneOffsets + (static_cast<float>(x) - west);
    const F4 share = saturate((across * east + down * south) * scale);
    const F4 distance = sqrt(square(across - share * east) + square(down - share * south));
    float* at = samples + y * width + x;
    const F4 old = load(at);
    store(at, distance < radius ? paint(old, distance, share) : old);
    const int is_last = -static_cast<int>(++y == bottom);
    x += is_last & kLanes;
    y -= is_last & (bottom - top);
  }
}

}  // namespace upland
