#pragma once

#include "project/project.hpp"

/// Reads meaning into the colours of a drawn map.
namespace upland {

/// The image's colours, even if it is grey.
Picture colours_of(const Source& source);

struct MainColours {
  std::vector<Rgba> colours;  // Commonest first.
  float coverage = 0.0F;      // The share of the picture that is close to one of them.
};

MainColours find_main_colours(const Picture& picture);

/// Rows for base.legend: blue is sea, then sand, green, brown, grey and white, as on a map.
Table guess_legend(const Picture& picture);

/// Rows for types.table, one for each main colour.
Table guess_types(const Picture& picture);

/// For each pixel, the row of `table` whose colour, in `column`, is nearest.
ByteGrid match_colours(const Picture& picture, const Table& table, int column);

}  // namespace upland
