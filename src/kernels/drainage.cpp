#include "kernels/drainage.hpp"

#include <queue>

#include "core/hash.hpp"

namespace upland {
namespace {

constexpr std::uint8_t kPit = Drainage::kPit;

/// Opposite directions differ in their lowest bit.
std::array<int, 9> neighbour_offsets(int width) {
  return {-1, 1, -width, width, -width - 1, width + 1, -width + 1, width - 1, 0};
}

struct Candidate {
  float height;
  int index;
  bool operator<(const Candidate& other) const {
    return height != other.height ? height > other.height : index > other.index;
  }
};

UPLAND_HOT_LOOP void choose_receivers(Drainage& drainage, const Heightfield& heights, const Heightfield& water,
                                      const Window& window, std::uint32_t seed) {
  const int width = heights.width();
  const auto choose = [&](int x, int y, int count) __attribute__((always_inline)) {
    const float* at = &heights(x, y);
    const F4 centre = load(at, count);
    U4 hash = hash_points(seed, window.left + x, window.top + y);
    F4 steepest{};
    I4 direction = I4{} + kPit;
    for (int i = 0; i < 8; ++i, hash >>= 4) {
      const F4 weight = (to_float(reinterpret_cast<I4>(hash & 15U)) + 6.0F) * (i < 4 ? 1.0F : 0.68F);
      const F4 slope = (centre - load(at + drainage.offsets[i], count)) * weight;
      direction = slope > steepest ? I4{} + i : direction;
      steepest = max(steepest, slope);
    }
    direction = centre <= load(&water(x, y), count) ? I4{} + Drainage::kOutlet : direction;
    for (int lane = 0; lane < count; ++lane)
      drainage.directions(x + lane, y) = static_cast<std::uint8_t>(direction[lane]);
  };
  for (int y = 1; y < heights.height() - 1; ++y) {
    int x = 1;
    for (; x + kLanes < width; x += kLanes) choose(x, y, kLanes);
    for (; x < width - 1; ++x) choose(x, y, 1);
  }
}

/// Floods outward from a pit until it finds lower ground or an outlet, then cuts a channel to there.
class Breacher {
 public:
  Breacher(Drainage& drainage, Heightfield& heights, float reluctance, float silt)
      : drainage_(drainage), heights_(heights), reluctance_(reluctance), silt_(silt), came_by_(heights.size()) {}

  UPLAND_HOT_LOOP void open(int pit) {
    int end = find_way_out(pit);
    if (silt_ > 0.0F) {
      silt_up();
      // The pit has risen, so its way out is shorter. The old one would be a slot.
      while (end != pit && heights_[previous(end)] < heights_[pit]) end = previous(end);
    }
    if (end == pit)
      drainage_.directions[pit] = Drainage::kOutlet;
    else
      cut(pit, end);
    searched_ += static_cast<double>(seen_.size());
    for (const int index : seen_) came_by_[index] = 0;
  }

 private:
  int find_way_out(int pit) {
    queue_.clear();
    seen_.assign(1, pit);
    came_by_[pit] = 1;
    flooded_.assign(1, pit);
    int at = pit;
    while (seen_.size() < 256 || searched_ < 16.0 * heights_.count()) {
      for (std::uint8_t direction = 0; direction < 8; ++direction) {
        const int next = at + drainage_.offsets[direction];
        if (came_by_[next] != 0) continue;
        came_by_[next] = direction + 1;
        seen_.push_back(next);
        const float above = drainage_.directions[next] == Drainage::kOutlet ? heights_[next] - heights_[pit] : 0.0F;
        queue_.push_back({heights_[next] + (reluctance_ - 1.0F) * std::max(above, 0.0F), next});
        std::push_heap(queue_.begin(), queue_.end());
      }
      std::pop_heap(queue_.begin(), queue_.end());
      at = queue_.back().index;
      queue_.pop_back();
      if (silt_ > 0.0F) flooded_.push_back(at);
      if (heights_[at] < heights_[pit] || drainage_.directions[at] == Drainage::kOutlet) return at;
    }
    return pit;
  }

  [[nodiscard]] int previous(int index) const { return index - drainage_.offsets[came_by_[index] - 1]; }

  /// The hollow is what was flooded before the highest sample, which is its rim.
  void silt_up() {
    const auto rim =
        std::max_element(flooded_.begin(), flooded_.end(), [&](int a, int b) { return heights_[a] < heights_[b]; });
    std::for_each(flooded_.begin(), rim, [&](int at) { heights_[at] = mix(heights_[at], heights_[*rim], silt_); });
  }

