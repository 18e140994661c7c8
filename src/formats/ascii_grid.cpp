#include "formats/readers.hpp"

#include <map>

#include "formats/image.hpp"
#include "formats/text_lines.hpp"

namespace upland {
namespace {

using GridHeader = std::map<std::string, double>;

bool is_header_key(const std::string& word) {
  constexpr std::array<std::string_view, 13> kKeys = {"ncols",     "nrows",     "xllcorner",   "yllcorner", "xllcenter",
                                                      "yllcenter", "xllcentre", "yllcentre",   "cellsize",  "dx",
                                                      "dy",        "nodata",    "nodata_value"};
  return contains(kKeys, word);
}

/// Leaves `lines` on the first heights.
GridHeader read_grid_header(TextLines& lines) {
  GridHeader header;
  std::string key;  // That still needs its value.
  while (lines.next()) {
    for (auto word = lines.words.begin(); word != lines.words.end(); ++word) {
      if (!key.empty()) {
        header[std::exchange(key, "")] = lines.number(*word);
        continue;
      }
      key = lower_case(*word);
      if (!is_header_key(key)) {
        lines.words.erase(lines.words.begin(), word);
        return header;
      }
      if (key.ends_with("tre")) key.replace(key.size() - 2, 2, "er");
      if (key == "nodata") key = "nodata_value";
    }
  }
  return header;
}

/// Says where the heights stop fitting the header. Nothing if they fit.
std::optional<Error> count_fault(TextLines lines, Size size) {
  std::size_t count = 0;
  std::string odd_row;
  for (bool has_more = !lines.words.empty(); has_more; has_more = lines.next()) {
    if (odd_row.empty() && lines.words.size() != size.width)
      odd_row = " Line " + std::to_string(lines.line) + " has " + grouped(1.0 * lines.words.size()) + ".";
    count += lines.words.size();
  }
  if (count == size.count()) return std::nullopt;
  return lines.fault("its header promises " + size_text(size.width, size.height) + " heights, but " +
                     (count < size.count() ? "it ends after " + grouped(1.0 * count) + "." : "there are more.") +
                     odd_row);
}

}  // namespace

bool is_ascii_grid(ByteView file) {
  const std::string start = text_start(file);
  TextLines lines(start);
  return lines.next() && is_header_key(lower_case(lines.words[0]));
}

void read_ascii_grid(ByteView file, Dataset& dataset) {
  // A size past the limit is refused before the rest is looked at.
  const std::string start = text_start(file);
  TextLines lines(std::string_view(start).substr(0, file.size() > 8192 ? start.find_last_of(" \t\r\n") : start.size()));
  GridHeader header = read_grid_header(lines);
  if (header.count("ncols") + header.count("nrows") < 2) {
    if (!lines.words.empty()) static_cast<void>(lines.number(lines.words[0]));  // A misspelt key is the likelier cause.
    throw lines.fault("the grid's header lacks ncols or nrows.");
  }
  const Size size = checked_image_size(header["ncols"], header["nrows"], 16, file.size(), 1.0);
  const std::string text = decode_text(file);
  lines = TextLines(text);
  header = read_grid_header(lines);
  if (const std::optional<Error> fault = count_fault(lines, size)) {
    TextLines separated = lines;
    separated.split_at_commas();
    if (count_fault(separated, size)) {
      // A word that is no number says more than the count does.
      do {
        for (const std::string_view word : separated.words) static_cast<void>(separated.number(word));
      } while (separated.next());
      throw Error(*fault);
    }
    lines = separated;
  }
  const auto given = [&](const char* key, double fallback) { return header.count(key) > 0 ? header[key] : fallback; };
  const double no_data = given("nodata_value", -9999.0);
  dataset.values = Heightfield(size);
  for (int i = 0; i < size.count(); lines.next()) {
    for (const std::string_view word : lines.words) {
      const double value = lines.number(word);
      dataset.values[i++] = value == no_data || std::abs(value) > 1e30 ? NAN : static_cast<float>(value);
    }
  }
  dataset.format = "ESRI ASCII grid";
  dataset.bits = 32;
  dataset.in_metres = true;
  dataset.samples = Samples::kFloats;
  const double east = given("dx", given("cellsize", 0.0));
  const double south = given("dy", east);
  const double left = given("xllcorner", given("xllcenter", 0.5 * east) - 0.5 * east);
  const double bottom = given("yllcorner", given("yllcenter", 0.5 * south) - 0.5 * south);
  dataset.place.transform = {left, east, 0.0, bottom + south * size.height, 0.0, -south};
}

}  // namespace upland
