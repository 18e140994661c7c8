#pragma once

#include <string>
#include <vector>

#include "core/grid.hpp"

/// What can be exported. Only facts: the page's dialog uses them without the writers.
namespace upland {

struct Format {
  enum class Group { kEngine, kHeights, kMap, kOther };

  std::string_view name;
  std::string_view extension;
  Group group;
  std::string_view title;
  std::vector<int> sides = {};  // The only sizes that an engine takes, all square; empty for any.
  double fixed_extent = 0.0;    // Of an engine's map, in metres.
  int first_generator = 1;
};

const std::vector<Format>& formats();
/// An unknown name is an Error that lists the known ones.
const Format& format_named(std::string_view name);
/// The format that a file name asks for.
const Format& format_for_file(std::string_view path);

/// The size nearest to `size` that the format takes.
Size valid_size(const Format& format, Size size);

/// The facts about exported heights that someone importing them needs.
struct ExportScale {
  Size size;
  double extent = 0.0;  // Of the longer side.
  Range range;
  float sea_level = 0.0F;
};

/// The heights that the 16 bits of the format's file span.
Range encoded_range(const Format& format, const ExportScale& scale);

/// The exact values to type in, one to a line.
std::string import_instructions(const Format& format, const ExportScale& scale);

}  // namespace upland
