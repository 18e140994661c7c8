#include "world/world_constraints.hpp"

#include "kernels/filters.hpp"
#include "kernels/stencil.hpp"
#include "land/flow_mask.hpp"

#include "world/rivers.hpp"

namespace upland {
namespace {

/// How far the sea or land at the model's edge may go on, in its extents.
constexpr float kWidestApron = 1.4F;
/// Whether the rung is no finer than the model, or hardly.
bool is_pinned(const Window& window, const PlacedModel& model) {
  return window.spacing > 0.62 * model.window().spacing;
}

/// Adds the regions, each `cells` square with a `margin`, that may reach within `bounds`.
template <class Cache, class Make>
void add_regions(WaterSet& found, Cache& cache, const Bounds& bounds, double spacing, int cells, int margin,
                 const Make& make) {
  const Bounds wider = bounds.grown((margin + 4) * spacing);
  const auto index = [side = cells * spacing](double position) { return floor_to_int64(position / side + 0.5); };
  for (std::int64_t y = index(wider.north); y <= index(wider.south); ++y) {
    for (std::int64_t x = index(wider.west); x <= index(wider.east); ++x)
      found.push_back(cache.get({x, y}, [&] { return make(x, y); }));
  }
}

}  // namespace

WorldConstraints::WorldConstraints(const Project& project, const Country& country, const Surface& surface,
                                   ModelProvider provider)
    : recipe_(project.recipe),
      country_(country),
      surface_(surface),
      geography_(project, country),
      outline_(Window::centred(project.recipe.size(), country.extent)),
      provider_(std::move(provider)),
      reshaper_(
          project.recipe, edits_of(project), country, [this](const Window& window) { return unedited_heights(window); },
          true) {}

PlacedModel* WorldConstraints::model_near(const Window& window, double reach) {
  const auto overlaps = [reach](double from, double to, double edge) {
    return from <= reach - edge && to >= edge - reach;
  };
  if (!overlaps(window.x(0), window.x(window.size.width - 1), outline_.origin_x) ||
      !overlaps(window.y(0), window.y(window.size.height - 1), outline_.origin_y))
    return nullptr;
  return model_ ? &*model_ : &model_.emplace(recipe_, provider_());
}

Heightfield WorldConstraints::model_heights(PlacedModel& model, const Window& window, double coarsest) const {
  Heightfield found = model.heights(window, coarsest);
  surface_.tableland().unfinish(found, window);
  return found;
}

Heightfield WorldConstraints::apron_shares(const Window& window) const {
  const auto extent = static_cast<float>(country_.extent);
  return map_lanes(
      [&](F4 outside, F4 wander) { return outside / (extent * min(0.7F * exp2(1.8F * wander), splat(kWidestApron))); },
      distance_outside(outline_, window), geography_.noise(window, 6, 0.8, 3));
}

Heightfield WorldConstraints::heights(const Window& window) {
  Heightfield land = unedited_heights(window);
  if (!reshaper_.touches(window)) return land;
  // Within the outline, the model's heights have the edits already.
  update_lanes(
      land,
      [cell = static_cast<float>(window.spacing)](F4 own, F4 more, F4 outside) {
        return own + more * smoothstep(-3.0F * cell, 0.0F, outside);
      },
      reshaper_.change(land, window).ladder, distance_outside(outline_, window));
  return land;
}

Heightfield WorldConstraints::finer_forms(const Window& window, const Window& below) {
  return reshaper_.finer_forms(window, below);
}

void WorldConstraints::mark_floors(Heightfield& water, const Window& window) {
  geography_.mark_craters(water, window);
  if (!reshaper_.shaping().has_floors(window)) return;
  const Heightfield land = unedited_heights(window);
  const Reshaper::Change change = reshaper_.change(land, window);
  update_lanes(
      water,
      [above = static_cast<float>(0.003 * country_.extent)](F4 own, F4 ground, F4 more, F4 floor) {
        return floor > 0.0F ? max(own, ground + more + above) : own;
      },
      land, change.ladder, change.hints.floors);
}

Heightfield WorldConstraints::unedited_heights(const Window& window) {
  const auto extent = static_cast<float>(country_.extent);
  const float inland = geography_.inland_reach();
  PlacedModel* model = model_near(window, inland * kWidestApron * extent);
  Heightfield land;
  if (model == nullptr) {
    land = geography_.heights(window, {});
    surface_.tableland().raise(land);
    return land;
  }
  const Heightfield aprons = apron_shares(window);
  const Heightfield edge = model->heights(window, extent / 6.0);
  const float shelf = 0.02F * country_.dry.span();
  land = geography_.heights(window, map_lanes(
                                        [&](F4 height, F4 out) {
                                          return clamp((height - country_.sea_level) / shelf, -1.0F, 1.0F) *
                                                 smoothstep(inland, 0.15F * inland, out);
                                        },
                                        edge, aprons));
  surface_.tableland().raise(land);
  update_lanes(
      land,
      [](F4 own, F4 near, F4 far, F4 out) {
        return mix(own, mix(far, near, smoothstep(0.3F, 0.0F, out)), smoothstep(0.6F, 0.0F, out));
      },
      model_heights(*model, window, extent / 16.0), model_heights(*model, window, extent / 4.0), aprons);
  return land;
}

Ground WorldConstraints::ground(const Window& window) {
  Ground ground{Heightfield(window.size, country_.mouth_level), rock_hardness(country_, window), {}};
  mark_floors(ground.water, window);
  if (PlacedModel* model = model_near(window, 0.0)) {
    update_lanes(
        ground.water,
        [&](F4 own, F4 level, F4 outside) { return ((outside < 0.0F) & (level > country_.sea_level)) ? level : own; },
        model->water(window), distance_outside(outline_, window));
  }
  return ground;
}

Waters WorldConstraints::make_province(const Window& window) {
  PlacedModel* model = model_near(window, 0.0);
  const WaterSet own = model != nullptr ? model->waters({}, 0.0) : WaterSet{};
  return find_trunk_rivers(heights(window), window, country_, surface_.tableland(), Bounds::of(outline_),
                           own.empty() ? nullptr : own[0].get());
}

Waters WorldConstraints::make_district(const Window& window) {
  Heightfield floors(window.size, -INFINITY);
  mark_floors(floors, window);
  WaterSet trunks;
  add_regions(trunks, provinces_, Bounds::of(window), ladder_->spacing(kTrunkRung), kProvinceCells, kProvinceMargin,
              [&](std::int64_t x, std::int64_t y) { return make_province(province_window(country_, x, y)); });
  return find_tributaries(ladder_->land(kTributaryRung, window).heights(),
                          map_samples([](float level) -> std::uint8_t { return std::isfinite(level) ? 1 : 0; }, floors),
                          window, trunks, country_, surface_.tableland(), Bounds::of(outline_));
}

WaterSet WorldConstraints::waters_under(int rung, const Bounds& bounds) {
  WaterSet found;
  if (rung <= kTrunkRung) return found;
  add_regions(found, provinces_, bounds, ladder_->spacing(kTrunkRung), kProvinceCells, kProvinceMargin,
              [&](std::int64_t x, std::int64_t y) { return make_province(province_window(country_, x, y)); });
  if (rung > kTributaryRung) {
    add_regions(found, districts_, bounds, ladder_->spacing(kTributaryRung), kDistrictCells, kDistrictMargin,
                [&](std::int64_t x, std::int64_t y) { return make_district(district_window(country_, x, y)); });
  }
  if (bounds.meets(Bounds::of(outline_).grown(0.1 * country_.extent))) {
    for (const auto& own : model_near(outline_, 0.0)->waters(bounds, 0.0)) found.push_back(own);
  }
  return found;
}

WaterSet WorldConstraints::waters(const Window& window) {
  return waters_under(ladder_->rung_for(window.spacing), Bounds::of(window));
}

Hold WorldConstraints::land_of(PlacedModel& model, const Window& window) const {
  const Heightfield cells = static_cast<float>(1.0 / window.spacing) * distance_outside(outline_, window);
  const Heightfield sandy = surface_.sandiness(window);
  const Patch modelled = model.sample_ground(window);
  // The cover thins out towards the edge, where a step in the rock under it would be enlarged into a ridge. Sand is no
  // part of a rung.
  const Heightfield loose =
      map_lanes([](F4 own, F4 out, F4 sand) { return (1.0F - sand) * min(own, 0.5F - 0.1F * out); }, modelled.sediment,
                cells, sandy.empty() ? Heightfield(window.size) : sandy);
  Hold hold{.land = Rung::covered(window, model_heights(model, window), loose),
            .shares = map_lanes([](F4 out) { return out <= 0.5F ? splat(1.0F) : F4{}; }, cells),
            .outline = outline_};
  if (window.spacing > 1.45 * model.window().spacing) return hold;

  // Finer rungs must find the model's own rivers, which run along the crests of its flow mask.
  hold.land.area = map_neighbourhoods(
      [](const Neighbourhood& n) {
        const I4 is_crest = (n.centre >= max(n.west, n.east)) | (n.centre >= max(n.north, n.south));
        return (is_crest & (n.hollowness() < -0.15F * n.centre)) ? 1.6F * n.centre : F4{};
      },
      drained_areas(modelled.flow, country_.extent));
  return hold;
}

std::vector<Hold> WorldConstraints::holds(const Window& window) {
  PlacedModel* model = model_near(window, kEasingCells * window.spacing);
  if (model == nullptr || !is_pinned(window, *model)) return {};
  return {land_of(*model, window)};
}

}  // namespace upland
