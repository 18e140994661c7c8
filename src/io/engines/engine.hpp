#pragma once

#include "core/text.hpp"
#include "io/formats.hpp"

/// What each engine needs. Only facts, in headers: the page's dialog uses them without the writers.
namespace upland::engines {

/// An export, as its file encodes it. Lengths are metres.
struct Encoded {
  ExportScale scale;
  Range range;
  double span, cell;

  [[nodiscard]] double width() const { return cell * (scale.size.width - 1); }
  [[nodiscard]] double depth() const { return cell * (scale.size.height - 1); }
};

struct Engine {
  enum class Heights { kPng, kRaw, kRawSouthFirst };
  enum class Extras { kNone, kWeights, kMesh };

  Format format;
  /// The exact values to type in, one to a line.
  std::string (*steps)(const Engine&, const Encoded&);
  std::string_view rivers;  // How to take the vectors, given where the map's north-west corner is.
  Heights heights = Heights::kPng;
  bool has_exr = false;
  Extras extras = Extras::kWeights;  // With any, there are normals and colours too.
  bool has_green_down = false;
  float fixed_top = 0.0F, fixed_sea = 0.0F;  // Of a game that has its own height range.
};

inline std::string exact(double value) { return to_text(value, 6); }

/// `format` must be an engine's.
const Engine& engine_of(const Format& format);

}  // namespace upland::engines
