#include <numeric>

#include "import/drawings/skeleton.hpp"
#include "import/drawings/steps.hpp"
#include "kernels/filters.hpp"

namespace upland {
namespace {

/// The table is sought at this size, at which a pen's line is under two samples wide.
constexpr int kSheetSide = 256;
/// The share of the longer side that is dropped along a sheet's edge, where it curls and casts a shadow.
constexpr float kSheetRim = 0.012F;

/// Where the picture is neither textured like a carpet, nor at a step from one surface to another.
ByteGrid smooth_parts(const Scan& scan, const Scan& ground, float most_texture) {
  constexpr float kMostStep = 0.1F;
  const Heightfield light = map_samples(lightness, scan);
  // Ink and ruling only darken the paper, so they do not count.
  const Heightfield texture = blur(max(light - median(light, 3), Heightfield(light.size())), 2.0F);
  return generate(scan.size(), [&](int x, int y) -> std::uint8_t {
    const float step = std::max(brightest(glm::abs(ground.clamped(x + 1, y) - ground.clamped(x - 1, y))),
                                brightest(glm::abs(ground.clamped(x, y + 1) - ground.clamped(x, y - 1))));
    const float own = std::max(lightness(ground(x, y)), 0.15F);
    return texture(x, y) < most_texture * own && step < kMostStep * own ? 1 : 0;
  });
}

/// The largest smooth part that is about as light as any, with what is drawn on it. Empty if none is large.
ByteGrid lightest_surface(const ByteGrid& smooth, const Scan& ground) {
  const Areas parts = find_areas(opened(smooth, 1.0F));
  const Heightfield light = map_samples(lightness, ground);
  std::vector<std::pair<float, ByteGrid>> surfaces;
  float lightest = 0.0F;
  for (int id = 0; id < std::ssize(parts.list); ++id) {
    if (parts.list[id].value == 0 || 12 * parts.list[id].count < smooth.count()) continue;
    const ByteGrid own = parts.mask([id](int other) { return other == id; });
    lightest = std::max(lightest, surfaces.emplace_back(quantile(light, own, 0.7F), filled(own)).first);
  }
  std::erase_if(surfaces, [&](const auto& surface) { return surface.first < 0.85F * lightest; });
  if (surfaces.empty()) return {};
  return least_by(surfaces, [](const auto& surface) { return -covered_share(surface.second); }).second;
}

/// The surface, and what is about as light as its nearest part. Close drawing is not smooth, but it is on the paper.
ByteGrid same_ground(const ByteGrid& surface, const Scan& ground) {
  constexpr float kMostChange = 0.15F;
  const Heightfield light = map_samples(lightness, ground);
  Heightfield nearest = light;
  spread_from(nearest, surface);
  return map_samples(
      [](float own, float paper) -> std::uint8_t { return std::abs(own - paper) <= kMostChange * paper ? 1 : 0; },
      light, nearest);
}

/// Without the corners that lie within `tolerance` of the line between their neighbours.
Path straightened(Path outline, double tolerance) {
  while (outline.size() > 3) {
    const auto bulge = [&](const glm::dvec2& at) {
      const std::size_t index = &at - outline.data() + outline.size();
      return distance_to_path({outline[(index - 1) % outline.size()], outline[(index + 1) % outline.size()]}, at);
    };
    const int flattest = index_of_least(outline, bulge);
    if (bulge(outline[flattest]) > tolerance) break;
    outline.erase(outline.begin() + flattest);
  }
  return outline;
}

struct SheetSide {
  glm::dvec2 from, to;

  [[nodiscard]] double length() const { return glm::distance(from, to); }
  /// In homogeneous coordinates, where the cross product of two lines is the point that they meet at.
  [[nodiscard]] glm::dvec3 line() const { return glm::cross(glm::dvec3(from, 1.0), glm::dvec3(to, 1.0)); }
};

/// The sides of an outline, but for those along which the picture's own edge cuts it off.
std::vector<SheetSide> sides_in_view(const Path& outline, Size size) {
  const Bounds inner = Bounds::of({size}).grown(-2.0);
  std::vector<SheetSide> sides;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const SheetSide side{outline[i], outline[(i + 1) % outline.size()]};
    if (inner.meets(bounds_of({side.from, side.to}))) sides.push_back(side);
  }
  return sides;
}

/// The sides of a sheet, which may be a little bowed. Empty if the outline has more than four, or is mostly curved.
std::vector<SheetSide> long_sides(const Path& outline, Size size) {
  constexpr double kLeastStraightShare = 0.85;
  for (const float bow : {0.012F, 0.024F}) {
    std::vector<SheetSide> sides = sides_in_view(straightened(outline, side_share(size, bow)), size);
    const auto total = [&] {
      return std::transform_reduce(sides.begin(), sides.end(), 0.0, std::plus(), std::mem_fn(&SheetSide::length));
    };
    const double in_view = total();
    std::erase_if(sides, [&](const SheetSide& side) { return side.length() < side_share(size, 0.2F); });
    if (sides.size() <= 4 && total() >= kLeastStraightShare * in_view) return sides;
  }
  return {};
}

/// Empty unless the sides meet at about right angles.
Path corners_of(const std::vector<SheetSide>& sides) {
  constexpr double kMostSkew = 0.6;  // A cosine.
  Path corners;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const SheetSide& a = sides[i];
    const SheetSide& b = sides[(i + 1) % sides.size()];
    if (std::abs(glm::dot(a.to - a.from, b.to - b.from)) > kMostSkew * a.length() * b.length()) return {};
    const glm::dvec3 meeting = glm::cross(a.line(), b.line());
    corners.push_back(glm::dvec2(meeting) / meeting.z);
  }
  if (signed_area(corners) < 0.0) std::reverse(corners.begin(), corners.end());
  const int first = index_of_least(corners, [](glm::dvec2 at) { return at.x + at.y; });
  std::rotate(corners.begin(), corners.begin() + first, corners.end());
  return corners;
}

