#pragma once

#include "core/grid.hpp"
#include "import/drawings/scan.hpp"
#include "project/source.hpp"

/// The steps by which drawing.cpp works out what a picture shows, each in a file of its own.
namespace upland {

/// A sheet of paper that was photographed on a table.
struct Sheet {
  ByteGrid mask;  // 0 on the table. Empty if there is none.
  Path corners;   // Clockwise from the north-west, in samples. Empty unless all four sides show.
};

Sheet find_sheet(const Scan& scan);
/// The sheet as if it had been seen from straight above.
Picture squared_up(const Picture& photograph, const Sheet& sheet);

/// The unpainted ground of a drawing, and the light that fell on it.
struct Paper {
  bool is_found = false;
  bool is_photograph = false;  // Its light is uneven, or it has a grain.
  float lightness = 0.0F;
  float grain = 0.0F;  // How much its lightness strays, as a share of it.
  Scan light;          // The colour of the bare paper at each place. It is small.
  ByteGrid sheet;      // 0 on any table that it lies on.
};

Paper find_paper(const Scan& scan, const ByteGrid& sheet);
/// The picture, at any size, as if its paper were white and filled the frame.
Scan evened(Scan scan, const Paper& paper);

/// Strokes, told from the paper under them.
struct PenLines {
  Heightfield ground;     // The lightness with the strokes taken away.
  ByteGrid strokes;       // Empty if nothing stands out from the grain.
  float darkness = 0.0F;  // Of the darkest strokes, as a share of the ground.
  float smudge = 0.0F;    // How dark it is near the strokes, as a share of that.
  Heightfield relief;     // How uneven the lightness is between the strokes, over a few hundredths of the picture.
  ByteGrid ruling;        // Printed lines and squares. Empty if there are none.
};

/// Finds what is narrow, and darker than its surroundings, whatever the light. Grain is first blurred by `soften`
/// samples.
PenLines find_pen_lines(const Scan& scan, const ByteGrid& sheet, float soften);

/// A picture at the sizes at which it is studied, and its paper.
struct Study {
  Scan scan;
  Scan fine;  // Evened.
  Paper paper;
};

/// Leaves out the table round a photographed page. If the whole page shows, it is squared up into `page`.
Study study_page(const Source& source, Picture& page);
/// Chalk on a dark ground is read as pen on a light one.
PenLines pen_lines_of(const Scan& scan, const Paper& paper, float soften = 0.6F);
/// The evened picture, at a size that shows thin lines.
Scan closer_look(const Study& studied);

/// Joins the loose ends of strokes: to each other, to a stroke that they stop just short of, or to the edge. The mouth
/// of a bay has no loose ends, and stays open.
ByteGrid close_gaps(const ByteGrid& strokes);

/// How many lines lie between each sample and the open sea. Empty if the lines enclose nothing. Lettering is too small
/// to count, and a frame round the map is no coast.
ByteGrid count_rings(const ByteGrid& lines);

/// Heights between contours that run off the sheet, where 0 is the sea. Empty if the lines are not such.
ByteGrid read_contours(const ByteGrid& lines);

/// The parts that a click picks: what lies between the lines, divided where it is narrow, as at a gap in a coast.
Grid<int> find_faces(const ByteGrid& lines);

/// The faces that are shaded with level dashes, as still water is.
ByteGrid find_rippled(const Grid<int>& faces, const ByteGrid& strokes);

/// A mountain's symbol: two strokes that fall away from a point.
struct Peak {
  glm::dvec2 middle;
  float size;  // The length of a stroke, in samples.
};

std::vector<Peak> find_peaks(const ByteGrid& strokes);
/// A line along each row of three or more.
std::vector<DrawnLine> link_peaks(std::vector<Peak> peaks, Size size);

/// What is narrow, and bluer than its surroundings.
ByteGrid find_blue_lines(const Scan& scan);
/// The rivers among them. `water` is the broad water, on the same grid. A line from the sea to the sea is a strait.
std::vector<DrawnLine> trace_rivers(const ByteGrid& blue, const ByteGrid& water);

/// Gives the drawing its ranges and its rivers. Returns whether the land lies outside its outlines.
bool add_symbols(Drawing& drawing, const Study& studied, const PenLines& lines, bool is_line_art);

/// A colour map, reduced to the few colours that were meant.
struct Tints {
  std::vector<Tint> palette;
  ByteGrid areas;  // Places in the palette.
};

/// How much the picture wavers over a few samples, where `where` is set or empty: 0 for flat paint.
float grain_of(const Scan& scan, const ByteGrid& where);

/// Texture, blends along edges, outlines and lettering all give way to the colours around them. Flat paint
/// takes its areas from `fine`, which is the same picture at its own size, so that no strait or islet is lost.
Tints find_tints(const Scan& scan, const Scan& fine);

/// Rows for base.legend, one for each of the palette's colours, from what maps mean by them and from how they lie
/// within each other. On paper, the bare parts gain colours of their own: sea outside, and land where paint or
/// `outlined` encloses them. Unused colours are dropped.
Table find_tint_heights(Tints& tints, bool is_on_paper, const ByteGrid& outlined);

}  // namespace upland
