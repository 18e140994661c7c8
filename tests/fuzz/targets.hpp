#pragma once

#include <map>

#include "core/error.hpp"
#include "editor/editor.hpp"
#include "export/project_zip.hpp"
#include "formats/metadata.hpp"
#include "formats/writers.hpp"
#include "formats/zip.hpp"
#include "import/open.hpp"
#include "import/recipe_file.hpp"
#include "water/channels.hpp"
#include "water/features.hpp"

namespace upland::test {

/// The readers that we wrote. Each may refuse its input with an Error, and must do nothing worse.
inline const std::map<std::string, void (*)(ByteView)>& fuzz_targets() {
  static constexpr auto kOpen = [](GivenFile file) { Editor().open(open_file(std::move(file))); };
  /// Splits the input at its first two zero bytes.
  static constexpr auto kParts = [](ByteView input) {
    std::array<Bytes, 3> parts;
    std::size_t part = 0;
    for (const std::uint8_t byte : input) {
      if (byte == 0 && part < 2)
        ++part;
      else
        parts[part].push_back(byte);
    }
    return parts;
  };
  static const std::map<std::string, void (*)(ByteView)> targets = {
      {"recipe",
       [](ByteView input) {
         kOpen({"a.json", to_bytes(input)});
       }},
      {"asc",
       [](ByteView input) {
         kOpen({"a.asc", to_bytes(input)});
       }},
      {"hgt",
       [](ByteView input) {
         kOpen({"N57E011.hgt", to_bytes(input)});
       }},
      {"raw",
       [](ByteView input) {
         kOpen({"a.raw", kParts(input)[2], {}, {{"a.json", kParts(input)[0]}}});
       }},
      {"xyz",
       [](ByteView input) {
         kOpen({"a.xyz", to_bytes(input)});
       }},
      {"pgm",
       [](ByteView input) {
         kOpen({"a.pgm", to_bytes(input)});
       }},
      {"ter",
       [](ByteView input) {
         kOpen({"a.ter", to_bytes(input)});
       }},
      {"bt",
       [](ByteView input) {
         kOpen({"a.bt", to_bytes(input)});
       }},
      {"geotiff",
       [](ByteView input) {
         const auto source = open_file({"a.tif", to_bytes(input)}).source;
         if (source) write_tiff(HeightRows::of(source->values), source->place, [](ByteView) {});
       }},
      {"gzip",
       [](ByteView input) {
         kOpen({"a.asc.gz", to_bytes(input)});
       }},
      {"mosaic",
       [](ByteView input) {
         const auto [first, second, beside] = kParts(input);
         const std::string type = as_text(beside).starts_with('P') ? ".prj" : ".wld";
         kOpen({"a_x0_y0.asc",
                first,
                {},
                {{"a_x1_y0.asc", second}, {"a_x0_y0" + type, beside}, {"a_x1_y0" + type, beside}}});
       }},
      {"bil",
       [](ByteView input) {
         const auto [header, beside, samples] = kParts(input);
         const char* name = as_text(beside).starts_with('<') ? "a.bil.aux.xml" : "a.prj";
         kOpen({"a.bil", samples, {}, {{"a.hdr", header}, {name, beside}}});
       }},
      {"metadata",
       [](ByteView input) {
         Bytes file = to_bytes(input);
         remove_metadata(file);
       }},
      {"waters",
       [](ByteView input) {
         const WaterSet waters = {
             std::make_shared<const Waters>(waters_from_json(parse_json(input, kMaxWatersBytes), 1000.0))};
         const Window window = Window::centred({17, 17}, 1000.0);
         Heightfield heights(window.size, 10.0F);
         Heightfield levels(window.size);
         lay_water(heights, levels, window, waters, 0.0F);
         list_features(waters, Bounds::of(window), 0.0F, 20.0);
       }},
      {"link", [](ByteView input) { open_link(input); }},
      {"project", [](ByteView input) {
         const auto [recipe, strokes, data] = kParts(input);
         const Files files = {
             {"strokes.json", strokes},
             {"sources/base.bin", data},
             {"result.r32", data},
             {"original.png", data},
             {as_text(recipe).find("random_") == std::string_view::npos ? "recipe.json" : "data.json", recipe}};
         std::vector<std::string> notes;
         write_project(read_project(files, notes), [](ByteView) {});
       }}};
  return targets;
}

/// Returns whether the target took the input.
inline bool run_fuzz_target(const std::string& name, ByteView input) {
  try {
    fuzz_targets().at(name)(input);
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace upland::test
