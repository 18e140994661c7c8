#include "import/drawings/steps.hpp"
#include "import/legend.hpp"
#include "kernels/filters.hpp"

namespace upland {
namespace {

/// A blue ring within a coast of another colour is a lake.
void flood_blue_rings(ByteGrid& rings, const ByteGrid& blue) {
  const ByteGrid is_blue = grown(blue, 3.0F);
  const Areas faces = find_areas(mask_where(rings, [](std::uint8_t count) { return count > 1; }));
  std::vector<int> blue_lead(faces.list.size());  // How much more of each border is blue than is not.
  int coast_lead = 0;
  for_each_border(rings, [&](int here, int there) {
    if (rings[here] == 1) (rings[there] == 0 ? coast_lead : blue_lead[faces.ids[there]]) += is_blue[here] != 0 ? 1 : -1;
  });
  for (int i = 0; i < rings.count() && coast_lead < 0; ++i) {
    if (blue_lead[faces.ids[i]] > 0) rings[i] = rings[i] == 2 ? 0 : 1;
  }
}

/// The rivers of a colour map are taken out of its water, or they would be cut down to the sea's level.
void add_painted_rivers(Drawing& drawing, const ByteGrid& blue) {
  const auto is_blue_land = mapped(drawing.legend, [](const Row& row) {
    const Rgba colour = parse_colour(cell_text(row, 0)).value_or(Rgba{});
    return cell_number(row, 1) > 0.0 && colour.b > std::max(colour.r, colour.g) + 8;
  });
  const ByteGrid may_be_river =
      mask_where(resize_by_repeating(drawing.areas, blue.size()), [&](std::uint8_t row) { return !is_blue_land[row]; });
  const ByteGrid is_water =
      mask_where(drawing.areas, [&](std::uint8_t row) { return cell_number(drawing.legend[row], 1) == 0.0; });
  const ByteGrid broad = opened(resize_by_repeating(is_water, blue.size()), side_share(blue.size(), 0.007F));
  drawing.rivers = trace_rivers(both(blue, may_be_river), broad);
  if (drawing.rivers.empty()) return;
  ByteGrid courses(blue.size());
  for (const DrawnLine& river : drawing.rivers) {
    const Path line =
        mapped(river.points, [&](glm::dvec2 at) { return at * glm::dvec2(blue.width() - 1, blue.height() - 1); });
    for (const glm::dvec3 at : curve_through(line, 1.0)) {
      if (blue.size().contains(round_to_int(at.x), round_to_int(at.y)))
        courses(round_to_int(at.x), round_to_int(at.y)) = 1;
    }
  }
  const ByteGrid beds =
      both(resize_by_repeating(both(grown(courses, side_share(blue.size(), 0.012F)), inverted(broad)), is_water.size()),
           is_water);
  ByteGrid banks = inverted(is_water);
  spread_within(drawing.areas, banks, beds);
}

/// The corners of a coast or a contour are no symbols.
std::vector<Peak> peaks_off(const ByteGrid& areas, const ByteGrid& strokes) {
  std::vector<Peak> peaks = find_peaks(strokes);
  const Heightfield clearance = distance_to(borders_of(areas));
  std::erase_if(peaks,
                [&](const Peak& peak) { return value_at(clearance, {areas.size()}, peak.middle) < 0.6F * peak.size; });
  return peaks;
}

/// Whether mountains stand outside the outlines, and not within them. In a map full of pictures, lines enclose all
/// sorts of things, so its rings give way to any water that is drawn as such.
bool find_inland(ByteGrid& rings, const std::vector<Peak>& peaks, const ByteGrid& rippled) {
  constexpr int kFewestPeaks = 5;
  const auto peaks_in = [&](const ByteGrid& area) {
    return count_where(peaks, [&](const Peak& peak) { return value_at(area, {area.size()}, peak.middle) > 0.0F; });
  };
  const int within = peaks_in(rings);
  const int outside = static_cast<int>(peaks.size()) - within;
  if (outside >= std::max(kFewestPeaks, 3 * within)) return true;
  if (outside < kFewestPeaks || covered_share(rippled) < 0.03F || peaks_in(rippled) > 1) return false;
  rings = rippled;
  return true;
}

}  // namespace

bool add_symbols(Drawing& drawing, const Study& studied, const PenLines& lines, bool is_line_art) {
  constexpr int kMostRings = 3;  // More are contours, which need no symbols.
  const Size size = studied.scan.size();
  ByteGrid blue = find_blue_lines(closer_look(studied));
  const Size fine = blue.size();
  if (!lines.ruling.empty() && !lines.strokes.empty()) blue = both(blue, resize_by_repeating(lines.strokes, fine));
  if (!is_line_art) add_painted_rivers(drawing, blue);
  if (lines.strokes.empty()) return false;
  if (!is_line_art) {
    const ByteGrid is_land = mask_where(resize_by_repeating(drawing.areas, size),
                                        [&](std::uint8_t row) { return cell_number(drawing.legend[row], 1) > 0.0; });
    drawing.ranges = link_peaks(peaks_off(is_land, lines.strokes), size);
    return false;
  }
  ByteGrid& rings = drawing.rings;
  flood_blue_rings(rings, resize_by_repeating(grown(blue, 1.0F), size));
  const bool has_contours =
      covered_share(mask_where(rings, [](std::uint8_t count) { return count > kMostRings; })) > 0.05F;
  const std::vector<Peak> peaks =
      has_contours ? std::vector<Peak>{} : peaks_off(mask_where(rings, std::logical_not()), lines.strokes);
  drawing.ranges = link_peaks(peaks, size);
  const bool is_inland = find_inland(rings, peaks, find_rippled(drawing.faces, lines.strokes));
  const ByteGrid fine_rings = resize_by_repeating(rings, fine);
  drawing.rivers =
      trace_rivers(both(blue, inverted(grown(borders_of(fine_rings), side_share(fine, 0.008F)))),
                   mask_where(fine_rings, [&](std::uint8_t count) { return count == (is_inland ? 1 : 0); }));
  return is_inland;
}

}  // namespace upland
