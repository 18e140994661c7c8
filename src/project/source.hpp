#pragma once

#include <memory>

#include "core/dataset.hpp"
#include "project/parameters.hpp"

namespace upland {

/// What a picture may mean, beyond its brightness. In the grids, 0 is the sea and 255 the highest ground.
struct Drawing {
  std::vector<std::string> likely;  // Values of base.treatment, likeliest first.
  ByteGrid contours;                // Each ring is higher than the one round it. Empty if no line encloses anything.
  ByteGrid lakes;                   // Rings are land and water by turns.
  ByteGrid ink;                     // The more that the paper is covered, the higher.
  bool is_ink_soft = false;
  ByteGrid areas;  // Of a colour map without its texture and lettering: rows of `legend`.
  Table legend;
};

/// One of a project's images or elevation files: as the user gave it, decoded, and studied.
struct Source : Dataset {
  std::uint64_t id = 0;
  Bytes file;  // A ZIP, if several were given.
  Drawing drawing;
  Size whole;        // Before any crop or shrinking.
  Picture overview;  // Of the whole, and small.

  void fields(auto& visit) { visit(static_cast<Dataset&>(*this), id, file, drawing, whole, overview); }
};

using SharedSource = std::shared_ptr<const Source>;

}  // namespace upland
