#include "world/geography.hpp"

#include "core/hash.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"
#include "land/drift.hpp"
#include "model/base_constraints.hpp"
#include "world/survey_match.hpp"

namespace upland {
namespace {

/// How far a volcano reaches, in its crater's radii.
constexpr float kVolcanoReach = 16.0F;

/// From 0 on the line where `noise` is zero towards 1, at about `width` from it.
F4 valley_side(F4 noise, float floor, float width) {
  const F4 out = max(abs(noise) - floor, F4{}) / width;
  return 1.0F - exp2(-1.44F * out * sqrt(sqrt(out)));
}

}  // namespace

Geography::Geography(const Project& project, const Country& country)
    : country_(country),
      bitmap_(read_world_bitmap(project)),
      is_open_sea_(project.recipe->world.beyond == "sea"),
      land_share_(project.recipe->world.land),
      range_size_(project.recipe->world.range_size),
      deepest_(world_bounds(project.recipe).low),
      rise_{0.0F, country.dry.span()} {
  const Source* base = project.source(Role::kBase);
  if (!is_surveyed(project.recipe, base)) return;
  const auto match =
      match_survey(*base, project.recipe, country, [&](const Window& window) { return uplands(window); });
  if (!match) return;
  rise_ = match->rise;
  inland_reach_ = match->inland_reach;
  coast_width_ *= 2.0F;  // A wall of coast would be steeper than the survey.
}

Heightfield Geography::noise(const Window& window, std::uint32_t use, double extents, int octaves, float warp) const {
  return synthesise_noise(window, {.seed = derive_seed(country_.seed, 80 + use),
                                   .wavelength = extents * country_.extent,
                                   .octaves = octaves,
                                   .warp = warp});
}

Heightfield Geography::inlandness(const Window& window) const {
  const float bias =
      0.9F * (land_share_ - 0.5F) + 0.8F * (smoothstep(0.9F, 1.0F, land_share_) - smoothstep(0.1F, 0.0F, land_share_));
  return map_lanes([bias](F4 own) { return own + bias; }, noise(window, 0, 1.9 * range_size_, 6));
}

Heightfield Geography::uplands(const Window& window) const {
  const Style& style = country_.style;
  const float floor = 0.25F * country_.level_ground;
  const float calm = style.lava > 0.0F   ? 0.25F
                     : style.sand > 0.0F ? 1.0F - 1.15F * dune_height(country_) * country_.dry.inverse_span()
                                         : 1.0F;
  // Two nets of valleys cross, so that every basin has a way out.
  return map_lanes(
      [&](F4 trunk, F4 branch, F4 peak, F4 range) {
        if (style.sand > 0.0F) return calm * saturate(0.45F + 0.5F * trunk + 0.25F * branch + 0.3F * range);
        const F4 high = smoothstep(-0.6F, -0.05F, range);
        if (style.caprock > 0.0F) {
          const F4 table = mix(smoothstep(0.1F, 0.45F, peak + 0.4F * range), splat(1.0F), high);
          return 0.04F + 0.93F * table * valley_side(trunk, floor, 0.12F) *
                             mix(splat(0.45F), splat(1.0F), valley_side(branch, floor, 0.12F));
        }
        const F4 massif =
            valley_side(trunk, floor, 0.2F) * mix(splat(0.2F), splat(1.0F), valley_side(branch, floor, 0.28F));
        return calm * (0.03F + 0.04F * high + massif * (1.0F + 0.55F * peak) * mix(splat(0.25F), splat(1.15F), high));
      },
      noise(window, 1, 2.2, 3, 0.12F), noise(window, 2, 0.9, 3, 0.12F), noise(window, 3, 0.4, 3),
      noise(window, 4, range_size_, 2));
}

std::vector<Crater> Geography::volcanoes(const Window& window) const {
  const double pitch = 1.3 * country_.extent;
  if (country_.style.lava <= 0.0F || is_open_sea_ || !bitmap_.heights.empty() || window.spacing > 0.3 * pitch)
    return {};
  std::vector<Crater> found;
  const Window sites = window.covering(pitch, 1);
  for (int row = 0; row < sites.size.height; ++row) {
    for (int column = 0; column < sites.size.width; ++column) {
      const std::uint32_t hash = hash_point(derive_seed(country_.seed, 90), sites.left + column, sites.top + row);
      const auto random = [hash](std::uint32_t use) { return to_unit(derive_seed(hash, use)); };
      const bool is_the_model = sites.left + column == 0 && sites.top + row == 0;
      if (is_the_model || random(0) > 0.2F + 0.6F * land_share_) continue;
      const float size = mix(0.45F, 1.05F, random(1));
      const float radius = 0.045F * size * static_cast<float>(country_.extent);
      const float rim = mix(country_.dry.low, country_.dry.high, size);
      found.push_back({sites.x(column) + 0.5 * pitch * (random(2) - 0.5),
                       sites.y(row) + 0.5 * pitch * (random(3) - 0.5), radius, rim,
                       rim - std::min(0.45F * radius, 0.2F * size * country_.dry.span()), hash});
    }
  }
  return found;
}

void Geography::raise_volcanoes(Heightfield& heights, const Window& window) const {
  for (const Crater& crater : volcanoes(window)) {
    const Window part = crater.part_within(window, kVolcanoReach);
    if (part.size.count() == 0) continue;
    const auto left = static_cast<int>(part.left - window.left);
    const auto top = static_cast<int>(part.top - window.top);
    Heightfield land = crop(heights, left, top, part.size);
    update_lanes(
        land,
        [&](F4 height, F4 out, F4 lump) {
          const F4 share =
              exp2(-0.36F * (out - 1.0F) * (1.0F + 0.3F * lump)) * smoothstep(kVolcanoReach, 0.5F * kVolcanoReach, out);
          return height + max(crater.rim - height, F4{}) * share;
        },
        crater.radii(part), noise(part, 5, 0.2, 3));
    dig_crater(land, part, crater);
    paste(heights, land, left, top);
  }
}

void Geography::mark_craters(Heightfield& water, const Window& window) const {
  for (const Crater& crater : volcanoes(window)) {
    if (crater.part_within(window, 1.0F).size.count() > 0) mark_crater(water, window, crater);
  }
}

Heightfield Geography::heights(const Window& window, const Heightfield& landward) const {
  const Range dry = country_.dry;
  const float sea = std::min(country_.sea_level, dry.low);
  if (is_open_sea_)
    return map_lanes([&](F4 bump) { return sea + (deepest_ - sea) * (0.8F + 0.2F * bump); }, noise(window, 3, 0.4, 3));
  if (!bitmap_.heights.empty()) {
    return map_lanes(
        [&](F4 drawn, F4 bump) { return drawn + bump * (0.03F * dry.span() + 0.3F * max(drawn - dry.low, F4{})); },
        reproject(bitmap_.heights, bitmap_.window, window, Interpolation::kBSpline), noise(window, 3, 0.4, 3));
  }
  Heightfield inland = inlandness(window);
  if (!landward.empty()) {
    update_lanes(
        inland,
        [this](F4 own, F4 lean) {
          // However little land the world has, its coast must not follow the model's outline.
          own = mix(own, max(own, splat(-0.3F)), saturate(8.0F * lean));
          return mix(own, lean > 0.0F ? max(own, splat(coast_width_)) : min(own, splat(-0.2F)), abs(lean));
        },
        landward);
  }
  Heightfield shares = uplands(window);
  if (drifts_on(country_, window)) shares *= drift_on(country_, window).relief();
  Heightfield land = map_lanes(
      [&](F4 far, F4 share) {
        const F4 plain = (dry.low + rise_.low - sea) * smoothstep(0.0F, coast_width_, far);
        return sea + (far > 0.0F ? plain + rise_.span() * share * (1.0F - exp2(-7.0F * far / coast_width_))
                                 : (deepest_ - sea) * (1.0F - exp2(14.0F * far)));
      },
      inland, shares);
  raise_volcanoes(land, window);
  return land;
}

}  // namespace upland
