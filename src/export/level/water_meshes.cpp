// A level's water. Each mesh reaches a little way under its banks, so that the ground itself draws the shore.
#include "export/level/level.hpp"
#include "water/hydrology.hpp"

namespace upland {
namespace {

constexpr glm::vec3 kUpwards = {0.0F, 1.0F, 0.0F};

void add_sheet(Triangles& triangles, const Level& level, const Bounds& bounds, float height) {
  const auto corner = [&](double x, double y) { return Vertex{level.local({x, y}, height), 1.0F, kUpwards}; };
  add_quad(triangles, {corner(bounds.west, bounds.north), corner(bounds.east, bounds.north),
                       corner(bounds.west, bounds.south), corner(bounds.east, bounds.south)});
}

Triangles open_sea(const Level& level) {
  constexpr double kReach = 60000.0;
  const Bounds inner = Bounds::of(level.scene.window);
  const Bounds outer = inner.grown(kReach);
  Triangles triangles;
  for (const Bounds& side : {Bounds{outer.west, outer.north, outer.east, inner.north},
                             Bounds{outer.west, inner.south, outer.east, outer.south},
                             Bounds{outer.west, inner.north, inner.west, inner.south},
                             Bounds{inner.east, inner.north, outer.east, inner.south}})
    add_sheet(triangles, level, side, level.scene.project.recipe.sea_level());
  return triangles;
}

bool reaches_border(const Heightfield& levels, float sea) {
  for (int y = 0; y < levels.height(); ++y) {
    const bool is_whole_row = y == 0 || y + 1 == levels.height();
    for (int x = 0; x < levels.width(); x += is_whole_row ? 1 : levels.width() - 1) {
      if (levels(x, y) == sea) return true;
    }
  }
  return false;
}

/// Where the samples do not hold a river's bed, its water lies on the ground, and so needs a vertex in every cell.
std::vector<Station> with_a_station_in_each_cell(const std::vector<Station>& line, double cell) {
  std::vector<Station> stations = {line[0]};
  for (std::size_t i = 1; i < line.size(); ++i) {
    const int parts = static_cast<int>(std::ceil(2.0 * glm::distance(line[i - 1].at, line[i].at) / cell));
    for (int part = 1; part < parts; ++part) stations.push_back(between(line[i - 1], line[i], 1.0 * part / parts));
    stations.push_back(line[i]);
  }
  return stations;
}

/// The two ends of a line across the river.
std::array<Vertex, 2> cross_river(const Level& level, const std::vector<Station>& line, std::size_t index,
                                  float along) {
  constexpr float kLift = 0.08F;  // Over ground that holds no bed.
  // The narrower a river, the lower it lies, so that it never shares a plane with the water that it runs into.
  constexpr float kMostSunk = 0.04F;
  const Station& station = line[index];
  const Station& before = line[std::max<std::size_t>(index, 1) - 1];
  const Station& after = line[std::min(index + 1, line.size() - 1)];
  const auto cell = static_cast<float>(level.scene.window.spacing);
  const double run = glm::distance(before.at, after.at) + 1e-9;
  const glm::dvec2 way = (after.at - before.at) / run;
  const float gradient = std::max(before.level - after.level, 0.0F) / static_cast<float>(run);
  const float has_bed = smoothstep(0.8F, 1.6F, station.width / cell);
  const float half = 0.6F * station.width + 0.3F + 0.7F * cell * has_bed;
  const auto end = [&](float side) {
    const glm::dvec2 at = station.at + right_of(way) * (1.0 * side * half);
    const float surface =
        std::max(station.level - kMostSunk / (1.0F + 0.1F * station.width), level.ground_at(station.at) + kLift);
    const float lying = std::max(surface, level.ground_at(at) + kLift);
    return Vertex{level.local(at, mix(lying, surface, has_bed)),
                  1.0F,
                  glm::normalize(glm::vec3(gradient * way.x, 1.0F, gradient * way.y) + 1e-9F),
                  0.0F,
                  {0.5F + 0.5F * side, along},
                  glm::vec2(way) * river_speed(gradient, station.width)};
  };
  return {end(-1.0F), end(1.0F)};
}

}  // namespace

std::vector<NamedMesh> build_still_water(const Level& level, const Heightfield& levels, const Window& window,
                                         bool wants_open_sea) {
  const float sea = level.scene.project.recipe.sea_level();
  std::vector<NamedMesh> meshes = {{"sea"}, {"lakes"}};
  if (contains(levels, sea)) add_sheet(meshes[0].triangles, level, Bounds::of(level.scene.window), sea);
  // A cell with any wet corner is covered, and each run of one level along a row is one face.
  for (int y = 0; y + 1 < levels.height(); ++y) {
    const auto cell_level = [&](int x) {
      return std::max({levels(x, y), levels(x + 1, y), levels(x, y + 1), levels(x + 1, y + 1)});
    };
    for (int first = 0, x = 1; x < levels.width(); ++x) {
      const float own = cell_level(first);
      if (x + 1 < levels.width() && cell_level(x) == own) continue;
      if (own > sea)
        add_sheet(meshes[1].triangles, level, {window.x(first), window.y(y), window.x(x), window.y(y + 1)}, own);
      first = x;
    }
  }
  if (wants_open_sea && reaches_border(levels, sea)) meshes.push_back({"open_sea", open_sea(level)});
  return meshes;
}

std::vector<NamedMesh> build_running_water(const Level& level) {
  constexpr double kFallGradient = 0.7;
  std::vector<NamedMesh> meshes = {{"rivers"}, {"falls"}};
  for (const RiverFeature& river : level.rivers) {
    const std::vector<Station> line = with_a_station_in_each_cell(river.line, level.scene.window.spacing);
    std::array<Vertex, 2> last = cross_river(level, line, 0, 0.0F);
    for (std::size_t i = 1; i < line.size(); ++i) {
      const double run = glm::distance(line[i - 1].at, line[i].at);
      const double drop = line[i - 1].level - line[i].level;
      const std::array<Vertex, 2> next =
          cross_river(level, line, i, last[0].uv.y + static_cast<float>(std::hypot(run, drop)));
      add_quad(meshes[drop > kFallGradient * run ? 1 : 0].triangles, {last[0], last[1], next[0], next[1]});
      last = next;
    }
  }
  return meshes;
}

}  // namespace upland