/// Takes the unit square to the corners (Heckbert, "Fundamentals of Texture Mapping and Image Warping").
glm::dmat3 homography_to(const Path& corners) {
  const glm::dvec2 skew = corners[0] - corners[1] + corners[2] - corners[3];
  const glm::dvec2 tilt = glm::inverse(glm::dmat2(corners[1] - corners[2], corners[3] - corners[2])) * skew;
  return {glm::dvec3(corners[1] * (1.0 + tilt.x) - corners[0], tilt.x),
          glm::dvec3(corners[3] * (1.0 + tilt.y) - corners[0], tilt.y), glm::dvec3(corners[0], 1.0)};
}

/// `most_texture` is how far the paper's lightness may waver, as a share of it.
Sheet sheet_within(const Scan& given, float most_texture) {
  constexpr float kUndercut = 1.5F;  // Samples by which the smooth part stops short of the paper's edge.
  const Size size = given.size().at_most(kSheetSide);
  const Scan scan = filtered(given, [&](const Heightfield& channel) { return resize(channel, size); });
  const Scan ground = filtered(scan, [](const Heightfield& channel) { return median(channel, 3); });
  constexpr float kWidestSpur = 2.5F;  // A smooth streak of the table may hang on to the sheet.
  ByteGrid surface = lightest_surface(smooth_parts(scan, ground, most_texture), ground);
  if (surface.empty()) return {};
  surface = opened(surface, kWidestSpur);
  if (covered_share(surface) < 0.2F) return {};
  const Path hull =
      convex_hull(mapped(marked_places(grown(surface, kUndercut)), [](glm::ivec2 at) { return glm::dvec2(at); }));
  const Heightfield outside = distances_outside(hull, {size});
  const ByteGrid table = mask_where(outside, [](float out) { return out > 1.0F; });
  if (covered_share(both(same_ground(surface, ground), inverted(table))) < 0.8F * (1.0F - covered_share(table)))
    return {};

  // A sheet has at most four long sides, and blue or green beyond them is paint.
  const std::vector<SheetSide> sides = long_sides(hull, size);
  if (sides.empty()) return {};
  const ByteGrid paint =
      mask_where(ground, [](Tint tint) { return saturation(tint) > 0.25F && has_hue(tint, 70.0F, 260.0F); });
  if (covered_share(both(table, paint)) >= 0.5F * covered_share(table)) return {};

  const ByteGrid mask = inverted(grown(table, side_share(size, kSheetRim) + 1.0F));
  Sheet sheet{resize_by_repeating(mask, given.size()), sides.size() == 4 ? corners_of(sides) : Path{}};
  for (glm::dvec2& corner : sheet.corners) corner *= (given.size().longer() - 1.0) / (size.longer() - 1);
  return sheet;
}

}  // namespace

Sheet find_sheet(const Scan& scan) {
  constexpr float kPlainPaper = 0.015F;
  constexpr float kSquaredPaper = 0.04F;  // Close ruling is a texture too.
  const Sheet plain = sheet_within(scan, kPlainPaper);
  return plain.mask.empty() ? sheet_within(scan, kSquaredPaper) : plain;
}

Picture squared_up(const Picture& photograph, const Sheet& sheet) {
  constexpr int kPageSide = 1024;
  constexpr double kFocalLength = 0.8;  // Of a phone's main camera, as a share of the longer side.
  const Size given = photograph.size();
  const glm::dvec2 centre(0.5 * (given.width - 1), 0.5 * (given.height - 1));
  const double scale = (given.longer() - 1.0) / (sheet.mask.size().longer() - 1);
  const glm::dmat3 view = homography_to(mapped(sheet.corners, [&](glm::dvec2 at) { return scale * at - centre; }));
  // Its true proportions (Zhang and He, "Whiteboard Scanning and Image Enhancement").
  const glm::dvec3 lens(1.0, 1.0, kFocalLength * given.longer());
  const Size size =
      Size{round_to_int(glm::length(view[0] * lens)) + 2, round_to_int(glm::length(view[1] * lens)) + 2}.at_most(
          kPageSide);
  // Each pixel is the mean of several, so that a thin line stays whole.
  constexpr int kSteps = 3;
  return generate(size, [&](int x, int y) {
    glm::vec3 sum{};
    for (int i = 0; i < kSteps * kSteps; ++i) {
      const glm::dvec2 within = (glm::dvec2(glm::ivec2(i % kSteps, i / kSteps)) + 0.5) / (1.0 * kSteps);
      const glm::dvec3 at = view * glm::dvec3((x + within.x) / size.width, (y + within.y) / size.height, 1.0);
      const Rgba own = photograph.clamped(round_to_int(centre.x + at.x / at.z), round_to_int(centre.y + at.y / at.z));
      sum += glm::vec3(own.r, own.g, own.b) / (255.0F * kSteps * kSteps);
    }
    return Rgba{to_byte(sum.r), to_byte(sum.g), to_byte(sum.b)};
  });
}

}  // namespace upland
