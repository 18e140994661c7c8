#include "formats/readers.hpp"

#include "core/limits.hpp"
#include "formats/image.hpp"
#include "formats/text_lines.hpp"

namespace upland {
namespace {

struct XyzPoint {
  double x, y;
  float height;
  int line;
};

bool is_number(std::string_view word) { return parse_typed(word, Comma::kDecimal).has_value(); }

/// A point with one bad value is not a heading.
bool is_heading(TextLines lines) {
  lines.split_at_commas();
  return count_where(lines.words, [](std::string_view word) { return is_number(word); }) < 2;
}

/// Passes over any heading, and leaves `lines` on the first point. Returns the columns of x, y and the height.
std::array<std::size_t, 3> read_xyz_heading(TextLines& lines) {
  constexpr std::array<std::string_view, 3> kNames = {" x lon long longitude east easting ",
                                                      " y lat latitude north northing ", " z height elevation alt "};
  std::array<std::size_t, 3> columns = {0, 1, 2};
  for (int headings = 0; lines.next() && is_heading(lines) && headings < 3; ++headings) {
    TextLines names = lines;
    names.split_at_commas();
    std::array<std::size_t, 3> named = {0, 1, 2};
    for (std::size_t i = 0; i < 3 * names.words.size(); ++i) {
      if (kNames[i % 3].find(" " + lower_case(names.words[i / 3]) + " ") != std::string_view::npos)
        named[i % 3] = i / 3;
    }
    if (named[0] != named[1] && named[1] != named[2] && named[0] != named[2]) columns = named;
  }
  if (lines.words.size() < 3) lines.split_at_commas();
  return columns;
}

/// Evenly spaced lines that every point lies on.
struct XyzAxis {
  XyzAxis(const std::vector<XyzPoint>& points, double XyzPoint::*part) {
    std::vector<double> places;
    for (const XyzPoint& point : points) {
      if (places.empty() || places.back() != point.*part) places.push_back(point.*part);
    }
    std::sort(places.begin(), places.end());
    places.erase(std::unique(places.begin(), places.end()), places.end());
    first = places[0];
    if (places.size() < 2) return;
    std::vector<double> gaps(places.size() - 1);
    std::transform(places.begin() + 1, places.end(), places.begin(), gaps.begin(), std::minus());
    std::vector<double> ranked = gaps;
    std::nth_element(ranked.begin(), ranked.begin() + (ranked.size() - 1) / 2, ranked.end());
    // Positions are rounded as text, so the step is taken over the whole length.
    for (const double gap : gaps) count += std::round(gap / ranked[(ranked.size() - 1) / 2]);
    step = (places.back() - first) / (count - 1.0);
  }

  /// -1 for a place between lines.
  [[nodiscard]] int index(double place) const {
    const double exact = count > 1.0 ? (place - first) / step : 0.0;
    return std::abs(exact - std::round(exact)) < 0.2 ? round_to_int(exact) : -1;
  }

  double first = 0.0;
  double step = 0.0;
  double count = 1.0;
};

}  // namespace

bool is_xyz(ByteView file) {
  const std::string start = text_start(file);
  TextLines lines(start);
  read_xyz_heading(lines);
  return lines.words.size() >= 3 && lines.words.size() <= 8 && is_number(lines.words[0]) && is_number(lines.words[1]) &&
         start.find('\0') == std::string::npos && lines.next();
}

void read_xyz(ByteView file, Dataset& dataset) {
  if (file.size() > limits::kMaxXyzBytes) {
    throw Error("it is " + grouped(static_cast<double>(file.size())) + " bytes long, and the limit for XYZ is " +
                std::to_string(limits::kMaxXyzBytes >> 20) + " MiB. Convert it to GeoTIFF first.");
  }
  const std::string text = decode_text(file);
  TextLines lines(text);
  const auto columns = read_xyz_heading(lines);
  const std::size_t wanted = std::max({lines.words.size(), columns[0] + 1, columns[1] + 1, columns[2] + 1});
  std::array<Comma, 3> commas{};
  if (text.find(',') != std::string::npos) {
    commas.fill(dataset.options.is_lenient ? Comma::kDecimal : commas_of(lines).shown_with_points());
    if (commas[2] == Comma::kUnknown) commas[2] = commas_of(lines, columns[2]).shown_in_column();
  }
  std::vector<XyzPoint> points;
  do {
    if (lines.words.size() != wanted)
      throw lines.fault("it has " + std::to_string(lines.words.size()) + " values, where " + std::to_string(wanted) +
                        " are needed.");
    const auto value = [&](int column) {
      lines.comma = commas[column];
      return lines.number(lines.words[columns[column]]);
    };
    points.push_back({value(0), value(1), static_cast<float>(std::clamp(value(2), -1e30, 1e30)), lines.line});
    if (!(std::abs(points.back().x) + std::abs(points.back().y) < 1e12)) throw lines.fault("its place is not usable.");
  } while (lines.next());
  if (wanted > 3 && columns == std::array<std::size_t, 3>{0, 1, 2})
    dataset.notes.push_back("It has " + std::to_string(wanted) +
                            " columns. The first three are taken as x, y and height.");

  const XyzAxis east(points, &XyzPoint::x);
  const XyzAxis north(points, &XyzPoint::y);
  const std::string way_out = " Upland reads regular grids only: make one from scattered points with gdal_grid.";
  constexpr double kMostCellsAPoint = 20.0;
  if (std::min(east.count, north.count) < 2.0 ||
      east.count * north.count > kMostCellsAPoint * static_cast<double>(points.size()))
    throw Error("its " + grouped(static_cast<double>(points.size())) + " points do not fill a grid." + way_out);
  const Size size = checked_image_size(east.count, north.count, 0, 0, 0);
  dataset.values = Heightfield(size, NAN);
  for (const XyzPoint& point : points) {
    lines.line = point.line;
    const int column = east.index(point.x);
    const int row = north.index(point.y);
    if (column < 0 || row < 0) throw lines.fault("its point lies between the grid's lines." + way_out);
    float& height = dataset.values(column, size.height - 1 - row);
    if (!std::isnan(height) && height != point.height)
      throw lines.fault("an earlier line gives this place another height.");
    height = point.height;
  }
  dataset.format = "XYZ grid";
  dataset.bits = 32;
  dataset.in_metres = true;
  dataset.samples = Samples::kFloats;
  dataset.place.transform = {
      east.first - 0.5 * east.step, east.step, 0.0, north.first + (north.count - 0.5) * north.step, 0.0, -north.step};
}

}  // namespace upland