  void cut(int pit, int end) {
    float steps = 0.0F;
    for (int at = end; at != pit; at = previous(at)) ++steps;
    const float top = heights_[pit];
    const float bottom = heights_[end] = std::min(heights_[end], top);
    float step = 1.0F;
    for (int at = end; at != pit; ++step) {
      const int before = previous(at);
      drainage_.directions[before] = came_by_[at] - 1;
      heights_[before] = std::min(top, mix(bottom, top, step / steps));
      at = before;
    }
  }

  Drainage& drainage_;
  Heightfield& heights_;
  float reluctance_, silt_;
  ByteGrid came_by_;  // The direction that reached a sample, plus one.
  std::vector<Candidate> queue_;
  std::vector<int> seen_, flooded_;
  double searched_ = 0.0;  // Bounded, or a huge flat would cost a search of itself for each of its samples.
};

}  // namespace

Drainage blank_drainage(Size size) { return {ByteGrid(size, Drainage::kOutlet), neighbour_offsets(size.width)}; }

void open_pits(Drainage& drainage, Heightfield& heights, float reluctance, float silt) {
  Breacher breacher(drainage, heights, reluctance, silt);
  const std::uint8_t* first = drainage.directions.data();
  const std::uint8_t* end = first + heights.count();
  // The library's search takes a word at a time.
  for (const auto* at = first; (at = static_cast<const std::uint8_t*>(std::memchr(at, kPit, end - at))) != nullptr;
       ++at)
    breacher.open(static_cast<int>(at - first));
}

Drainage drain(Heightfield& heights, const Heightfield& water, const Window& window, std::uint32_t seed,
               float reluctance) {
  Drainage drainage = blank_drainage(heights.size());
  choose_receivers(drainage, heights, water, window, seed);
  open_pits(drainage, heights, reluctance);
  return drainage;
}

std::vector<int> accumulate(const Drainage& drainage, Heightfield& area, const Heightfield& inflow) {
  const int count = area.count();
  const std::uint8_t* directions = drainage.directions.data();
  const std::array<int, 9> offsets = drainage.offsets;
  std::vector<std::uint8_t> waiting(count);  // An outlet waits for itself, so it is never passed on.
  for (int i = 0; i < count; ++i) ++waiting[i + offsets[directions[i]]];
  std::vector<int> order(count);
  int* next_in_order = order.data();
  float* areas = area.data();
  const float* inflows = inflow.empty() ? areas : inflow.data();
  for (int start = 0; start < count; ++start) {
    // Samples past `start` are left for the scan to reach, which keeps memory access close together.
    for (int at = start; at <= start && waiting[at] == 0;) {
      *next_in_order++ = at;
      const float passed = areas[at] = std::max(areas[at], inflows[at]);
      at += offsets[directions[at]];
      areas[at] += passed;
      --waiting[at];
    }
  }
  order.resize(next_in_order - order.data());
  return order;
}

Heightfield fill_hollows(const Heightfield& heights, const Heightfield& water) {
  Heightfield filled = heights;
  const Size size = heights.size();
  const std::array<int, 9> offsets = neighbour_offsets(size.width);
  ByteGrid reached(size, 1);
  for (int y = 1; y < size.height - 1; ++y) {
    for (int x = 1; x < size.width - 1; ++x) reached(x, y) = heights(x, y) <= water(x, y) ? 1 : 0;
  }
  // Only the outer ring has neighbours out of range, and those that wrap round are on the ring too.
  const auto is_open = [&](int index) { return index >= 0 && index < size.count() && reached[index] == 0; };
  // Ground that rises from a settled sample is settled too, in any order. Only a rim has to wait for its turn.
  std::vector<int> settled;
  for (int i = 0; i < size.count(); ++i) {
    if (reached[i] != 0) settled.push_back(i);
  }
  std::priority_queue<Candidate> rims;
  const auto spread = [&](int from, bool floods) {
    bool is_rim = false;
    for (int direction = 0; direction < 8; ++direction) {
      const int next = from + offsets[direction];
      if (!is_open(next)) continue;
      if (!floods && filled[next] < filled[from]) {
        is_rim = true;
        continue;
      }
      reached[next] = 1;
      filled[next] = std::max(filled[next], filled[from]);
      settled.push_back(next);
    }
    return is_rim;
  };
  std::vector<int> waiting;
  for (float level = -INFINITY;;) {
    for (std::size_t i = 0; i < settled.size(); ++i) {
      if (const int at = settled[i]; spread(at, filled[at] <= level)) waiting.push_back(at);
    }
    settled.clear();
    for (const int at : std::exchange(waiting, {})) {
      if (spread(at, false)) rims.push({filled[at], at});
    }
    if (rims.empty()) return filled;
    level = rims.top().height;
    settled.push_back(rims.top().index);
    rims.pop();
  }
}

}  // namespace upland
