#include "import/drawings/drawing.hpp"

#include "import/drawings/steps.hpp"
#include "import/legend.hpp"
#include "import/reading.hpp"
#include "kernels/filters.hpp"

namespace upland {
namespace {

struct Outline {
  ByteGrid lines;        // The strokes, with their gaps closed.
  ByteGrid rings;        // Empty if there is none.
  bool is_bare = false;  // The ground is plain, the same on both sides of the coast, and no shading fills it.
};

/// Where marks lie so close that they shade an area.
ByteGrid shaded_parts(const ByteGrid& marks) {
  return opened(closed(marks, side_share(marks.size(), 0.014F)), side_share(marks.size(), 0.04F));
}

/// Whether the ground under the strokes slopes in many places, and by more than a lamp's light falls off. Then they are
/// a heightmap's valleys.
bool has_sloping_ground(const PenLines& lines) {
  constexpr float kSteepestLight = 1.2F;   // In changes from black to white across the picture.
  constexpr float kMostInShadows = 0.15F;  // The share of a photograph that the edges of shadows may take.
  const Heightfield ground = blur(lines.ground, side_share(lines.ground.size(), 0.01F));
  const Heightfield slope = slopes(ground, 1.0F / static_cast<float>(ground.size().longer()));
  return covered_share(mask_where(slope, [](float own) { return own > kSteepestLight; })) > kMostInShadows;
}

Outline find_outline(const PenLines& lines, const Paper& paper) {
  if (lines.strokes.empty() || covered_share(lines.strokes) > 0.4F) return {};
  const ByteGrid joined = close_gaps(lines.strokes);
  const ByteGrid rings = count_rings(joined);
  if (rings.empty()) return {joined};
  const ByteGrid land = mask_where(rings, [](std::uint8_t count) { return count > 0; });
  const float reach = side_share(rings.size(), 0.03F);
  const auto ground_beside = [&](const ByteGrid& own, const ByteGrid& other) {
    return quantile(lines.ground, both(own, grown(other, reach)), 0.5F);
  };
  const float step = std::abs(ground_beside(land, inverted(land)) - ground_beside(inverted(land), land));
  // Close contours shade their slope too, but they lie in many rings.
  const bool is_shaded =
      covered_share(shaded_parts(lines.strokes)) > 0.6F * covered_share(land) &&
      covered_share(mask_where(rings, [](std::uint8_t count) { return count > 2; })) < 0.2F * covered_share(land);
  // A real map has dark valleys too. But they fade out at their sides, and have relief between them.
  const float relief = quantile(lines.relief, land, 0.6F);
  const bool is_plain = lines.smudge < 0.05F ? relief < (paper.is_found ? 0.03F : 0.008F)
                                             : lines.smudge < 0.2F && relief < 0.018F * lines.darkness;
  return {joined, rings, step < 0.06F && is_plain && !is_shaded};
}

/// The areas that the marks cover. Their gaps are closed only as far as their own grain needs, so a strait stays open.
ByteGrid painted_over(const ByteGrid& marks) {
  constexpr float kWidestGap = 0.014F;  // A radius, as a share of the picture.
  const ByteGrid most = closed(marks, side_share(marks.size(), kWidestGap));
  for (const float gap : {0.25F * kWidestGap, 0.5F * kWidestGap}) {
    const ByteGrid painted = both(most, filled(closed(marks, side_share(marks.size(), gap))));
    if (covered_share(painted) > 0.95F * covered_share(most)) return opened(painted, side_share(marks.size(), 0.008F));
  }
  return opened(most, side_share(marks.size(), 0.012F));
}

/// Takes shadows and ruling off the paper, and fills the specks that a crayon or a pencil leaves bare.
Scan cleaned_paint(Scan scan, const Paper& paper, const PenLines& lines) {
  const Size size = scan.size();
  if (!lines.ruling.empty()) spread_from(scan, inverted(lines.ruling));
  if (paper.is_photograph) {
    const Scan soft = filtered(scan, [](const Heightfield& channel) { return blur(channel, 1.5F); });
    const Areas dull =
        find_areas(mask_where(soft, [](Tint tint) { return saturation(tint) < 0.1F && lightness(tint) < 0.92F; }));
    for (int i = 0; i < size.count(); ++i) {
      const Area& area = dull.list[dull.ids[i]];
      const bool is_shadow = area.value != 0 && area.on_edge > side_share(size, 0.1F);
      if (is_shadow || dimmest(soft[i]) > 1.0F - std::max(0.1F, 4.0F * paper.grain)) scan[i] = Tint(1.0F);
    }
  }
  const ByteGrid marks = mask_where(scan, [](Tint tint) { return dimmest(tint) < 0.85F; });
  const ByteGrid painted = painted_over(marks);
  if (grain_of(scan, painted) < 0.008F) return scan;
  // Only the hue of a crayon is meant, not how hard it was pressed. A black pen's faint tinge is none.
  static constexpr float kLeastPigment = 0.05F;
  const Scan pigment =
      filtered(scan, [&](const Heightfield& channel) { return blur(channel, side_share(size, 0.008F)); });
  return map_samples(
      [](Tint tint, std::uint8_t is_painted) {
        if (chroma(tint) < kLeastPigment) tint = Tint(lightness(tint));
        return is_painted == 0 ? Tint(1.0F) : 1.0F - 0.75F * (1.0F - tint) / std::max(1.0F - dimmest(tint), 0.02F);
      },
      pigment, painted);
}

/// The share of the picture that has a hue, apart from any `strokes`, and the share whose hue is not the usual one.
std::pair<float, float> colourfulness(const Scan& scan, const ByteGrid& strokes) {
  const Scan soft = filtered(scan, [](const Heightfield& channel) { return blur(channel, 1.5F); });
  const auto colour_of = [](Tint tint) { return tint - (tint.r + tint.g + tint.b) / 3.0F; };
  Tint usual{};
  for (const Tint tint : soft) usual += colour_of(tint);
  usual /= std::max(glm::length(usual), 1e-6F);
  ByteGrid coloured = mask_where(soft, [](Tint tint) { return chroma(tint) > 0.09F; });
  const ByteGrid unusual = mask_where(soft, [&](Tint tint) {
    return chroma(tint) > 0.07F && glm::dot(glm::normalize(colour_of(tint)), usual) < 0.94F;
  });
  if (!strokes.empty()) coloured = both(coloured, inverted(grown(strokes, 2.0F)));
  const float pen = side_share(scan.size(), 0.02F);
  return {covered_share(opened(coloured, pen)), covered_share(unusual)};
}

/// Returns whether there is any.
bool add_ink(Drawing& drawing, const Scan& scan) {
  Heightfield amount = map_samples([](Tint tint) { return 1.0F - dimmest(tint); }, scan);
  const Range range = {std::min(quantile(amount, {}, 0.1F), 0.5F), min_max(blur(amount, 1.0F)).high};
  update_lanes(amount, [&](F4 value) { return (value - range.low) * range.inverse_span(); });
  drawing.ink = to_byte_grid(amount);
  const ByteGrid inked = mask_where(amount, [](float value) { return value > 0.04F; });
  // An airbrush leaves broad slopes, where a pen leaves edges.
  const ByteGrid sloping = generate(amount.size(), [&](int x, int y) -> std::uint8_t {
    const float rise = length(amount.clamped(x + 3, y) - amount.clamped(x - 3, y),
                              amount.clamped(x, y + 3) - amount.clamped(x, y - 3));
    return inked(x, y) != 0 && rise > 0.008F && rise < 0.35F ? 1 : 0;
  });
  // A crayon's grain slopes too, but it is as dark at its rim as within.
  const ByteGrid rim = both(inked, grown(inverted(closed(inked, 2.0F)), 4.0F));
  const bool fades_out = !contains(rim, 1) || quantile(amount, rim, 0.5F) < 0.8F * quantile(amount, inked, 0.5F);
  drawing.is_ink_soft = fades_out && covered_share(opened(sloping, 2.0F)) > 0.3F * covered_share(inked);
  return range.span() > 0.08F && covered_share(inked) > 0.0005F;
}

/// Flat shapes are raised as the colour map has them, and bare strokes are widened into ridges.
void flatten_ink(Drawing& drawing) {
  ByteGrid levels =
      map_samples([&](std::uint8_t row) { return to_byte(cell_number(drawing.legend[row], 1)); }, drawing.areas);
  const ByteGrid strokes = grown(mask_where(drawing.ink, [](std::uint8_t amount) { return amount > 110; }),
                                 side_share(drawing.ink.size(), 0.025F));
  const bool has_shapes = covered_share(levels) > 0.2F * covered_share(strokes) && covered_share(levels) < 1.0F;
  drawing.ink =
      has_shapes ? levels : map_samples([](int is_on) { return static_cast<std::uint8_t>(255 * is_on); }, strokes);
}

/// Contours may lie too close together for the usual scan, or have gaps.
ByteGrid find_hills(const Study& studied, const PenLines& lines, const Outline& outline) {
  if (outline.lines.empty() || lines.smudge > 0.2F || covered_share(lines.strokes) < 0.01F) return {};
  const ByteGrid strokes =
      studied.paper.is_photograph ? lines.strokes : pen_lines_of(closer_look(studied), studied.paper, 0.2F).strokes;
  const ByteGrid hills = strokes.empty() ? ByteGrid{} : read_contours(strokes);
  return hills.empty() ? read_contours(outline.lines) : hills;
}

/// Greys are a heightmap, unless they lie on paper that is truly white, and are flat or have bare paper all round them.
bool is_plainly_ink(const Drawing& drawing, const Source& source, const Paper& paper, Treatment by_brightness) {
  if (!source.colours.empty()) return true;
  if (source.bits > 8) return false;
  if (paper.is_photograph) return !drawing.is_ink_soft && by_brightness != Treatment::kSmooth;
  const ByteGrid bare = mask_where(drawing.ink, [](std::uint8_t amount) { return amount < 8; });
  const bool is_framed = edge_share(bare) > 0.97F;
  return paper.lightness > 0.9F && (drawing.is_ink_soft ? is_framed && covered_share(bare) > 0.6F
                                                        : is_framed || by_brightness == Treatment::kSketch);
}

}  // namespace

void keep_dark_paint(Source& source) {
  if (source.opacity.empty() || !source.colours.empty() || source.in_metres) return;
  int clear = 0;
  int light = 0;
  for (int i = 0; i < source.opacity.count(); ++i) {
    clear += source.opacity[i] < 8 ? 1 : 0;
    light += source.opacity[i] >= 8 && source.values[i] > 0.35F * from_byte(source.opacity[i]) ? 1 : 0;
  }
  const int painted = source.opacity.count() - clear;
  const float lightest = min_max(source.values).high;
  // Dark greys that differ are a low heightmap.
  if (clear < painted / 20 || light >= (painted + 49) / 50 ||
      (lightest > 0.1F && 2 * count_where(source.values, [&](float value) {
                            return value > 0.2F * lightest && value < 0.8F * lightest;
                          }) > painted))
    return;
  source.values = to_unit_field(source.opacity);
  source.notes.emplace_back("It is dark paint on a transparent ground, so the more paint, the higher.");
}

Drawing read_drawing(const Source& source) {
  Drawing drawing;
  const Treatment by_brightness = treatment_by_brightness(source);
  const auto offer = [&](Treatment treatment) {
    const std::string name(treatment_name(treatment));
    if (!contains(drawing.likely, name)) drawing.likely.push_back(name);
  };
  const Study studied = study_page(source, drawing.page);
  const Scan& scan = studied.scan;
  const Paper& paper = studied.paper;
  const bool may_have_lines = std::min(source.values.width(), source.values.height()) >= 24;
  const PenLines lines = pen_lines_of(scan, paper);
  const bool is_heightmap = source.colours.empty() && has_sloping_ground(lines);
  Outline outline = may_have_lines ? find_outline(lines, paper) : Outline{};
  outline.is_bare = outline.is_bare && !is_heightmap;
  drawing.rings = outline.rings;
  if (!outline.rings.empty()) drawing.faces = find_faces(outline.lines);
  const Scan bare = evened(scan, paper);
  const Scan paint = paper.is_found ? cleaned_paint(bare, paper, lines) : scan;
  const bool is_on_table = !source.colours.empty() && contains(paper.sheet, 0);
  const bool has_ink = add_ink(drawing, paint) && paper.is_found &&
                       (!paper.is_photograph || is_on_table || quantile(lines.relief, paper.sheet, 0.35F) < 0.002F);
  const auto [coloured, unusual] = source.colours.empty()
                                       ? std::pair(0.0F, 0.0F)
                                       : colourfulness(paint, outline.is_bare ? lines.strokes : ByteGrid{});
  if (paper.is_found || !source.colours.empty()) {
    Tints tints = find_tints(paint, paint == bare ? studied.fine : paint);
    drawing.legend = find_tint_heights(tints, paper.is_found, outline.rings);
    drawing.areas = std::move(tints.areas);
    if (paper.is_found && !drawing.is_ink_soft) flatten_ink(drawing);
  }

  const bool is_line_art = outline.is_bare && (paper.is_found ? coloured < 0.01F : unusual < 0.05F);
  const bool has_tints =
      drawing.legend.size() > 1 &&
      (paper.is_found ? coloured > 0.002F && (unusual > 0.004F || !drawing.is_ink_soft)
                      : unusual > 0.004F || (coloured > 0.002F && by_brightness == Treatment::kSketch));
  const bool is_inked =
      has_ink && !(is_heightmap && paper.is_photograph) && is_plainly_ink(drawing, source, paper, by_brightness);
  if (unusual < 0.05F && !is_heightmap) drawing.hills = find_hills(studied, lines, outline);
  if (!drawing.hills.empty() && !has_tints) offer(Treatment::kContours);
  if (drawing.likely.empty() && (is_line_art || has_tints) && add_symbols(drawing, studied, lines, is_line_art))
    offer(Treatment::kInland);

  if (is_line_art) offer(Treatment::kOutline);
  if (is_line_art && any_of(drawing.rings, [](std::uint8_t count) { return count > 1; })) offer(Treatment::kLakes);
  if (is_line_art) offer(Treatment::kInland);
  if (has_tints) offer(Treatment::kColours);
  if (is_inked) offer(Treatment::kInk);
  offer(by_brightness);
  if (!outline.rings.empty() && outline.is_bare) offer(Treatment::kOutline);
  if (!is_line_art && !source.colours.empty()) offer(Treatment::kColours);
  if (drawing.likely.size() < 3)
    offer(by_brightness == Treatment::kSmooth ? Treatment::kElevation : Treatment::kSmooth);
  if (drawing.likely.size() < 3) offer(Treatment::kInk);
  drawing.likely.resize(std::min<std::size_t>(drawing.likely.size(), 4));
  return drawing;
}

}  // namespace upland
