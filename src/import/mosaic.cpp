#include <cstdio>

#include "core/text.hpp"
#include "formats/georeference.hpp"
#include "formats/image.hpp"
#include "import/source_file.hpp"

namespace upland {
namespace {

std::optional<glm::ivec2> place_in_name(const std::string& name) {
  const std::string lower = lower_case(stem(name));
  for (std::size_t at = lower.find('x'); at != std::string::npos; at = lower.find('x', at + 1)) {
    glm::ivec2 place;
    // NOLINTNEXTLINE(bugprone-unchecked-string-to-number-conversion): the widths bound the numbers.
    if (std::sscanf(&lower[at], "x%8d_y%8d", &place.x, &place.y) == 2) return place;
  }
  return std::nullopt;
}

/// Gives each tile a place in samples. Terrain programs' tiles either share their border samples or abut.
void place_by_names(std::vector<Dataset>& tiles) {
  const Size size = tiles[0].values.size();
  const int shared = size.width % 2 == 1 || size.height % 2 == 1 ? 1 : 0;
  for (Dataset& tile : tiles) {
    const std::optional<glm::ivec2> place = place_in_name(tile.name);
    if (!place) {
      throw Error(tile.name + " does not say where it lies, so it cannot be joined to the others. Open it alone, or " +
                  "name the tiles like land_x0_y0 and land_x1_y0.");
    }
    if (tile.values.size() != size) throw Error(tile.name + " is not the size of " + tiles[0].name + ".");
    tile.place = {
        {1.0 * place->x * (size.width - shared), 1.0, 0.0, -1.0 * place->y * (size.height - shared), 0.0, -1.0}};
  }
  tiles[0].notes.push_back(std::string("The tiles are placed by their names, with y running south, and are taken to ") +
                           (shared == 1 ? "share their border samples." : "share no samples."));
}

/// Moves the tiles west of Greenwich a whole turn east, if that brings them beside the others.
void join_across_antimeridian(std::vector<Dataset>& tiles) {
  const double turn = 360.0 * kDegree / tiles[0].place.system.unit;
  const auto moved = [turn](const Dataset& tile) {
    return tile.place.transform[0] + (tile.place.transform[0] < 0.0 ? turn : 0.0);
  };
  const auto width = [](const std::vector<double>& wests) {
    const auto [least, most] = std::minmax_element(wests.begin(), wests.end());
    return *most - *least;
  };
  if (width(mapped(tiles, moved)) >
      0.999 * width(mapped(tiles, [](const Dataset& tile) { return tile.place.transform[0]; })))
    return;
  for (Dataset& tile : tiles) tile.place.transform[0] = moved(tile);
}

void check_tile(const Dataset& tile, const Dataset& first) {
  if (tile.place.transform[2] != 0.0 || tile.place.transform[4] != 0.0)
    throw Error(tile.name + " is turned from north, so it cannot be joined. Warp the tiles to one grid with gdalwarp.");
  if (!is_same_system(tile.place, first.place)) {
    throw Error(tile.name + " and " + first.name +
                " have different reference systems. Warp them to one with gdalwarp, or open one alone.");
  }
  if ((tile.samples == Samples::kShares) != (first.samples == Samples::kShares))
    throw Error("of " + tile.name + " and " + first.name + ", one is a picture and one holds heights.");
}

/// Fills the mosaic's voids that the tile covers. Returns whether it had to be resampled.
bool lay_tile(const Dataset& tile, Dataset& mosaic) {
  const std::array<double, 6>& from = tile.place.transform;
  const std::array<double, 6>& to = mosaic.place.transform;
  const glm::dvec2 scale = {from[1] / to[1], from[5] / to[5]};
  const glm::dvec2 size = {tile.values.width(), tile.values.height()};
  const glm::dvec2 corner = {(from[0] - to[0]) / to[1], (from[3] - to[3]) / to[5]};
  const glm::dvec2 far = corner + size * scale;
  const bool is_aligned =
      glm::length(corner - glm::round(corner)) + glm::length(far - glm::round(corner) - size) < 0.05;
  for (int y = std::max(round_to_int(corner.y), 0); y < std::min(round_to_int(far.y), mosaic.values.height()); ++y) {
    for (int x = std::max(round_to_int(corner.x), 0); x < std::min(round_to_int(far.x), mosaic.values.width()); ++x) {
      if (is_height(mosaic.values(x, y))) continue;
      const glm::dvec2 at = (glm::dvec2(x, y) + 0.5 - corner) / scale - 0.5;
      const glm::ivec2 near = {round_to_int(at.x), round_to_int(at.y)};
      mosaic.values(x, y) = is_aligned ? tile.values.clamped(near.x, near.y)
                                       : bilinear(tile.values, static_cast<float>(at.x), static_cast<float>(at.y));
      if (!mosaic.colours.empty() && !tile.colours.empty()) mosaic.colours(x, y) = tile.colours.clamped(near.x, near.y);
    }
  }
  return !is_aligned;
}

}  // namespace

Dataset join_tiles(std::vector<Dataset> tiles) {
  // Some programs give all their tiles the same place, and number them in their names.
  const bool are_placed = all_of(tiles, [](const Dataset& own) { return own.place.is_known(); }) &&
                          (tiles[0].place.transform != tiles[1].place.transform || !place_in_name(tiles[0].name));
  if (!are_placed) place_by_names(tiles);
  if (tiles[0].place.system.projection == Projection::kAngles) join_across_antimeridian(tiles);
  Bounds bounds;
  glm::dvec2 cell(INFINITY);
  double samples = 0.0;
  for (const Dataset& tile : tiles) {
    check_tile(tile, tiles[0]);
    const glm::dvec2 near = map_position(tile.place, {});
    const glm::dvec2 far = map_position(tile.place, {tile.values.width(), tile.values.height()});
    bounds = {std::min(bounds.west, near.x), std::min(bounds.north, -near.y), std::max(bounds.east, far.x),
              std::max(bounds.south, -far.y)};
    cell = glm::min(cell, {tile.place.transform[1], -tile.place.transform[5]});
    samples += tile.values.count();
  }
  const glm::dvec2 sides = glm::round(glm::dvec2(bounds.east - bounds.west, bounds.south - bounds.north) / cell);
  constexpr double kMostEmpty = 30.0;
  if (!(sides.x * sides.y <= kMostEmpty * samples))
    throw Error("the tiles are not neighbours: they lie too far apart to make one map.");
  const Size size = naming_errors("joined", [&] { return checked_image_size(sides.x, sides.y, 0, 0, 0); });

  Dataset mosaic;
  const Dataset& first = tiles[0];
  mosaic.format = "Mosaic of " + std::to_string(tiles.size()) + " " + first.format + " tiles";
  mosaic.in_metres = first.in_metres;
  mosaic.samples = first.samples;
  mosaic.stated_range = first.stated_range;
  mosaic.bits = first.bits;
  mosaic.place = first.place;
  mosaic.place.transform = {bounds.west, cell.x, 0.0, -bounds.north, 0.0, -cell.y};
  mosaic.values = Heightfield(size, NAN);
  if (!first.colours.empty()) mosaic.colours = Picture(size);
  mosaic.notes.push_back(std::to_string(tiles.size()) + " tiles were joined, as " + size_text(size.width, size.height) +
                         " samples.");
  const auto note = [&](const std::string& text) {
    if (!contains(mosaic.notes, text)) mosaic.notes.push_back(text);
  };
  for (const Dataset& tile : tiles) {
    if (lay_tile(tile, mosaic)) note("Not all the tiles lie on one grid, so some were resampled to the finest.");
    for (const std::string& text : tile.notes) note(text);
    if (tile.stated_range != first.stated_range) mosaic.stated_range = {};
  }
  if (samples > 1.5 * size.count()) note("The tiles overlap. Where they do, the first by name is used.");
  if (are_placed) return mosaic;
  mosaic.place = {};
  if (first.width_metres > 0.0) {
    set_cell_size(mosaic, first.width_metres / std::max(first.values.width() - 1, 1),
                  first.height_metres / std::max(first.values.height() - 1, 1));
  }
  return mosaic;
}

}  // namespace upland
