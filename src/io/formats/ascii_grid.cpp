#include "io/formats/ascii_grid.hpp"

#include <map>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/image.hpp"

namespace upland {
namespace {

/// Takes the next word off the front of `text`.
std::string_view next_word(std::string_view& text) {
  const auto is_blank = [](char c) { return static_cast<unsigned char>(c) <= ' ' || c == ';'; };
  std::size_t start = 0;
  while (start < text.size() && is_blank(text[start])) ++start;
  std::size_t end = start;
  while (end < text.size() && !is_blank(text[end])) ++end;
  const std::string_view word = text.substr(start, end - start);
  text.remove_prefix(end);
  return word;
}

double grid_number(std::string_view word) {
  if (const std::optional<double> number = parse_number(word)) return *number;
  if (const std::string lower = lower_case(word); lower == "nan" || lower == "-nan" || lower == "null") return NAN;
  throw Error("\"" + one_line(word, 30) + "\" stands where a number should.");
}

bool is_header_key(const std::string& word) {
  constexpr std::array<std::string_view, 10> kKeys = {
      "ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"};
  return std::count(kKeys.begin(), kKeys.end(), word) > 0;
}

}  // namespace

bool is_ascii_grid(ByteView file) {
  const std::string start = decode_text(file.first(std::min<std::size_t>(file.size(), 256)));
  std::string_view rest = start;
  return is_header_key(lower_case(next_word(rest)));
}

void read_ascii_grid(ByteView file, Source& source) {
  const std::string text = decode_text(file);
  std::string_view rest = text;
  std::map<std::string, double> header;
  for (std::string_view ahead = rest;; rest = ahead) {
    const std::string key = lower_case(next_word(ahead));
    if (!is_header_key(key)) break;
    header[key] = naming_errors(key, [&] { return grid_number(next_word(ahead)); });
  }
  const auto given = [&](const char* key, double fallback) { return header.count(key) > 0 ? header[key] : fallback; };
  if (header.count("ncols") + header.count("nrows") < 2) throw Error("the grid's header lacks ncols or nrows.");
  const Size size = checked_image_size(header["ncols"], header["nrows"], 16, file.size(), 1.0);
  const double no_data = given("nodata_value", -9999.0);
  source.values = Heightfield(size);
  const std::string promised = "its header promises " + size_text(size.width, size.height) + " heights, but ";
  for (int i = 0; i < size.count(); ++i) {
    const std::string_view word = next_word(rest);
    if (word.empty()) throw Error(promised + "it ends after " + grouped(i) + ".");
    const double value = grid_number(word);
    source.values[i] = value == no_data || std::abs(value) > 1e30 ? NAN : static_cast<float>(value);
  }
  if (!next_word(rest).empty()) throw Error(promised + "there are more.");
  source.format = "ESRI ASCII grid";
  source.bits = 32;
  source.in_metres = true;
  fill_no_data(source);
  // The format does not name its unit. Tiny cells at a position that fits on the globe are degrees.
  const double east = given("dx", given("cellsize", 0.0));
  const double south = given("dy", east);
  const double latitude = given("yllcorner", given("yllcenter", 0.0));
  const bool in_degrees =
      east < 0.09 && std::abs(latitude) <= 90.0 && std::abs(given("xllcorner", given("xllcenter", 0.0))) <= 360.0;
  set_cell_size(source, east, south, in_degrees, latitude + 0.5 * south * size.height);
}

}  // namespace upland
