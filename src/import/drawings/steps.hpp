#pragma once

#include "core/grid.hpp"
#include "import/drawings/scan.hpp"

/// The steps by which drawing.cpp works out what a picture shows, each in a file of its own.
namespace upland {

/// The unpainted ground of a drawing, and the light that fell on it.
struct Paper {
  bool is_found = false;
  bool is_photograph = false;  // Its light is uneven, or it has a grain.
  float lightness = 0.0F;
  float grain = 0.0F;  // How much its lightness strays, as a share of it.
  Scan evened;         // The picture as if the paper were white, and filled the frame.
  ByteGrid sheet;      // 0 on any table that it lies on.
};

Paper find_paper(const Scan& scan);

/// Strokes, told from the paper under them.
struct PenLines {
  Heightfield ground;     // The lightness with the strokes taken away.
  ByteGrid strokes;       // Empty if nothing stands out from the grain.
  float darkness = 0.0F;  // Of the darkest strokes, as a share of the ground.
  float smudge = 0.0F;    // How dark it is near the strokes, as a share of that.
  Heightfield relief;     // How uneven the lightness is between the strokes, over a few hundredths of the picture.
  ByteGrid ruling;        // Printed lines and squares. Empty if there are none.
};

/// Finds what is narrow, and darker than its surroundings, whatever the light.
PenLines find_pen_lines(const Scan& scan, const ByteGrid& sheet);

/// Joins the loose ends of strokes: to each other, to a stroke that they stop just short of, or to the edge. The mouth
/// of a bay has no loose ends, and stays open.
ByteGrid close_gaps(const ByteGrid& strokes);

/// How many lines lie between each sample and the open sea. Empty if the lines enclose nothing. Lettering is too small
/// to count, and a frame round the map is no coast.
ByteGrid count_rings(const ByteGrid& lines);

/// A colour map, reduced to the few colours that were meant.
struct Tints {
  std::vector<Tint> palette;
  ByteGrid areas;  // Places in the palette.
};

/// How much the picture wavers over a few samples, where `where` is set or empty: 0 for flat paint.
float grain_of(const Scan& scan, const ByteGrid& where);

/// Texture, blends along edges, outlines and lettering all give way to the colours around them.
Tints find_tints(const Scan& scan);

/// Rows for base.legend, one for each of the palette's colours, from what maps mean by them and from how they lie
/// within each other. On paper, the bare parts gain colours of their own: sea outside, and land where paint or
/// `outlined` encloses them. Unused colours are dropped.
Table find_tint_heights(Tints& tints, bool is_on_paper, const ByteGrid& outlined);

}  // namespace upland
