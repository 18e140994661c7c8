#include "render/turf.hpp"

#include "core/hash.hpp"

namespace upland {
namespace {

/// Out to here nothing is left out. Each ring starts where a quarter as many are left as in the last.
constexpr float kFullMetres = 4.5F;
constexpr float kRingGrowth = 2.38F;

float turf_reach(const Frame& frame) { return frame.quality == Quality::kHigh ? 55.0F : 26.0F; }

/// That of the tiles whose cells are the plots: some four metres wide.
int plot_level(const Tiling& tiling) { return round_to_int(std::log2(4.0 * 1024.0 / tiling.extent)); }
double plot_side(const Tiling& tiling) { return TileKey{plot_level(tiling)}.window(tiling.extent).spacing; }

}  // namespace

std::optional<Turf::Plots> Turf::plots_in_view(const Frame& frame, const Tiling& tiling, const TileCache& cache) {
  const glm::dvec3 eye = frame.camera.eye;
  const double side = plot_side(tiling);
  const float reach = turf_reach(frame);
  // A plot must lie within one tile.
  const int finest = std::max(tiling.finest_level, plot_level(tiling) - 7);
  const auto ground_at = [&](double x, double y) {
    return cache.ground_at(tiling.extent, x, y, finest, tiling.root_level);
  };
  const auto below = ground_at(eye.x, eye.z);
  if (frame.quality == Quality::kLow || !frame.recipe->view.textures || !below || eye.y - below->height > 2.0 * reach)
    return std::nullopt;
  const Frustum frustum(frame.camera, frame.size);
  const Window lattice = Bounds::around(eye.x, eye.z, reach).window(side, 0);
  Plots plots;
  for (int i = 0; i < lattice.size.count(); ++i) {
    const glm::dvec2 corner(lattice.x_of(i), lattice.y_of(i));
    const auto box = [&](double low, double high) {
      return Box{{corner.x, low, corner.y}, {corner.x + side, high, corner.y + side}};
    };
    if (frustum.test(box(eye.y - reach, eye.y + reach)) == Frustum::Overlap::kOutside) continue;
    if (tiling.block && !Bounds::of(*tiling.block).holds({corner.x, corner.y, corner.x + side, corner.y + side}))
      continue;
    const auto spot = ground_at(corner.x + 0.5 * side, corner.y + 0.5 * side);
    if (!spot) continue;
    const Box own = box(spot->height - 0.6 * side, spot->height + 0.6 * side);
    const double distance = own.distance_to(eye);
    if (distance > reach || frustum.test(own) == Frustum::Overlap::kOutside) continue;
    const auto cells = static_cast<float>(std::ldexp(1.0, plot_level(tiling) - cache[spot->slot].tile.key.level));
    const std::uint32_t hash =
        hash_point(4, lattice.left + i % lattice.size.width, lattice.top + i / lattice.size.width);
    const auto ring = static_cast<std::size_t>(std::log(std::max(distance / kFullMetres, 1.0)) / std::log(kRingGrowth));
    std::vector<glm::vec4>& list = plots[std::min(ring, plots.size() - 1)];
    list.emplace_back(corner.x - eye.x, corner.y - eye.z, hash >> 13, spot->slot);
    list.emplace_back(spot->cell - 0.5F * cells, cells, 0.0F);
  }
  return all_of(plots, [](const auto& ring) { return ring.empty(); }) ? std::nullopt : std::optional(plots);
}

Turf::Turf() {
  glBindVertexArray(array_.name());
  glBindBuffer(GL_ARRAY_BUFFER, instances_.name());
  gl::use_attributes(0, 2, gl::Per::kInstance);
  glBindVertexArray(0);
}

void Turf::draw(const Plots& plots, const Frame& frame, const Tiling& tiling, gl::Program& program,
                DrawCounts& counts) const {
  constexpr int kStoneCorners = 54;
  constexpr double kStonesToSquareMetre = 9.0;
  const bool is_best = frame.quality == Quality::kHigh;
  const double side = plot_side(tiling);
  glBindVertexArray(array_.name());
  for (std::size_t ring = 0; ring < plots.size(); ++ring) {
    if (plots[ring].empty()) continue;
    gl::fill_buffer(GL_ARRAY_BUFFER, instances_, plots[ring], GL_STREAM_DRAW);
    for (const auto& [corners, density] :
         {std::pair{is_best && ring < 2 ? 9 : 3, is_best ? 420.0 : 130.0}, {kStoneCorners, kStonesToSquareMetre}}) {
      const int most = round_to_int(density * side * side);
      const int vertices = corners * (1 + (most >> (2 * ring)));
      const auto count = static_cast<int>(plots[ring].size() / 2);
      program.set("u_turf", glm::vec4(side, most, kFullMetres, turf_reach(frame))).set("u_corners", corners);
      glDrawArraysInstanced(GL_TRIANGLES, 0, vertices, count);
      counts.triangles += vertices / 3 * count;
      ++counts.draw_calls;
    }
  }
  glBindVertexArray(0);
}

}  // namespace upland
