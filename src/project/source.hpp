#pragma once

#include <memory>

#include "core/dataset.hpp"
#include "core/file_bytes.hpp"
#include "core/polyline.hpp"
#include "project/parameters.hpp"

namespace upland {

/// A row of peaks, or a river from its head. Places and lengths are shares of the picture, from its north-west corner.
struct DrawnLine {
  Path points;
  float width = 0.0F;  // Of a symbol or a stroke, as a share of the longer side.
};

/// What a picture may mean, beyond its brightness. In the grids, 0 is water and 255 the highest ground.
struct Drawing {
  std::vector<std::string> likely;  // Values of base.treatment, likeliest first.
  Picture page;                     // The sheet in a photograph, squared up. Empty if the picture is read as it is.
  ByteGrid rings;                   // How many lines lie round each place. Empty if no line encloses anything.
  ByteGrid hills;                   // Between contours that run off the sheet. Empty if there are none.
  ByteGrid ink;                     // The more that the paper is covered, the higher.
  bool is_ink_soft = false;
  ByteGrid areas;  // Of a colour map without its texture and lettering: rows of `legend`.
  Table legend;
  Grid<int> faces;  // A number for each part that lies between the lines. May be empty.
  std::vector<DrawnLine> ranges, rivers;

  [[nodiscard]] bool has_symbols() const { return !ranges.empty() || !rivers.empty(); }
};

/// One of a project's images or elevation files: as the user gave it, decoded, and studied.
struct Source : Dataset {
  std::uint64_t id = 0;
  FileBytes file;  // A ZIP, if several were given.
  Drawing drawing;
  Size whole;        // Before any crop or shrinking.
  Picture overview;  // Of the whole, and small.
  ByteGrid voids;    // 1 where it had no data, at a small size. Empty if it had everywhere.

  void fields(auto& visit) { visit(static_cast<Dataset&>(*this), id, file, drawing, whole, overview, voids); }
};

using SharedSource = std::shared_ptr<const Source>;

}  // namespace upland
