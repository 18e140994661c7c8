#include "import/drawings/drawing.hpp"

#include "import/drawings/steps.hpp"
#include "import/reading.hpp"
#include "kernels/filters.hpp"

namespace upland {
namespace {

struct Outline {
  ByteGrid rings;        // Empty if there is none.
  bool is_bare = false;  // The ground is plain, the same on both sides of the coast, and no shading fills it.
};

/// Where marks lie so close that they shade an area.
ByteGrid shaded_parts(const ByteGrid& marks) {
  return opened(closed(marks, side_share(marks.size(), 0.014F)), side_share(marks.size(), 0.04F));
}

Outline find_outline(const PenLines& lines, const Paper& paper) {
  if (lines.strokes.empty() || covered_share(lines.strokes) > 0.4F) return {};
  const ByteGrid rings = count_rings(close_gaps(lines.strokes));
  if (rings.empty()) return {};
  const ByteGrid land = mask_where(rings, [](std::uint8_t count) { return count > 0; });
  const float reach = side_share(rings.size(), 0.03F);
  const auto ground_beside = [&](const ByteGrid& own, const ByteGrid& other) {
    return quantile(lines.ground, map_samples(std::bit_and<std::uint8_t>(), own, grown(other, reach)), 0.5F);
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
  return {rings, step < 0.06F && is_plain && !is_shaded};
}

/// Takes shadows and ruling off the paper, and fills the specks that a crayon or a pencil leaves bare.
Scan cleaned_paint(const Paper& paper, const PenLines& lines) {
  Scan scan = paper.evened;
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
  const ByteGrid painted = opened(closed(marks, side_share(size, 0.014F)), side_share(size, 0.012F));
  if (grain_of(scan, painted) < 0.008F) return scan;
  // Only the hue of a crayon is meant, not how hard it was pressed.
  const Scan pigment =
      filtered(scan, [&](const Heightfield& channel) { return blur(channel, side_share(size, 0.008F)); });
  return map_samples(
      [](Tint tint, std::uint8_t is_painted) {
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
  if (!strokes.empty()) coloured = map_samples(std::bit_and<std::uint8_t>(), coloured, inverted(grown(strokes, 2.0F)));
  const float pen = side_share(scan.size(), 0.02F);
  return {covered_share(opened(coloured, pen)), covered_share(unusual)};
}

void add_outline(Drawing& drawing, const ByteGrid& rings) {
  const int most = *std::max_element(rings.begin(), rings.end());
  drawing.contours = map_samples([&](int count) { return static_cast<std::uint8_t>(255 * count / most); }, rings);
  drawing.lakes = map_samples([](int count) { return static_cast<std::uint8_t>(255 * (count % 2)); }, rings);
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
  drawing.is_ink_soft = covered_share(opened(sloping, 2.0F)) > 0.3F * covered_share(inked);
  return range.span() > 0.08F && covered_share(inked) > 0.0005F;
}

/// Flat shapes are raised as the colour map has them, and bare strokes are widened into ridges.
void flatten_ink(Drawing& drawing) {
  ByteGrid levels =
      map_samples([&](std::uint8_t row) { return to_byte(cell_number(drawing.legend[row], 1)); }, drawing.areas);
  const ByteGrid strokes = grown(mask_where(drawing.ink, [](std::uint8_t amount) { return amount > 110; }),
                                 side_share(levels.size(), 0.025F));
  const bool has_shapes = covered_share(levels) > 0.2F * covered_share(strokes) && covered_share(levels) < 1.0F;
  drawing.ink =
      has_shapes ? levels : map_samples([](int is_on) { return static_cast<std::uint8_t>(255 * is_on); }, strokes);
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
  const Scan scan = scan_of(source);
  const Paper paper = find_paper(scan);
  const bool is_dark = !paper.is_found && quantile(map_samples(lightness, scan), {}, 0.6F) < 0.4F;
  const bool may_have_lines = std::min(source.values.width(), source.values.height()) >= 24;
  const PenLines lines = is_dark ? find_pen_lines(map_samples([](Tint tint) { return 1.0F - tint; }, scan), paper.sheet)
                                 : find_pen_lines(scan, paper.sheet);
  const Outline outline = may_have_lines ? find_outline(lines, paper) : Outline{};
  if (!outline.rings.empty()) add_outline(drawing, outline.rings);
  const Scan paint = paper.is_found ? cleaned_paint(paper, lines) : scan;
  const bool has_ink = add_ink(drawing, paint) && paper.is_found &&
                       (!paper.is_photograph || quantile(lines.relief, paper.sheet, 0.35F) < 0.002F);
  const auto [coloured, unusual] = source.colours.empty()
                                       ? std::pair(0.0F, 0.0F)
                                       : colourfulness(paint, outline.is_bare ? lines.strokes : ByteGrid{});
  if (paper.is_found || !source.colours.empty()) {
    Tints tints = find_tints(paint);
    drawing.legend = find_tint_heights(tints, paper.is_found, outline.rings);
    drawing.areas = std::move(tints.areas);
    if (paper.is_found && !drawing.is_ink_soft) flatten_ink(drawing);
  }

  const bool is_line_art = outline.is_bare && (paper.is_found ? coloured < 0.01F : unusual < 0.05F);
  const bool has_tints =
      drawing.legend.size() > 1 &&
      (paper.is_found ? coloured > 0.002F && (unusual > 0.004F || !drawing.is_ink_soft)
                      : unusual > 0.004F || (coloured > 0.002F && by_brightness == Treatment::kSketch));
  // Smooth greys that merely fade from a light surround are a heightmap, unless that surround is truly white.
  const bool is_inked =
      has_ink && (paper.lightness > 0.9F || !source.colours.empty() ||
                  (paper.is_photograph && !drawing.is_ink_soft && by_brightness != Treatment::kSmooth));
  if (is_line_art) offer(Treatment::kOutline);
  if (is_line_art && drawing.lakes != drawing.contours) offer(Treatment::kLakes);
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
