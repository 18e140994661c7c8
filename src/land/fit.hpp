#pragma once

#include <span>

#include "land/example.hpp"
#include "project/style.hpp"

/// Learns a kind of land by making it. From the coarsest octave down, the processes make a twin of each example out of
/// its own coarser shapes, and their numbers are moved until the twin measures as the example does.
namespace upland {

struct FitOptions {
  int side = 132;  // Of the part of an example that is made again at each octave, in samples.
  int rounds = 1;  // Of least_squares().
  int twins = 1;   // Of each example, from different seeds. More leave less to chance.
  int passes = 1;  // Each after the first starts from the last, evened out from octave to octave.
  /// Whether each octave starts from the style's own. If not, those have no say in the result.
  bool refines_style = true;
};

/// The one of `styles` whose twin of the example is most like it.
const Style& nearest_style(const Example& example, std::span<const Style* const> styles);

/// As erosion.example and erosion.example_valleys have them. Each holds only what the examples could show.
struct Likeness {
  Table octaves, main_valleys;
};

/// What makes the processes give land like the examples. In all else, the twins weather as `style`.
Likeness fit_example(std::span<const Example> examples, const Style& style, const FitOptions& options = {});

}  // namespace upland
