#include "cover/materials.hpp"

#include "project/palettes.hpp"
#include "project/style.hpp"

namespace upland {

MaterialColours::MaterialColours(const Recipe& recipe) {
  const Swatches swatches = swatches_of(recipe);
  const auto of = [&](Pigment pigment) { return to_linear(swatches[static_cast<int>(pigment)]); };
  const glm::vec3 soil = of(Pigment::kSoil);
  const glm::vec3 pale = of(Pigment::kPaleRock);
  const glm::vec3 rock = of(Pigment::kRock);
  constexpr glm::vec3 kBark = {0.07F, 0.06F, 0.046F};
  const std::array colours = {
      mix(of(Pigment::kGrass), of(Pigment::kDryGrass), 0.3F),
      mix(of(Pigment::kLeaves), soil, 0.3F),
      soil,
      0.45F * soil,
      of(Pigment::kSand),
      mix(rock, pale, 0.45F),
      mix(mix(rock, pale, 0.2F), soil, 0.25F),
      rock,
      0.7F * of(Pigment::kSnow),  // Held back, as a photographer would hold it, or its shapes would burn out.
      0.5F * soil + 0.35F * pale + 0.15F * of(Pigment::kSand),
      kBark,
      mix(mix(rock, pale, 0.5F), soil, 0.2F),
      of(Pigment::kLeaves),
      of(Pigment::kLeaves)};
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = {colours[i], tile_metres(static_cast<Material>(i))};
}

// The noises are in proportion to the extent. A push that was not would marble a small land.
GroundGrain::GroundGrain(const Recipe& recipe) : drift(static_cast<float>(std::min(0.0025 * recipe.extent(), 45.0))) {
  const Style& style = style_named(recipe->erosion.style);
  bedding = style.beds > 0.0F && style.bed_dip == 0.0F ? 1.0F : 0.6F * style.banding;
}

std::array<F4, kGroundMaterials - 1> material_shares(const Cover& cover) {
  constexpr float kMarshMud = 0.45F;  // The share of a marsh's plants that stand in open mud.
  const auto [plants, forest, fine, scree, rock, snow] = cover.shares();
  const F4 trodden = plants * cover.trodden;
  const F4 mire = (plants - trodden) * cover.marsh * kMarshMud;
  const F4 sand = fine * cover.sandy;
  const F4 silt = (fine - sand) * max(cover.silt, cover.marsh);
  const F4 gravel = scree * cover.gravel;
  return {plants - trodden - mire,
          forest,
          fine - sand - silt + trodden,
          silt + mire,
          sand,
          gravel,
          scree - gravel,
          rock,
          snow};
}

}  // namespace upland
