// The colour of each material.
#include "cover/site.hpp"

namespace upland {

Tints CoverRules::rock_colour(F4 tone) const {
  return mix(mix(swatch(Pigment::kRock), swatch(Pigment::kPaleRock), saturate(tone)), swatch(Pigment::kDarkRock),
             saturate(-tone));
}

Tints CoverRules::sward_colour(const Site& site, const Cover& cover) const {
  // Plants keep company, so a sward is a patchwork with edges, and not one slow fade.
  const F4 coarse =
      ease(0.02F, 0.2F,
           0.5F * site.broad - 0.3F * site.fine + 0.32F * site.mottle - 0.8F * site.hollow - 0.25F * site.basin);
  const F4 rushes = ease(0.52F, 0.66F,
                         cover.wetness + 0.22F * site.fine + 0.2F * site.mottle - 0.15F * site.broad +
                             0.5F * site.hollow * site.level) *
                    ease(0.9F, 0.5F, site.dryness);
  const F4 parched = site.dryness + 0.36F * coarse - 0.1F + 0.12F * site.broad + 0.14F * site.mottle -
                     0.14F * site.shade - 0.6F * (cover.wetness - 0.32F) - 0.15F * site.hollow;
  Tints sward = mix(swatch(Pigment::kGrass), swatch(Pigment::kDryGrass), saturate(parched));
  // Heath takes the drained, thin soil, in patches.
  const F4 patch = 0.14F * site.fine - 0.26F * site.mottle + 0.35F * site.broad -
                   0.9F * site.stream * (1.0F - site.marsh) - 0.9F * site.hollow - 0.25F * site.loose -
                   0.3F * site.basin + 0.3F * site.shade + 0.2F;
  sward = mix(sward, swatch(Pigment::kHeath), 0.8F * ease(0.3F, 0.75F, site.heath + 0.62F * patch));
  sward = mix(sward, mix(swatch(Pigment::kLeaves), swatch(Pigment::kHeath), splat(0.4F)), 0.45F * rushes);
  sward = sward * (1.0F - 0.16F * site.mottle - 0.1F * site.fine - 0.2F * site.hollow - 0.3F * site.marsh);
  if (fields_ <= 0.0F) return sward;
  // A field is pasture, ripe or cut, or in dry country ploughed.
  const F4 ripeness = site.parcel + 0.6F * (site.dryness - 0.55F);
  const F4 shade = site.parcel * 31.0F - floor(site.parcel * 31.0F);
  const Tints crop = mix(mix(swatch(Pigment::kGrass), swatch(Pigment::kDryGrass), ease(0.0F, 0.75F, ripeness)),
                         swatch(Pigment::kSoil), ease(0.85F, 0.9F, ripeness));
  return mix(sward, crop * (0.82F + 0.42F * shade + 0.13F * site.mottle - 0.12F * site.stream - 0.5F * site.hollow),
             site.farmed);
}

void CoverRules::colour(const Site& site, Cover& cover) const {
  const F4 weathered = 0.22F * site.broad + 0.26F * site.fine + 0.26F * site.mottle;
  // Water stains the cliffs that it runs down, and waves the rocks that they reach.
  const F4 stained = 0.35F * site.stream * saturate(site.slope) + 0.5F * ease(2.0F, 0.0F, site.height - site.water);
  cover.stone = rock_colour(site.bed + weathered - stained - 0.12F * site.hollow);

  // Freshly broken rock is paler than its cliff, and rounded gravel paler still.
  const F4 fresh = 0.1F + 0.35F * site.stream + 0.2F * site.hollow;
  const Tints rubble =
      mix(mix(rock_colour(site.debris + 0.6F * weathered + fresh), swatch(Pigment::kSoil), 0.25F + 0.35F * site.level),
          rock_colour(0.45F + 0.3F * site.mottle), site.gravel);

  // Dry washes carry pale sand through darker earth.
  const F4 washed =
      ease(-0.1F, 0.8F,
           0.1F + 0.6F * site.stream + 0.2F * site.loose + 0.4F * site.broad + 0.3F * site.fine + 0.2F * site.mottle) *
      (1.0F - site.sward);
  const Tints earth = mix(mix(swatch(Pigment::kSoil), rock_colour(site.debris + weathered),
                              0.25F + 0.55F * saturate(2.5F * site.slope)),
                          swatch(Pigment::kSand), washed) *
                      (1.0F + 0.16F * site.mottle);
  Tints sand =
      mix(mix(earth, swatch(Pigment::kSoil) * splat(0.6F), site.silt),
          swatch(Pigment::kSand) * (1.0F + 0.05F * site.fine + 0.03F * site.mottle - 0.1F * site.dunes * site.basin),
          site.sandy);
  // Weed and rock darken the sea's bed in patches.
  sand = sand *
         (1.0F - 0.6F * ease(1.0F, 5.0F, site.water - site.height) * ease(-0.1F, 0.4F, site.mottle + 0.6F * site.fine));
  Tints sward = sward_colour(site, cover);

  for (int lane = 0; lane < kLanes; ++lane) {
    if (site.type[lane] >= static_cast<int>(types_.size())) continue;
    const glm::vec4 type = types_[site.type[lane]];
    const F4 here = kLaneOffsets == static_cast<float>(lane) ? splat(1.0F) : F4{};
    const auto asked = static_cast<TypeCover>(type.w);
    if (asked == TypeCover::kColour) sward = mix(sward, Tints(glm::vec3(type)), here);
    if (asked == TypeCover::kSand) sand = mix(sand, swatch(Pigment::kSand), here);
  }
  sward = mix(sward, swatch(Pigment::kSoil), cover.trodden);
  cover.canopy = mix(swatch(Pigment::kLeaves), swatch(Pigment::kNeedles), cover.evergreen) *
                 (1.0F + 0.24F * site.mottle - 0.16F * site.broad + 0.12F * site.fine - 0.2F * site.hollow +
                  0.15F * site.riverside);
  cover.canopy =
      mix(cover.canopy, swatch(Pigment::kDryGrass) * splat(0.4F), 0.3F * saturate(site.dryness + 0.4F * site.fine));
  // Scrub that is too small to tell apart greys and darkens the ground that it dots.
  const Tints scrub = mix(swatch(Pigment::kHeath), swatch(Pigment::kLeaves), splat(0.5F));
  cover.ground = mix(mix(mix(sward, sand, cover.sand), rubble, cover.scree), scrub,
                     min(cover.bushes * (1.7F - site.sward) * (1.0F - 0.6F * site.fine), splat(0.5F)));
}

}  // namespace upland
