#include "world/maps.hpp"

#include "kernels/filters.hpp"
#include "kernels/normals.hpp"
#include "kernels/resample.hpp"
#include "world/built_maps.hpp"
#include "world/edges.hpp"
#include "world/water_maps.hpp"

namespace upland {
namespace {

/// Calls visit(survey, left, top) for pieces that share their last row and column with the next. Generator
/// 1's cover stays as it always was, with gentler slopes on the border; `needs_true_slopes` is for other maps.
template <class Visit>
void survey_in_pieces(const Scene& scene, const Visit& visit, bool needs_true_slopes = false) {
  ContinuedLand continued(scene);
  Landscape& land = needs_true_slopes || scene.project.recipe.generator() > 1 ? continued : scene.landscape;
  constexpr int kCells = 256;
  const Size size = scene.window.size;
  for (int top = 0; top < std::max(size.height - 1, 1); top += kCells) {
    for (int left = 0; left < std::max(size.width - 1, 1); left += kCells) {
      visit(survey(land, scene.project,
                   scene.window.part(
                       left, top, {std::min(kCells + 1, size.width - left), std::min(kCells + 1, size.height - top)})),
            left, top);
    }
  }
}

template <class Function>
auto map_spots(const Scene& scene, const Function& function, bool needs_true_slopes = false) {
  Grid<decltype(function(Spot{}))> map(scene.window.size);
  survey_in_pieces(
      scene,
      [&](const Survey& piece, int left, int top) {
        paste(map, generate(piece.window.size, [&](int x, int y) { return function(spot_at(piece, x, y)); }), left,
              top);
      },
      needs_true_slopes);
  return map;
}

/// How much of the sky each place sees, from the horizon in eight directions.
ByteGrid draw_occlusion(const Scene& scene) {
  constexpr std::array<int, 7> kSteps = {1, 2, 4, 7, 12, 20, 32};
  constexpr int kReach = kSteps.back();
  const Window lattice =
      scene.window.covering(scene.window.spacing * std::max((scene.window.size.longer() - 1) / 1024, 1), 2);
  const Heightfield heights = scene.landscape.sample(lattice.grown(kReach)).heights;
  Heightfield open(lattice.size);
  for (int y = 0; y < open.height(); ++y) {
    for (int x = 0; x < open.width(); x += kLanes) {
      const float* at = &heights(x + kReach, y + kReach);
      const int count = open.width() - x;
      F4 sum{};
      for (const auto& [dx, dy] : {std::pair{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}) {
        const auto run = static_cast<float>(std::hypot(dx, dy) * lattice.spacing);
        F4 horizon{};
        for (const int step : kSteps)
          horizon = max(horizon, (load(at + step * (dy * heights.width() + dx), count) - load(at, count)) /
                                     (run * static_cast<float>(step)));
        sum += 1.0F - horizon / sqrt(1.0F + horizon * horizon);
      }
      store(&open(x, y), sum / 8.0F, count);
    }
  }
  return to_byte_grid(reproject(open, lattice, scene.window, Interpolation::kBilinear));
}

}  // namespace

ByteGrid draw_mask(const Scene& scene, std::string_view name) {
  if (name == "occlusion") return draw_occlusion(scene);
  if (name == "roads" || name == "sites")
    return draw_built_mask(scene, name == "roads" ? LayerKind::kRoad : LayerKind::kSite);
  if (name == "water" && scene.project.recipe.generator() > 1) return draw_water_mask(scene);
  if (name == "wear") {
    const ByteGrid& wear = scene.terrain.wear;
    return wear.empty() ? ByteGrid(scene.window.size)
                        : to_byte_grid(resize(to_unit_field(wear), scene.window.size, Interpolation::kBilinear));
  }
  const auto mask = [&](const auto& level) {
    return map_spots(
        scene, [&](const Spot& spot) { return to_byte(level(spot)); }, name == "slope" || name == "curvature");
  };
  if (name == "flow") return mask([](const Spot& spot) { return spot.flow; });
  if (name == "sediment") return mask([](const Spot& spot) { return spot.sediment; });
  if (name == "slope")
    return mask([](const Spot& spot) { return std::atan(length(spot.rise_east, spot.rise_south)) * 2.0F / kPi; });
  if (name == "curvature") return mask([](const Spot& spot) { return 0.5F + 0.5F * spot.hollow; });
  return mask([](const Spot& spot) { return spot.height < spot.water ? 1.0F : smoothstep(0.5F, 0.6F, spot.flow); });
}

Picture draw_colours(const Scene& scene) {
  const CoverRules rules(scene.project.recipe);
  return map_spots(scene, [&](const Spot& spot) { return rules.colour(spot); });
}

Picture draw_types(const Scene& scene) {
  std::array<Rgba, 256> colours{};
  const Table& table = scene.project.recipe.table("types.table");
  for (std::size_t row = 0; row < table.size(); ++row)
    colours[row] = parse_colour(cell_text(table[row], 1)).value_or(Rgba{});
  const ByteGrid& types = scene.terrain.types;
  if (types.empty()) return Picture(scene.window.size);
  const int steps = std::min(scene.window.size.longer() / types.size().longer() / 2, 8);
  return map_samples([&](std::uint8_t type) { return colours[type]; },
                     majority(resize_by_repeating(types, scene.window.size), steps));
}

Picture draw_normals(const Scene& scene, bool green_down) {
  const float cell = static_cast<float>(scene.window.spacing) / scene.project.recipe.real("finish.normal_strength");
  Picture normals(scene.window.size);
  constexpr int kRows = 128;
  for (int top = 0; top < normals.height(); top += kRows) {
    const Window strip = scene.window.part(0, top, {normals.width(), std::min(kRows, normals.height() - top)});
    paste(normals, crop(sobel_normals(ContinuedLand(scene).sample(strip.grown(1)).heights, cell), 1, 1, strip.size), 0,
          top);
  }
  if (green_down) std::for_each(normals.begin(), normals.end(), [](Rgba& normal) { normal.g = 255 - normal.g; });
  return normals;
}

Picture draw_relief(const Scene& scene) {
  const CoverRules rules(scene.project.recipe);
  return map_spots(scene, [&](const Spot& spot) {
    const glm::vec3 normal = glm::normalize(glm::vec3(-1.5F * spot.rise_east, 1.0F, -1.5F * spot.rise_south));
    const float sun = std::max(glm::dot(normal, glm::vec3(-0.58F, 0.57F, -0.58F)), 0.0F);
    glm::vec3 colour =
        to_linear(rules.colour(spot)) * (glm::vec3(0.26F, 0.32F, 0.44F) + glm::vec3(1.9F, 1.75F, 1.5F) * sun);
    if (const float depth = (spot.water - spot.height) * rules.dry.inverse_span(); depth > 0.0F) {
      colour = glm::mix(glm::vec3(0.1F, 0.36F, 0.4F), glm::vec3(0.008F, 0.05F, 0.14F), 1.0F - std::exp(-45.0F * depth));
    }
    const float river = spot.water > spot.height ? 0.0F : saturate(0.6F - spot.river);
    if (river > 0.0F) colour = glm::mix(colour, glm::vec3(0.05F, 0.2F, 0.3F), river);
    colour = glm::pow(colour, glm::vec3(1.0F / 2.2F));
    return Rgba{to_byte(colour.r), to_byte(colour.g), to_byte(colour.b)};
  });
}

Weights draw_weights(const Scene& scene) {
  const CoverRules rules(scene.project.recipe);
  const auto levels = map_spots(scene, [&](const Spot& spot) {
    const Cover cover = rules.cover(spot);
    // Rounding the running total, rather than each share, leaves nothing over.
    std::array<std::uint8_t, 6> bytes{};
    float total = 0.0F;
    int given = 0;
    int layer = 0;
    for (const float share : {cover.grass, cover.forest, cover.sand, cover.scree, cover.rock, 1.0F}) {
      total += std::max(share, 0.0F);
      bytes[layer++] = static_cast<std::uint8_t>(to_byte(total) - std::exchange(given, to_byte(total)));
    }
    return bytes;
  });
  Weights weights;
  for (std::size_t layer = 0; layer < weights.size(); ++layer)
    weights[layer] = map_samples([&](const auto& bytes) { return bytes[layer]; }, levels);
  return weights;
}

std::vector<Tree> list_trees(const Scene& scene) {
  constexpr double kMaxPlotsAcross = 2048.0;
  const CoverRules rules(scene.project.recipe);
  const double spacing = std::max(9.0, scene.window.spacing * (scene.window.size.longer() - 1) / kMaxPlotsAcross);
  std::vector<Tree> trees;
  survey_in_pieces(scene, [&](const Survey& piece, int, int) {
    const auto ground = [&](float x, float y) {
      Spot spot = spot_at(piece, round_to_int(x), round_to_int(y));
      spot.height = bilinear(piece.heights, x, y);
      return spot;
    };
    const std::vector<Tree> more = plant_trees(piece.window, ground, rules, scene.project.recipe.seed(), spacing);
    trees.insert(trees.end(), more.begin(), more.end());
  });
  return trees;
}

}  // namespace upland
