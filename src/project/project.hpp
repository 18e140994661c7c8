#pragma once

#include <array>
#include <memory>
#include <string>

#include "core/bytes.hpp"
#include "core/colour.hpp"
#include "project/recipe.hpp"
#include "project/strokes.hpp"
#include "project/waters.hpp"

namespace upland {

/// The user's corrections for a file that does not say how to read it. Zero or empty means "work it out".
struct ReadOptions {
  std::string format;  // One of kSampleFormats for a RAW file, or of kColourCodings for an RGB image.
  int width = 0;       // The rest are for RAW files.
  bool south_first = false;
  Range metres;  // What the lowest and highest integer stand for.
  double extent = 0.0;

  bool operator==(const ReadOptions&) const = default;
  void fields(auto& archive) { archive(format, width, south_first, metres, extent); }
};

constexpr std::array<std::string_view, 9> kSampleFormats = {"u16le", "u16be", "f32le", "f32be", "u8",
                                                            "s16le", "s16be", "u32le", "u32be"};
constexpr std::array<std::string_view, 3> kColourCodings = {"luminance", "terrain_rgb", "terrarium"};

/// An image or elevation file: as the user gave it, and decoded.
struct Source {
  std::uint64_t id = 0;
  std::string name;
  Bytes file;
  ReadOptions options;  // With what was worked out filled in.
  std::string format;
  Heightfield values;  // Metres if `in_metres`, or else from 0 to 1.
  bool in_metres = false;
  Range stated_range;  // The heights that the file says it spans, if it does.
  int bits = 8;
  Picture colours;          // Empty for a grey image.
  double width_metres = 0;  // From the first sample to the last; 0 if the file does not say.
  double height_metres = 0;
  std::vector<std::string> notes;  // What was assumed or mended in reading it.

  void fields(auto& archive) {
    archive(id, name, file, options, format, values, in_metres, stated_range, bits, colours, width_metres,
            height_metres, notes);
  }
};

/// What a source is used for.
enum class Role { kBase, kTypes, kTrees, kGuide };
constexpr std::array<std::string_view, 4> kRoleNames = {"base", "types", "trees", "guide"};

/// Everything that the terrain and the world are a function of. Cheap to copy: large parts are shared.
struct Project {
  std::string name = "Untitled";
  Recipe recipe;
  std::vector<std::shared_ptr<const Source>> sources = std::vector<std::shared_ptr<const Source>>(kRoleNames.size());
  Strokes strokes;        // On the base, in extents from the centre and heights from 0 to 1.
  Strokes world_strokes;  // On the finished world, in metres.

  [[nodiscard]] const Source* source(Role role) const { return sources[static_cast<int>(role)].get(); }
  void set_source(Role role, std::shared_ptr<const Source> source) {
    sources[static_cast<int>(role)] = std::move(source);
  }

  /// Identifies the inputs of `last` and the sections before it.
  [[nodiscard]] std::uint64_t digest(Section last) const;
  void fields(auto& archive) { archive(name, recipe, sources, strokes, world_strokes); }
};

/// The finished model. The masks, `water` and `types` cover the same ground at sizes of their own, and may be empty.
struct Terrain {
  std::uint64_t id = 0;
  Heightfield heights;
  Heightfield water;  // The level of the sea or lake that each place would be under.
  ByteGrid flow;      // See flow_levels().
  ByteGrid wear;
  ByteGrid sediment;
  ByteGrid types;    // A row of types.table, or kNoType.
  std::string note;  // How the base was treated.
  Waters waters;     // Generator 2's rivers and lakes. With them, `water` is empty.

  void fields(auto& archive) { archive(id, heights, water, flow, wear, sediment, types, note, waters); }
};

constexpr std::uint8_t kNoType = 255;

}  // namespace upland
