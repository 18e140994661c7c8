#include "import/drawings/steps.hpp"

#include "kernels/filters.hpp"

namespace upland {
namespace {

constexpr float kFaintest = 0.03F;

struct StraightLine {
  int votes;
  glm::vec2 normal;
  float offset;  // From the picture's centre.
};

/// Counts each point by its distance along `normal`, from the bin at `middle`.
UPLAND_HOT_LOOP void cast_votes(int* __restrict votes, const std::vector<glm::vec2>& points, glm::vec2 normal,
                                float middle) {
  for (const glm::vec2 point : points) ++votes[static_cast<int>(point.x * normal.x + point.y * normal.y + middle)];
}

/// The straight lines that most marks lie on (Duda and Hart, "Use of the Hough Transformation to Detect Lines and
/// Curves in Pictures").
std::vector<StraightLine> straight_lines(const ByteGrid& marks) {
  constexpr int kAngles = 720;
  const int reach = marks.size().longer();
  const glm::vec2 centre = 0.5F * glm::vec2(marks.width(), marks.height());
  const int stride = 1 + static_cast<int>(covered_share(marks) * static_cast<float>(marks.count())) / 25000;
  std::vector<glm::vec2> points;
  for (int i = 0; i < marks.count(); ++i) {
    const int row = i / marks.width();
    if (marks[i] != 0 && (i % marks.width() + row) % stride == 0)
      points.push_back(glm::vec2(i % marks.width(), row) - centre);
  }
  const float middle = static_cast<float>(reach) + 0.5F;  // Of the votes, and of its own bin.
  std::vector<StraightLine> lines;
  for (int angle = 0; angle < kAngles; ++angle) {
    const float turn = kPi * static_cast<float>(angle) / kAngles;
    const glm::vec2 normal = {std::cos(turn), std::sin(turn)};
    std::vector<int> votes(2 * reach + 2);
    cast_votes(votes.data(), points, normal, middle);
    for (int at = 1; at < 2 * reach; ++at) {
      if (3 * stride * votes[at] > std::min(marks.width(), marks.height()) && votes[at] > votes[at - 1] &&
          votes[at] >= votes[at + 1])
        lines.push_back({votes[at], normal, static_cast<float>(at - reach)});
    }
  }
  std::stable_sort(lines.begin(), lines.end(), [](const auto& a, const auto& b) { return a.votes > b.votes; });
  lines.resize(std::min<std::size_t>(lines.size(), 4000));
  return lines;
}

/// Calls visit(sample, how far aside) across the line, at each step along it that is on the sheet.
template <class Visit>
void walk_line(const StraightLine& line, const ByteGrid& sheet, int aside, const Visit& visit) {
  const glm::vec2 middle = 0.5F * glm::vec2(sheet.width(), sheet.height()) + line.offset * line.normal;
  const bool is_steep = std::abs(line.normal.x) > std::abs(line.normal.y);
  const glm::vec2 along = glm::vec2(-line.normal.y, line.normal.x) / std::abs(line.normal[is_steep ? 0 : 1]);
  for (int step = -sheet.size().longer(); step <= sheet.size().longer(); ++step) {
    const glm::ivec2 at = glm::round(middle + static_cast<float>(step) * along);
    if (!sheet.size().contains(at.x, at.y) || sheet(at.x, at.y) == 0) continue;
    for (int off = -aside; off <= aside; ++off) {
      visit(static_cast<int>(&sheet.clamped(at.x + (is_steep ? off : 0), at.y + (is_steep ? 0 : off)) - sheet.data()),
            off);
    }
  }
}

/// Gives the samples along a line the darkness that is usual at their distance from it, and no more, so that a stroke
/// that crosses it stays whole. Each stretch has its own, for neither the paper nor the line found is quite straight.
void stamp_profile(Heightfield& ruling, const Heightfield& darkness, const ByteGrid& sheet, const StraightLine& line) {
  constexpr int kAside = 3;
  constexpr int kBands = 4 * kAside + 5;
  constexpr std::size_t kStretch = 170 * (2 * kAside + 1);
  const glm::vec2 centre = 0.5F * glm::vec2(sheet.width(), sheet.height());
  std::vector<std::pair<int, int>> samples;  // Each with its band, half a sample wide.
  walk_line(line, sheet, kAside, [&](int i, int) {
    const int row = i / sheet.width();
    const float aside = glm::dot(glm::vec2(i % sheet.width(), row) - centre, line.normal) - line.offset;
    samples.emplace_back(i, std::clamp(round_to_int(2.0F * aside) + kBands / 2, 1, kBands - 2));
  });
  const std::size_t stretches = 1 + samples.size() / kStretch;
  for (std::size_t stretch = 0; stretch < stretches; ++stretch) {
    const auto part =
        std::span(samples).subspan(samples.size() * stretch / stretches).first(samples.size() / stretches);
    std::array<std::vector<float>, kBands> bands;
    for (const auto& [i, band] : part) bands[band].push_back(darkness[i]);
    std::array<float, kBands> usual{};
    for (int band = 0; band < kBands; ++band) usual[band] = quantile(std::move(bands[band]), 0.55F);
    for (const auto& [i, band] : part)
      ruling[i] = std::max({ruling[i], usual[band], 0.8F * usual[band - 1], 0.8F * usual[band + 1]});
  }
}

/// How dark the printed lines are at each sample. Unlike drawn ones, they are many, and cross the whole sheet.
Heightfield find_ruling(const Heightfield& darkness, const ByteGrid& sheet, float faintest) {
  const ByteGrid marks = mask_where(darkness, [&](float value) { return value > faintest; });
  if (covered_share(marks) < 0.015F || covered_share(marks) > 0.7F) return {};
  Heightfield ruling(darkness.size());
  std::vector<glm::vec2> normals;
  for (const StraightLine& line : straight_lines(marks)) {
    std::vector<float> along;
    int known = 0;
    walk_line(line, sheet, 1, [&](int i, int off) {
      if (off == -1) along.push_back(0.0F);
      along.back() = std::max(along.back(), darkness[i]);
      known += off == 0 && ruling[i] > 0.7F * faintest ? 1 : 0;
    });
    // A line that only crosses others is dark by fits and starts.
    const float usual = quantile(along, 0.5F);
    const auto is_parallel = [&](glm::vec2 normal) { return std::abs(glm::dot(normal, line.normal)) > 0.99998F; };
    // Paint may hide much of one that runs with many others.
    const float hidden = count_where(normals, is_parallel) >= 4 ? 0.4F : 0.14F;
    if (4 * known > 3 * along.size() || quantile(along, hidden) < std::max(0.7F * faintest, 0.5F * usual)) continue;
    normals.push_back(line.normal);
    stamp_profile(ruling, darkness, sheet, line);
  }
  if (normals.size() < 5) return {};
  return ruling;
}

Heightfield relief_between(const Heightfield& light, const ByteGrid& is_bare) {
  const Heightfield weight = map_samples([](std::uint8_t own) { return static_cast<float>(own); }, is_bare);
  const Heightfield weighted = light * weight;
  const auto mean_over = [&](float share) {
    const float sigma = side_share(light.size(), share);
    return map_lanes([](F4 sum, F4 count) { return sum / max(count, splat(1e-3F)); }, blur(weighted, sigma),
                     blur(weight, sigma));
  };
  return abs(mean_over(0.01F) - mean_over(0.025F));
}

}  // namespace

PenLines find_pen_lines(const Scan& scan, const ByteGrid& sheet, float soften) {
  const Size size = scan.size();
  const Heightfield light =
      blur(map_samples([](Tint tint) { return 0.6F * lightness(tint) + 0.4F * dimmest(tint); }, scan), soften);
  const int widest = round_to_int(side_share(size, 0.028F));
  PenLines lines{.ground = greatest_around(greatest_around(light, widest), widest, -1.0F)};
  Heightfield darkness =
      map_samples([](float own, float ground,
                     std::uint8_t is_on) { return is_on != 0 ? (ground - own) / std::max(ground, 0.2F) : 0.0F; },
                  light, lines.ground, sheet);
  const float floor = quantile(darkness, sheet, 0.25F);
  const float faintest = std::max(kFaintest, 4.0F * (floor - quantile(darkness, sheet, 0.05F)));
  darkness += -floor;
  if (const Heightfield ruling = find_ruling(darkness, sheet, faintest); !ruling.empty()) {
    darkness -= 1.15F * ruling;
    lines.ruling = map_samples(
        [&](float left, float printed) -> std::uint8_t { return printed > 0.7F * faintest && left < faintest; },
        darkness, ruling);
  }
  // The rim of a photograph often has a sliver of table in it.
  const int rim = round_to_int(0.03 * std::min(size.width, size.height));
  const float strong = quantile(crop(darkness, rim, rim, {size.width - 2 * rim, size.height - 2 * rim}), {},
                                1.0F - side_share(size, 0.6F) / static_cast<float>(size.count()));
  if (strong < 1.6F * faintest) {
    lines.relief = relief_between(light, sheet);
    return lines;
  }
  lines.darkness = strong;
  const bool is_clean = floor < 0.002F && lines.ruling.empty();
  // Faint marks count if they lead to a dark one, as where a pencil was lifted, or if they are long. What is left of a
  // ruling leads everywhere, so the bar rises until the strokes are no longer a mesh.
  for (const float share : {0.22F, 0.36F, 0.5F, 0.65F}) {
    const float least = std::max(faintest, share * strong);
    const Areas marks = find_areas(mask_where(darkness, [&](float value) { return value > least; }), true);
    std::vector<bool> is_dark(marks.list.size());
    for (int i = 0; i < size.count(); ++i) {
      if (darkness[i] > std::max(1.3F * least, 0.4F * strong)) is_dark[marks.ids[i]] = true;
    }
    lines.strokes = marks.mask([&](int id) {
      const Area& mark = marks.list[id];
      return mark.value != 0 && mark.longer() > side_share(size, is_dark[id] ? 0.01F : 0.12F);
    });
    const auto is_mesh = [&](const Area& mark) {
      return mark.value != 0 && 10 * (mark.right - mark.left) > 8 * size.width &&
             10 * (mark.bottom - mark.top) > 8 * size.height && mark.count > side_share(size, 20.0F);
    };
    if (is_clean || (none_of(marks.list, is_mesh) && covered_share(lines.strokes) < 0.3F &&
                     (edge_share(grown(lines.strokes, 3.0F)) < 0.15F)))
      break;
  }
  ByteGrid is_bare = inverted(grown(lines.strokes, 2.5F));
  const ByteGrid beside = both(is_bare, grown(lines.strokes, 8.9F));
  lines.smudge = quantile(darkness, beside, 0.75F) / strong;
  const bool has_spaces = !lines.ruling.empty() && covered_share(lines.ruling) < 0.6F;
  for (int i = 0; i < size.count(); ++i) is_bare[i] &= sheet[i] & (has_spaces ? 1 - lines.ruling[i] : 1);
  lines.relief = relief_between(light, is_bare);
  return lines;
}

}  // namespace upland
