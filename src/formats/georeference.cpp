#include "formats/georeference.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/image.hpp"

namespace upland {
namespace {

using SystemKind = Georeference::Kind;

constexpr double kEquatorialRadius = 6378137.0;

/// The first number after `mark`'s last appearance, and after the next comma.
std::optional<double> number_after_last(const std::string& wkt, std::string_view mark, std::size_t before) {
  const std::size_t at = wkt.rfind(mark, before);
  const std::size_t first = wkt.find_first_of("0123456789", at == std::string::npos ? at : wkt.find(',', at));
  if (first == std::string::npos) return std::nullopt;
  return parse_number(wkt.substr(first, wkt.find_first_not_of("0123456789.", first) - first));
}

/// Whether the words name a Mercator whose scale is true at the equator.
bool names_mercator(const std::string& lower) {
  const auto has = [&](const char* word) { return lower.find(word) != std::string::npos; };
  return has("mercator") && !has("transverse") && !has("oblique");
}

template <class T>
void rearrange(Grid<T>& grid, bool swaps, bool flips_x, bool flips_y) {
  if (grid.empty()) return;
  const Size size = swaps ? Size{grid.height(), grid.width()} : grid.size();
  grid = generate(size, [&](int x, int y) {
    const int across = flips_x ? size.width - 1 - x : x;
    const int down = flips_y ? size.height - 1 - y : y;
    return swaps ? grid(down, across) : grid(across, down);
  });
}

}  // namespace

int geo_key(const Georeference& place, GeoKey key) {
  for (const auto& [id, tag, count, value] : place.keys) {
    if (id == key && tag == 0) return value;
  }
  return 0;
}

void set_geo_key(Georeference& place, GeoKey key, int code) {
  std::erase_if(place.keys, [&](const auto& own) { return own[0] == key; });
  if (code != 0) place.keys.push_back({key, 0, 1, static_cast<std::uint16_t>(code)});
  std::sort(place.keys.begin(), place.keys.end());
}

void measure_system(Georeference& place) {
  const int system = geo_key(place, kProjectedKey);
  const int unit = geo_key(place, kLinearUnitKey);
  place.metres_per_unit = unit != 0 ? epsg_unit_metres(unit) : epsg_system_metres(system);
  for (const auto& [id, tag, count, at] : place.keys) {
    if (id == kLinearUnitSizeKey && unit == kUserDefined && at < place.numbers.size() && place.numbers[at] > 0.0)
      place.metres_per_unit = place.numbers[at];
  }
  constexpr std::array kMercators = {3857, 3785, 3395, 3832};
  constexpr int kMercatorMethod = 7;
  const bool has_no_code = system == 0 || system == kUserDefined;
  if (geo_key(place, kModelTypeKey) == 2 ||
      (geo_key(place, kModelTypeKey) == 0 && system == 0 && geo_key(place, kGeographicKey) != 0)) {
    place.kind = SystemKind::kDegrees;
  } else if (contains(kMercators, system) || (has_no_code && (geo_key(place, kProjectionMethodKey) == kMercatorMethod ||
                                                              names_mercator(lower_case(place.text))))) {
    place.kind = SystemKind::kMercator;
  }
}

Georeference epsg_system(int code, bool is_geographic) {
  Georeference place;
  set_geo_key(place, kModelTypeKey, is_geographic ? 2 : 1);
  set_geo_key(place, is_geographic ? kGeographicKey : kProjectedKey, code);
  measure_system(place);
  return place;
}

Georeference system_from_wkt(std::string_view text) {
  const std::string wkt = lower_case(trimmed(text));
  const bool is_projected = wkt.find("projcs[") != std::string::npos || wkt.find("projcrs[") != std::string::npos;
  if (!is_projected && wkt.find("geogcs[") == std::string::npos && wkt.find("geogcrs[") == std::string::npos) return {};
  // Only a code that closes the whole text is the system's own.
  const std::size_t last = wkt.rfind("\"epsg\"");
  const double code = last != std::string::npos && std::count(wkt.begin() + last, wkt.end(), ']') == 2
                          ? number_after_last(wkt, "\"epsg\"", last).value_or(0.0)
                          : 0.0;
  if (code > 0.0 && code < kUserDefined && wkt.find("vert") == std::string::npos)
    return epsg_system(static_cast<int>(code), !is_projected);
  // GDAL and ArcGIS both take a system that is spelt out in this way.
  Georeference place;
  place.text = "ESRI PE String = " + one_line(trimmed(text), 30000) + "|";
  place.keys = {{kModelTypeKey, 0, 1, kUserDefined},
                {kProjectedCitationKey, kGeoTextTag, static_cast<std::uint16_t>(place.text.size()), 0}};
  place.kind = !is_projected ? SystemKind::kDegrees : names_mercator(wkt) ? SystemKind::kMercator : SystemKind::kPlane;
  if (is_projected) place.metres_per_unit = number_after_last(wkt, "unit[", wkt.find("vert")).value_or(1.0);
  return place;
}

std::array<double, 6> read_world_file(ByteView file) {
  const std::string text = decode_text(file);
  std::string_view rest = text;
  std::array<double, 6> lines{};
  for (std::size_t line = 0; line < lines.size(); ++line) {
    rest = trimmed(rest);
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t\r\n"));
    const std::optional<double> number = parse_number(word);
    if (!number) throw Error("line " + std::to_string(line + 1) + " is not a number. A world file has six.");
    lines[line] = *number;
    rest.remove_prefix(word.size());
  }
  // It places the middle of the first pixel.
  return {lines[4] - 0.5 * (lines[0] + lines[2]), lines[0], lines[2],
          lines[5] - 0.5 * (lines[1] + lines[3]), lines[1], lines[3]};
}

std::string system_name(const Georeference& place) {
  const int code = geo_key(place, place.kind == SystemKind::kDegrees ? kGeographicKey : kProjectedKey);
  return code == 0 || code == kUserDefined ? "" : "EPSG:" + std::to_string(code);
}

bool is_same_system(const Georeference& a, const Georeference& b) {
  if (a.kind != b.kind || std::abs(a.metres_per_unit - b.metres_per_unit) > 1e-5) return false;
  if (!system_name(a).empty() && !system_name(b).empty()) return system_name(a) == system_name(b);
  return a.keys.empty() || b.keys.empty() || (a.numbers == b.numbers && a.text == b.text);
}

glm::dvec2 map_position(const Georeference& place, glm::dvec2 pixel) {
  const std::array<double, 6>& t = place.transform;
  return {t[0] + t[1] * pixel.x + t[2] * pixel.y, t[3] + t[4] * pixel.x + t[5] * pixel.y};
}

Georeference resampled(Georeference place, glm::dvec2 first, glm::dvec2 step) {
  const glm::dvec2 corner = map_position(place, first + 0.5 * (1.0 - step));
  std::array<double, 6>& t = place.transform;
  t = {corner.x, t[1] * step.x, t[2] * step.y, corner.y, t[4] * step.x, t[5] * step.y};
  return place;
}

Georeference resized(const Georeference& place, Size from, Size to) {
  const auto step = [](int before, int after) { return before > 1 && after > 1 ? (before - 1.0) / (after - 1) : 1.0; };
  return resampled(place, {}, {step(from.width, to.width), step(from.height, to.height)});
}

Georeference local_place(Size size, glm::dvec2 cell) {
  constexpr std::uint16_t kMetre = 9001;
  return {.transform = {-0.5 * cell.x * size.width, cell.x, 0.0, 0.5 * cell.y * size.height, 0.0, -cell.y},
          .keys = {{kModelTypeKey, 0, 1, kUserDefined}, {kLinearUnitKey, 0, 1, kMetre}}};
}

void turn_north_up(Dataset& dataset) {
  std::array<double, 6>& t = dataset.place.transform;
  const bool swaps = std::abs(t[1] * t[5]) < std::abs(t[2] * t[4]);
  if (swaps) t = {t[0], t[2], t[1], t[3], t[5], t[4]};
  const bool flips_x = t[1] < 0.0;
  const bool flips_y = t[5] > 0.0;
  if (swaps || flips_x || flips_y) {
    rearrange(dataset.values, swaps, flips_x, flips_y);
    rearrange(dataset.colours, swaps, flips_x, flips_y);
    rearrange(dataset.opacity, swaps, flips_x, flips_y);
    dataset.place =
        resampled(dataset.place, {flips_x ? dataset.values.width() - 1 : 0, flips_y ? dataset.values.height() - 1 : 0},
                  {flips_x ? -1 : 1, flips_y ? -1 : 1});
  }
  if (const double turn = std::atan2(-t[4], t[1]) * 180.0 / std::numbers::pi; std::abs(turn) > 0.05) {
    dataset.notes.push_back("Its top edge faces " + to_text(std::abs(turn), 1) + "° " + (turn > 0.0 ? "east" : "west") +
                            " of north. The model keeps that turn.");
  }
}

void measure_cells(Dataset& dataset) {
  const Georeference& place = dataset.place;
  const std::array<double, 6>& t = place.transform;
  glm::dvec2 cell = {std::hypot(t[1], t[4]), std::hypot(t[2], t[5])};
  const double north = map_position(place, 0.5 * glm::dvec2(dataset.values.width(), dataset.values.height())).y;
  if (place.kind != SystemKind::kDegrees) cell *= place.metres_per_unit;
  if (place.kind == SystemKind::kMercator) {
    const double latitude = std::atan(std::sinh(north * place.metres_per_unit / kEquatorialRadius));
    cell *= std::cos(latitude);
    dataset.notes.push_back("It is in Mercator, so at latitude " + to_text(latitude * 180.0 / std::numbers::pi, 1) +
                            "° its cells are " + to_text(cell.x, 2) + " m on the ground.");
  }
  set_cell_size(dataset, cell.x, cell.y, place.kind == SystemKind::kDegrees, north);
  if (dataset.width_metres > 0.0) return;
  dataset.notes.emplace_back("The cell size that it gives is not usable, and is ignored.");
  dataset.place = {};
}

}  // namespace upland
