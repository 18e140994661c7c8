#pragma once

#include <glm/glm.hpp>
#include <string>
#include <vector>

#include "core/grid.hpp"
#include "core/limits.hpp"

/// What can be exported. Only facts: the page's dialog uses them without the writers.
namespace upland {

/// For a recipe or a link of frozen land.
constexpr const char* kNoLandRemark =
    "It cannot hold the frozen land, and will give land whose details differ. A project ZIP holds that.";

/// The distances between samples that an engine takes, in metres.
struct Spacings {
  double least = 0.0, most = INFINITY;
  [[nodiscard]] bool holds(double cell) const { return cell >= least && cell <= most; }
};

/// What a format that holds a level weighs, roughly.
struct LevelWeight {
  double megabytes = 0.0;  // Of its materials and models. It is 0 for any other format.
  double bytes_a_sample = 0.0;
  double megabytes_a_square_km = 0.0;  // Of props.
  bool is_limited = false;             // Whether one that is too large is refused. If not, it goes without its props.
};

struct Format {
  enum class Group { kEngine, kHeights, kMap, kOther };

  std::string_view name;
  std::string_view extension;
  Group group;
  std::string_view title;
  std::vector<int> sides = {};  // The only sizes that an engine takes, all square; empty for any.
  double fixed_extent = 0.0;    // Of an engine's map, in metres.
  Spacings cells = {};
  bool tiles_share_rows = true;
  LevelWeight level = {};

  [[nodiscard]] bool is_level() const { return level.megabytes > 0.0; }
  [[nodiscard]] bool holds_metres() const { return name == "r32" || name == "tiff" || name == "exr"; }
  /// Whether it is written a few rows at a time, and is never in memory whole.
  [[nodiscard]] bool is_streamed() const { return group == Group::kHeights && name != "png8" && name != "exr"; }
  [[nodiscard]] int longest_side() const {
    return is_streamed() ? limits::kMaxStreamedSide : level.is_limited ? limits::kMaxLevelSide : limits::kMaxModelSide;
  }
};

const std::vector<Format>& formats();
/// An unknown name is an Error that lists the known ones.
const Format& format_named(std::string_view name);
/// The format that a file name asks for.
const Format& format_for_file(std::string_view path);

/// "unreal, unity, …".
std::string engine_names();

/// The sides that the format takes for a map `extent` wide. If none gives a spacing that it takes, that is all of them.
std::vector<int> valid_sides(const Format& format, double extent, bool is_tile);
/// The one of `sides` that is nearest to `size`, as a square. With none, any size will do.
Size nearest_size(const std::vector<int>& sides, Size size);
/// How many cells lie along the width of a map or a tile.
inline int cells_across(const Format& format, int side, bool is_tile) {
  return is_tile && !format.tiles_share_rows ? side : std::max(side - 1, 1);
}

/// The facts about exported heights that someone importing them needs.
struct ExportScale {
  Size size;
  double extent = 0.0;  // Of the longer side.
  Range range;
  float sea_level = 0.0F;
  glm::dvec2 centre{};  // East and south of the model's.
};

/// Why a level this wide is refused; empty if it is not.
std::string level_refusal(const Format& format, double extent);
/// Roughly, for a format that holds a level.
double level_megabytes(const Format& format, Size size, double extent);

/// The heights that the 16 bits of the format's file span.
Range encoded_range(const Format& format, const ExportScale& scale);

/// The exact values to type in, one to a line.
std::string import_instructions(const Format& format, const ExportScale& scale);

}  // namespace upland
