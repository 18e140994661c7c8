#include "formats/georeference.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/image.hpp"
#include "formats/text_lines.hpp"

namespace upland {
namespace {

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

Georeference system_from_prj(ByteView file) {
  const std::string text = decode_text(file);
  if (text.find_first_of("[(") != std::string::npos && text.find('"') != std::string::npos)
    return system_from_wkt(text);
  if (lower_case(text).find("projection") != std::string::npos) return system_from_arcinfo(text);
  if (trimmed(text).empty() || trimmed(text).starts_with('{'))
    return {};  // Esri's mark for a system that is not known.
  throw Error("it is neither well-known text nor an ArcInfo projection. Correct or remove it.");
}

std::array<double, 6> read_world_file(ByteView file) {
  const std::string text = decode_text(file);
  TextLines lines(text);
  lines.comma = commas_of(lines).shown();
  std::vector<double> parts;
  while (parts.size() < 6 && lines.next()) {
    for (const std::string_view word : lines.words) parts.push_back(lines.number(word));
  }
  if (parts.size() < 6) throw Error("it has " + std::to_string(parts.size()) + " numbers, and a world file has six.");
  // It places the middle of the first pixel.
  return {parts[4] - 0.5 * (parts[0] + parts[2]), parts[0], parts[2],
          parts[5] - 0.5 * (parts[1] + parts[3]), parts[1], parts[3]};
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
  return {.transform = {-0.5 * cell.x * size.width, cell.x, 0.0, 0.5 * cell.y * size.height, 0.0, -cell.y},
          .keys = {{kModelTypeKey, 0, 1, kUserDefined}, {kLinearUnitKey, 0, 1, kMetreCode}}};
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
  constexpr double kSurveyorsTolerance = 0.01;  // Within this, a grid's own distances are the ones that people use.
  const Georeference& place = dataset.place;
  const ReferenceSystem& system = place.system;
  const glm::dvec2 middle = 0.5 * glm::dvec2(dataset.values.width(), dataset.values.height());
  const double latitude = unproject(system, map_position(place, middle)).y / kDegree;
  glm::dvec2 given;
  glm::dvec2 ground;
  for (const int axis : {0, 1}) {
    const glm::dvec2 half = 0.5 * glm::dvec2(1 - axis, axis);
    const glm::dvec2 from = map_position(place, middle - half);
    const glm::dvec2 to = map_position(place, middle + half);
    given[axis] = system.unit * std::hypot(place.transform[1 + axis], place.transform[4 + axis]);
    ground[axis] = ground_distance(system, from, to);
  }
  const bool in_angles = system.projection == Projection::kAngles;
  const bool is_distorted =
      std::abs(latitude) <= 90.0 &&
      (in_angles || glm::any(glm::greaterThan(glm::abs(ground / given - 1.0), glm::dvec2(kSurveyorsTolerance))));
  if (is_distorted) {
    dataset.notes.push_back(
        std::string(in_angles ? "It is measured in angles" : "Its projection stretches the ground") +
        ", so at latitude " + to_text(latitude, 1) + "° its cells are " + to_text(ground.x, 2) + " by " +
        to_text(ground.y, 2) + " m.");
  }
  if (std::abs(latitude) <= 90.0 && is_on_earth(system)) dataset.latitude = latitude;
  if (is_distorted || !in_angles)
    set_cell_size(dataset, is_distorted ? ground.x : given.x, is_distorted ? ground.y : given.y);
  if (dataset.width_metres > 0.0) return;
  dataset.notes.emplace_back("The cell size that it gives is not usable, and is ignored.");
  dataset.place = {};
}

}  // namespace upland
