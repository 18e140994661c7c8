#include "formats/readers.hpp"

#include <map>

#include "formats/grid_header.hpp"
#include "formats/image.hpp"
#include "formats/text_lines.hpp"

namespace upland {
namespace {

bool is_header_key(const std::string& word) {
  constexpr std::array<std::string_view, 13> kKeys = {"ncols",     "nrows",     "xllcorner",   "yllcorner", "xllcenter",
                                                      "yllcenter", "xllcentre", "yllcentre",   "cellsize",  "dx",
                                                      "dy",        "nodata",    "nodata_value"};
  return contains(kKeys, word);
}

/// Calls visit(key, value) for each of the header's entries, and leaves `lines` on the first heights.
void pass_header(TextLines& lines, const auto& visit) {
  std::string key;  // That still needs its value.
  while (lines.next()) {
    for (auto word = lines.words.begin(); word != lines.words.end(); ++word) {
      if (!key.empty()) {
        visit(std::exchange(key, ""), *word);
        continue;
      }
      key = lower_case(*word);
      if (!is_header_key(key)) {
        lines.words.erase(lines.words.begin(), word);
        return;
      }
      if (key.ends_with("tre")) key.replace(key.size() - 2, 2, "er");
      if (key == "nodata") key = "nodata_value";
    }
  }
}

/// Refuses a size past the limit before the rest of the file is looked at.
Size grid_size(ByteView file) {
  const std::string start = text_start(file);
  TextLines lines(std::string_view(start).substr(0, file.size() > 8192 ? start.find_last_of(" \t\r\n") : start.size()));
  lines.comma = Comma::kThousands;
  GridHeader header;
  pass_header(lines, [&](const std::string& key, std::string_view word) { header.numbers[key] = lines.number(word); });
  if (!header.has("ncols") || !header.has("nrows")) {
    if (!lines.words.empty()) static_cast<void>(lines.number(lines.words[0]));  // A misspelt key is the likelier cause.
    throw lines.fault("the grid's header lacks ncols or nrows.");
  }
  return checked_image_size(header.get("ncols", 0.0), header.get("nrows", 0.0), 16, file.size(), 1.0);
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
  const Size size = grid_size(file);
  const std::string text = decode_text(file);
  TextLines lines(text);
  CommaSigns in_header;
  pass_header(lines, [&](const std::string&, std::string_view word) { in_header.see(word); });
  if (const std::optional<Error> fault = count_fault(lines, size)) {
    TextLines separated = lines;
    separated.split_at_commas();
    if (count_fault(separated, size)) {
      // A word that is no number says more than the count does.
      separated.comma = Comma::kDecimal;
      do {
        for (const std::string_view word : separated.words) static_cast<void>(separated.number(word));
      } while (separated.next());
      throw Error(*fault);
    }
    lines = separated;
  }
  TextLines top(text);
  if (dataset.options.is_lenient) {
    top.comma = lines.comma = Comma::kDecimal;
  } else if (text.find(',') != std::string::npos) {
    const CommaSigns in_heights = commas_of(lines);
    const bool is_decimal = in_header.shown() == Comma::kDecimal || in_header.shown() == Comma::kDecimalAndPointsPart;
    lines.comma = is_decimal && in_heights.shown() != Comma::kDecimalAndPointsPart ? Comma::kDecimal
                                                                                   : in_heights.shown_in_column();
    top.comma = is_decimal                       ? in_header.shown()
                : lines.comma == Comma::kDecimal ? lines.comma
                                                 : in_heights.shown_with_points();
  }
  GridHeader header;
  pass_header(top, [&](const std::string& key, std::string_view word) {
    if (key != "ncols" && key != "nrows") header.numbers[key] = top.number(word);
  });
  const double no_data = header.get("nodata_value", -9999.0);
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
  dataset.place.transform = header.transform(size);
}

}  // namespace upland
