#pragma once

#include "import/drawings/scan.hpp"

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

}  // namespace upland
