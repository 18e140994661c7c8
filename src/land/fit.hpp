#pragma once

#include <span>

#include "land/example.hpp"
#include "project/style.hpp"

/// Learns a kind of land by making it. From the coarsest octave down, the processes make a twin of each example out of
/// its own coarser shapes, and their numbers are moved until the twin measures as the example does.
namespace upland {

struct FitOptions {
  int side = 176;  // Of the part of an example that is made again at each octave, in samples.
  int rounds = 1;  // Of least_squares().
  int passes = 1;  // Each after the first starts from the last, evened out from octave to octave.
  /// The first pass starts half way between the octave above and the one of these that suits best.
  std::vector<const Style*> starts;
};

struct Likeness {
  Table rows;  // As erosion.example has them, for the octaves that any example holds.
  const Style* nearest = nullptr;                           // Of the starts.
};

/// The twins weather as `style` does in all but its octaves.
Likeness fit_octaves(std::span<const Example> examples, const Style& style, const FitOptions& options);

}  // namespace upland
