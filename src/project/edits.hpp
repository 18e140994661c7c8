#pragma once

#include "project/project.hpp"

/// A project's layers and strokes, as the land takes them.
namespace upland {

/// A layer that is to be made.
struct ActiveLayer {
  SharedLayer layer;
  SharedSource image;             // The heightmap that it names, if any.
  int number = 0;                 // In the list, from 1. A line of base.lines has 0.
  std::array<double, 2> shift{};  // By which it is repeated on the other side of a map that tiles.

  [[nodiscard]] bool is_repeat() const { return shift[0] != 0.0 || shift[1] != 0.0; }
  const Layer* operator->() const { return layer.get(); }
  [[nodiscard]] std::string title() const { return number > 0 ? layer_title(*layer, number - 1) : "base.lines"; }
  /// Identifies what the land sees of it.
  [[nodiscard]] std::uint64_t land_id() const { return digest_of(layer->land_id, image); }
};

/// The lines of base.lines, as ridges and rivers.
Layers layers_of_lines(const Recipe& recipe);

/// On a map that tiles, the shifts that bring what lies over its seam onto its other sides.
std::vector<glm::dvec2> seam_shifts(const Bounds& bounds, const Recipe& recipe);
/// The strokes, each followed by its repeats. Their `unit` is in metres.
Strokes with_repeats(const Strokes& strokes, const Recipe& recipe, double unit = 1.0);

/// The lines, and then the layers that are not hidden, each followed by its repeats.
std::vector<ActiveLayer> active_layers(const Project& project);

/// The strokes and the layers that erosion follows. The layers have no names or numbers, which make no difference to
/// it.
struct Edits {
  Strokes strokes;
  std::vector<ActiveLayer> layers;

  SharedSource protection;  // A mask over the model, or null.

  [[nodiscard]] bool empty() const { return strokes.empty() && layers.empty() && !protection; }
  [[nodiscard]] bool protect() const { return protection || uses_brush(strokes, Brush::kProtect); }
};

Edits edits_of(const Project& project);

/// The seed of a layer's own form, which moves with it.
std::uint32_t layer_seed(const Layer& layer, const Recipe& recipe);

/// The radius of a circle with the outline's area, or less for a narrow one.
double girth_of(const Path& outline);

}  // namespace upland
