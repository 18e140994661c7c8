#include "import/drawings/steps.hpp"
#include "import/reading.hpp"
#include "kernels/filters.hpp"

namespace upland {
namespace {

Study study(const Dataset& picture, const ByteGrid& sheet = {}) {
  constexpr int kSide = 512;
  constexpr int kFineSide = 2049;
  const int given = picture.values.size().longer();
  Study made{scan_of(picture, std::clamp(given, std::min(8 * given, kSide / 2), kSide))};
  made.paper = find_paper(made.scan,
                          sheet.empty() ? ByteGrid(made.scan.size(), 1) : resize_by_repeating(sheet, made.scan.size()));
  const bool is_finer = given > kSide && !made.paper.is_photograph;
  made.fine = evened(is_finer ? scan_of(picture, std::min(given, kFineSide)) : made.scan, made.paper);
  return made;
}

/// No photograph has so many pixels that are exactly like their neighbours.
bool is_flat_paint(const Heightfield& values) {
  int changes = 0;
  for (int i = 1; i < values.count(); ++i) changes += values[i] != values[i - 1] ? 1 : 0;
  return changes < values.count() / 10;
}

}  // namespace

Study study_page(const Source& source, Picture& page) {
  constexpr int kRim = 2;  // In hundredths of the page.
  Study whole = study(source);
  const Sheet sheet = (whole.paper.is_found && !whole.paper.is_photograph) || is_flat_paint(source.values)
                          ? Sheet{}
                          : find_sheet(whole.scan);
  if (sheet.mask.empty()) return whole;
  Study on_sheet = study(source, sheet.mask);
  if (!on_sheet.paper.is_photograph) return whole;
  if (sheet.corners.empty()) return on_sheet;
  page = squared_up(colours_of(source), sheet);
  ByteGrid within({100, 100});
  paste(within, ByteGrid({100 - 2 * kRim, 100 - 2 * kRim}, 1), kRim, kRim);
  return study({.values = Heightfield(page.size()), .colours = page}, within);
}

PenLines pen_lines_of(const Scan& scan, const Paper& paper, float soften) {
  const bool is_dark = !paper.is_found && quantile(map_samples(lightness, scan), {}, 0.6F) < 0.4F;
  return find_pen_lines(is_dark ? map_samples([](Tint tint) { return 1.0F - tint; }, scan) : scan,
                        resize_by_repeating(paper.sheet, scan.size()), soften);
}

Scan closer_look(const Study& studied) {
  constexpr int kSide = 1024;
  return filtered(studied.fine, [](const Heightfield& own) {
    return resize(own, own.size().at_most(kSide), Interpolation::kBilinear);
  });
}

}  // namespace upland
