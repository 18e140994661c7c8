#include "import/drawings/skeleton.hpp"
#include "import/drawings/steps.hpp"

namespace upland {
namespace {

/// A symbol's strokes are between these shares of the picture long.
constexpr float kShortestFlank = 0.013F;
constexpr float kLongestFlank = 0.09F;

/// The length of the longest straight stroke that falls from `top` to one side, with bare paper along its upper edge.
/// The letters A and M are steeper, and waves are flatter.
float flank_length(const ByteGrid& strokes, glm::vec2 top, float side) {
  constexpr int kSteepest = 25;  // Degrees from the vertical.
  constexpr int kFlattest = 50;
  constexpr float kClearance = 3.5F;  // Samples from a stroke's middle to the paper.
  int longest = 0;
  for (int angle = kSteepest; angle <= kFlattest; angle += 5) {
    const float turn = radians(static_cast<float>(angle));
    const glm::vec2 way(side * std::sin(turn), std::cos(turn));
    const glm::vec2 outward(side * way.y, -side * way.x);
    int bare = 0;
    for (int step = 1;; ++step) {
      const glm::vec2 at = top + static_cast<float>(step) * way;
      if (!is_marked(strokes, glm::round(at))) break;
      bare += is_marked(strokes, glm::round(at + kClearance * outward)) ? 0 : 1;
      if (4 * bare >= 3 * step) longest = std::max(longest, step);
    }
  }
  return static_cast<float>(longest);
}

/// The top of a ring or an arch is broader.
bool is_pointed(const ByteGrid& strokes, glm::ivec2 at) {
  constexpr std::array<glm::ivec2, 8> kBare = {{{0, -1}, {0, -2}, {-2, -1}, {2, -1}, {-3, 0}, {3, 0}, {-4, 1}, {4, 1}}};
  return none_of(kBare, [&](glm::ivec2 step) { return is_marked(strokes, at + step); });
}

/// The way from `start` to the peak that is furthest from it, by the shortest links that join them all (Prim).
std::vector<int> longest_way(const std::vector<Peak>& peaks, int start, double reach) {
  std::vector<double> link(peaks.size(), reach);
  std::vector<double> gone(peaks.size(), -1.0);
  std::vector<int> before(peaks.size(), -1);
  gone[start] = 0.0;
  for (int last = start;;) {
    link[last] = reach;
    for (int i = 0; i < std::ssize(peaks); ++i) {
      const double apart = glm::distance(peaks[i].middle, peaks[last].middle);
      if (gone[i] < 0.0 && apart < link[i]) std::tie(link[i], before[i]) = std::pair(apart, last);
    }
    last = index_of_least(link, [](double own) { return own; });
    if (link[last] >= reach) break;
    gone[last] = gone[before[last]] + link[last];
  }
  std::vector<int> way = {index_of_least(gone, std::negate())};
  while (way.back() != start) way.push_back(before[way.back()]);
  return way;
}

}  // namespace

std::vector<Peak> find_peaks(const ByteGrid& strokes) {
  constexpr std::size_t kMostPeaks = 600;  // More are a texture.
  const Size size = strokes.size();
  std::vector<Peak> peaks;
  for (const glm::ivec2 at : marked_places(strokes)) {
    if (!is_pointed(strokes, at)) continue;
    const glm::vec2 top = at + glm::ivec2(0, 1);
    const float left = flank_length(strokes, top, -1.0F);
    const float right = flank_length(strokes, top, 1.0F);
    const float shorter = std::min(left, right);
    if (shorter < std::max(side_share(size, kShortestFlank), 5.0F) ||
        std::max(left, right) > side_share(size, kLongestFlank))
      continue;
    const Peak peak{top + glm::vec2(0.0F, 0.4F * shorter), 0.5F * (left + right)};
    if (none_of(peaks, [&](const Peak& own) { return glm::distance(own.middle, peak.middle) < 0.5F * shorter; }))
      peaks.push_back(peak);
    if (peaks.size() > kMostPeaks) return {};
  }
  return peaks;
}

std::vector<DrawnLine> link_peaks(std::vector<Peak> peaks, Size size) {
  constexpr std::size_t kFewestInRow = 3;
  constexpr float kReach = 4.5F;    // From one symbol to the next, in their sizes.
  constexpr float kBreadth = 2.5F;  // Nearer ones than this belong to the row.
  std::vector<DrawnLine> ranges;
  const float usual = quantile(mapped(peaks, &Peak::size), 0.6F);
  while (!peaks.empty()) {
    const std::vector<int> way = longest_way(peaks, longest_way(peaks, 0, kReach * usual)[0], kReach * usual);
    const Path row = mapped(way, [&](int index) { return peaks[index].middle; });
    const std::size_t count = std::erase_if(peaks, [&](const Peak& own) {
      return own.middle == row[0] || distance_to_path(row, own.middle) < kBreadth * usual;
    });
    if (count < kFewestInRow || row.size() < 2) continue;
    ranges.push_back(drawn_line(row, size, 0.05));
    ranges.back().width = usual / static_cast<float>(size.longer());
  }
  return ranges;
}

}  // namespace upland
