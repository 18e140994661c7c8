#include "maps/maps.hpp"

#include "cover/ground_fields.hpp"
#include "cover/rules.hpp"
#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "maps/ground_pieces.hpp"
#include "project/palettes.hpp"

namespace upland {
namespace {

Heightfield mask_levels(const GroundFields& ground, const Recipe& recipe, std::string_view name) {
  if (name == "flow") return ground.flow;
  if (name == "sediment") return ground.sediment;
  if (name == "wetness") return cover_field(ground, recipe, [](const Cover& cover) { return cover.wetness; });
  if (name == "rain")
    return cover_field(ground, recipe,
                       [white = rain_at_white(recipe)](const Cover& cover) { return exp2(cover.rain) / white; });
  if (name == "curvature") return map_samples([](float hollow) { return 0.5F + 0.5F * hollow; }, ground.hollow);
  return map_samples([](float east, float south) { return std::atan(length(east, south)) * 2.0F / kPi; },
                     ground.rise_east, ground.rise_south);
}

/// How much of the sky each place sees, from the horizon in eight directions.
ByteGrid draw_occlusion(const Scene& scene) {
  constexpr std::array<int, 7> kSteps = {1, 2, 4, 7, 12, 20, 32};
  constexpr int kReach = kSteps.back();
  const Window lattice =
      scene.window.covering(scene.window.spacing * std::max((scene.window.size.longer() - 1) / 1024, 1), 2);
  const Heightfield heights = ContinuedLand(scene).sample(lattice.grown(kReach)).heights;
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

ByteGrid draw_wear(const Scene& scene) {
  constexpr int kPiece = 260;
  ByteGrid wear(scene.window.size);
  for (const Window& part : scene.window.pieces({kPiece, kPiece}))
    paste(wear, scene.window, to_byte_grid(scene.landscape.wear(part)), part);
  return wear;
}

}  // namespace

ByteGrid draw_mask(const Scene& scene, std::string_view name) {
  if (name == "occlusion") return with_seam_closed(draw_occlusion(scene), scene);
  if (name == "roads" || name == "sites") return draw_built_mask(scene, name == "roads" ? &Patch::road : &Patch::site);
  if (name == "water") return draw_water_mask(scene);
  if (name == "wear") return with_seam_closed(draw_wear(scene), scene);
  return map_ground(scene, [&](const GroundFields& ground) {
    return map_samples(to_byte, mask_levels(ground, scene.project.recipe, name));
  });
}

Picture draw_colours(const Scene& scene) {
  return map_ground(scene, [&](const GroundFields& ground) { return paint_ground(ground, scene.project.recipe); });
}

Picture draw_types(const Scene& scene) {
  std::array<Rgba, 256> colours{};
  const Table& table = scene.project.recipe->types.table;
  for (std::size_t row = 0; row < table.size(); ++row)
    colours[row] = parse_colour(cell_text(table[row], 1)).value_or(Rgba{});
  const ByteGrid& types = scene.terrain.types;
  if (types.empty()) return Picture(scene.window.size);
  const int steps = std::min(scene.window.size.longer() / types.size().longer() / 2, 8);
  return map_samples([&](std::uint8_t type) { return colours[type]; },
                     majority(resize_by_repeating(types, scene.window.size), steps));
}

Picture draw_normals(const Scene& scene, bool green_down) {
  const float cell = static_cast<float>(scene.window.spacing) / scene.project.recipe->finish.normal_strength;
  Picture normals(scene.window.size);
  constexpr int kRows = 128;
  for (const Window& strip : scene.window.pieces({normals.width(), kRows})) {
    const Picture bordered = sobel_normals(ContinuedLand(scene).sample(strip.grown(1)).heights, cell);
    paste(normals, scene.window, crop(bordered, 1, 1, strip.size), strip);
  }
  if (green_down) std::for_each(normals.begin(), normals.end(), [](Rgba& normal) { normal.g = 255 - normal.g; });
  return normals;
}

Picture draw_relief(const Scene& scene) {
  const Recipe& recipe = scene.project.recipe;
  const bool has_water = has_materials(recipe);
  const float per_metre = recipe.dry_range().inverse_span();
  const std::array<float, 256> linear = linear_levels();
  return map_ground(scene, [&](const GroundFields& ground) {
    Picture picture = paint_ground(ground, recipe);
    for (int i = 0; i < picture.count(); ++i) {
      const float depth = (ground.water[i] - ground.heights[i]) * per_metre;
      const float steepening = depth > 0.0F ? 0.0F : -1.5F;
      const glm::vec3 normal =
          glm::normalize(glm::vec3(steepening * ground.rise_east[i], 1.0F, steepening * ground.rise_south[i]));
      const float sun = std::max(glm::dot(normal, glm::vec3(-0.58F, 0.57F, -0.58F)), 0.0F);
      glm::vec3 colour = glm::vec3(linear[picture[i].r], linear[picture[i].g], linear[picture[i].b]) *
                         (glm::vec3(0.26F, 0.32F, 0.44F) + glm::vec3(1.9F, 1.75F, 1.5F) * sun);
      if (!has_water && depth > 0.0F)
        colour =
            glm::mix(glm::vec3(0.1F, 0.36F, 0.4F), glm::vec3(0.008F, 0.05F, 0.14F), 1.0F - std::exp(-45.0F * depth));
      else if (!has_water && ground.river[i] < 0.6F)
        colour = glm::mix(colour, glm::vec3(0.05F, 0.2F, 0.3F), saturate(0.6F - ground.river[i]));
      colour = glm::pow(colour, glm::vec3(1.0F / 2.2F));
      picture[i] = {to_byte(colour.r), to_byte(colour.g), to_byte(colour.b)};
    }
    return picture;
  });
}

Picture draw_biomes(const Scene& scene) {
  return map_ground(scene, [&](const GroundFields& ground) {
    return map_samples(
        [](float biome, float height, float water) {
          return water > height ? kWaterInBiomeMap : biomes()[static_cast<int>(biome)].colour;
        },
        cover_field(ground, scene.project.recipe, [](const Cover& cover) { return to_float(cover.biome); }),
        ground.heights, ground.water);
  });
}

Weights draw_weights(const Scene& scene) {
  const Recipe& recipe = scene.project.recipe;
  const CoverRules rules(recipe);
  using Levels = std::array<std::uint8_t, kLayerNames.size()>;
  const Grid<Levels> levels = map_ground(scene, [&](const GroundFields& ground) {
    Grid<Levels> piece(ground.window.size);
    std::array<F4, kLayerNames.size()> shares{};
    for (int i = 0; i < piece.count(); ++i) {
      if (i % kLanes == 0) shares = rules.at(ground, i).shares();
      // Rounding the running total, rather than each share, leaves nothing over.
      float total = 0.0F;
      int given = 0;
      for (std::size_t layer = 0; layer < shares.size(); ++layer) {
        total += layer + 1 < shares.size() ? std::max(shares[layer][i % kLanes], 0.0F) : 1.0F;
        piece[i][layer] = static_cast<std::uint8_t>(to_byte(total) - std::exchange(given, to_byte(total)));
      }
    }
    return piece;
  });
  Weights weights;
  for (std::size_t layer = 0; layer < weights.size(); ++layer)
    weights[layer] = map_samples([&](const Levels& bytes) { return bytes[layer]; }, levels);
  return weights;
}

ByteGrid draw_marsh(const Scene& scene) {
  return map_ground(scene, [&](const GroundFields& ground) {
    return to_byte_grid(cover_field(ground, scene.project.recipe, [](const Cover& cover) { return cover.marsh; }));
  });
}

void visit_props(const Scene& scene, Stand stand, const std::function<void(const PlacedProp&)>& visit) {
  measure_in_pieces(scene, [&](const GroundFields& piece, int, int) {
    for (const PlacedProp& prop : place_props(piece, scene.project.recipe, {stand})) visit(prop);
  });
}

}  // namespace upland
