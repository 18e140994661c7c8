#include "import/drawings/skeleton.hpp"
#include "import/drawings/steps.hpp"

namespace upland {
namespace {

struct LooseEnd {
  glm::vec2 at;
  glm::vec2 heading;
  float stroke_size;
  bool is_joined = false;
};

/// The samples along a line from its tip: about `most` of them.
std::vector<glm::ivec2> trace_from(const ByteGrid& bones, glm::ivec2 tip, std::size_t most) {
  std::vector<glm::ivec2> path = {tip};
  for (std::size_t next = 0; next < path.size() && path.size() < most; ++next) {
    for (const glm::ivec2 step : kClockwise) {
      const glm::ivec2 to = path[next] + step;
      if (is_marked(bones, to) && !contains(path, to)) path.push_back(to);
    }
  }
  return path;
}

/// Short spurs are bumps on a stroke's side, or the corners of its end.
ByteGrid without_spurs(const ByteGrid& bones) {
  ByteGrid pruned = bones;
  for (const glm::ivec2 tip : marked_places(bones)) {
    if (branches_at(bones, tip) != 1) continue;
    const std::vector<glm::ivec2> path = trace_from(bones, tip, 6);
    const auto fork = std::find_if(path.begin(), path.end(), [&](glm::ivec2 at) { return branches_at(bones, at) > 2; });
    if (fork != path.end()) std::for_each(path.begin(), fork, [&](glm::ivec2 at) { pruned(at.x, at.y) = 0; });
  }
  return pruned;
}

std::vector<LooseEnd> find_loose_ends(const ByteGrid& strokes) {
  const ByteGrid bones = without_spurs(thinned(strokes));
  const Areas pieces = find_areas(strokes, true);
  const auto traced = static_cast<std::size_t>(side_share(strokes.size(), 0.025F));
  std::vector<LooseEnd> ends;
  for (const glm::ivec2 tip : marked_places(bones)) {
    if (branches_at(bones, tip) != 1) continue;
    // A short tail is a flourish or a hachure, however large the line that it is on.
    const std::vector<glm::ivec2> tail = trace_from(bones, tip, traced);
    const bool is_short = any_of(tail, [&](glm::ivec2 at) { return branches_at(bones, at) > 2; });
    const auto piece = static_cast<float>(pieces.list[pieces.ids(tip.x, tip.y)].longer());
    ends.push_back({tip, glm::normalize(glm::vec2(tip - tail.back())),
                    is_short ? std::min(piece, side_share(strokes.size(), 0.1F)) : piece});
  }
  return ends;
}

void draw_join(ByteGrid& mask, glm::vec2 from, glm::vec2 to) {
  const int steps = 1 + static_cast<int>(2.0F * glm::distance(from, to));
  for (int step = 0; step <= steps; ++step) {
    const glm::ivec2 at = glm::round(mix(from, to, static_cast<float>(step) / static_cast<float>(steps)));
    if (mask.size().contains(at.x, at.y)) mask(at.x, at.y) = 1;
  }
}

void join_pairs(std::vector<LooseEnd>& ends, ByteGrid& joined) {
  const float near = side_share(joined.size(), 0.03F);
  const float furthest = side_share(joined.size(), 0.16F);
  std::vector<std::tuple<float, std::size_t, std::size_t>> pairs;
  for (std::size_t a = 0; a < ends.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const glm::vec2 gap = ends[b].at - ends[a].at;
      const float width = glm::length(gap);
      if (width > std::clamp(0.4F * std::min(ends[a].stroke_size, ends[b].stroke_size), near, furthest)) continue;
      const float facing = 0.5F * glm::dot(gap / width, ends[a].heading - ends[b].heading);
      if (facing > (width < near ? -0.3F : 0.25F)) pairs.emplace_back(width * (1.6F - facing), a, b);
    }
  }
  std::sort(pairs.begin(), pairs.end());
  for (const auto& [cost, a, b] : pairs) {
    if (ends[a].is_joined || ends[b].is_joined) continue;
    draw_join(joined, ends[a].at, ends[b].at);
    ends[a].is_joined = ends[b].is_joined = true;
  }
}

/// To the nearest stroke or edge that lies ahead or to the side.
void join_ahead(const LooseEnd& end, const ByteGrid& strokes, ByteGrid& joined) {
  int nearest = round_to_int(std::min(side_share(strokes.size(), 0.04F), 0.25F * end.stroke_size));
  glm::vec2 target = end.at;
  for (int turn = -4; turn <= 4; ++turn) {
    const float angle = radians(22.0F * static_cast<float>(turn));
    const glm::vec2 way = std::cos(angle) * end.heading + std::sin(angle) * glm::vec2(-end.heading.y, end.heading.x);
    int clear = 0;
    for (int step = 1; step < nearest; ++step) {
      const glm::ivec2 at = glm::round(end.at + static_cast<float>(step) * way);
      if (strokes.size().contains(at.x, at.y) && strokes(at.x, at.y) == 0) {
        ++clear;
      } else if (clear > 1) {
        nearest = step;
        target = at;
      }
    }
  }
  draw_join(joined, end.at, target);
}

/// If most of what the lines surround is still open to the sea, shuts it off where a disc would stick (Zhang and
/// others, "Vectorizing Cartoon Animations").
void seal_leaks(ByteGrid& lines) {
  const float enclosed = covered_share(filled(lines));
  for (const float share : {0.015F, 0.03F, 0.05F}) {
    const float radius = side_share(lines.size(), share);
    const ByteGrid thick = grown(lines, radius);
    const ByteGrid solid = filled(thick);
    const ByteGrid inside = inverted(grown(inverted(solid), radius));
    if (covered_share(solid) - covered_share(thick) < 0.02F || covered_share(inside) < 2.0F * enclosed) continue;
    for_each_border(inside, [&](int here, int) { lines[here] |= inside[here]; });
    return;
  }
}

}  // namespace

ByteGrid close_gaps(const ByteGrid& strokes) {
  constexpr std::size_t kMostEnds = 3000;  // More is a texture, not a drawing.
  const ByteGrid solid = grown(strokes, 1.5F);
  ByteGrid joined = solid;
  std::vector<LooseEnd> ends = find_loose_ends(solid);
  if (ends.size() > kMostEnds) return joined;
  join_pairs(ends, joined);
  for (const LooseEnd& end : ends) {
    if (!end.is_joined) join_ahead(end, solid, joined);
  }
  seal_leaks(joined);
  return joined;
}

}  // namespace upland
