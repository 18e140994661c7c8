#include "model/reshaper.hpp"

#include "land/region.hpp"

namespace upland {
namespace {

Country without_regions(Country country) {
  country.regions = nullptr;
  return country;
}

}  // namespace

Reshaper::Reshaper(const Recipe& recipe, const Edits& edits, const Country& country, const HeightSource& ground,
                   bool is_for_world)
    : country_(country),
      unedited_(without_regions(country)),
      edited_(country),

      ground_(ground),
      shaping_(
          recipe, edits, [this](const Window& window) { return finished(ground_(window), window); }, is_for_world) {}

Heightfield Reshaper::finished(Heightfield ground, const Window& window) const {
  unedited_.finish_bare(ground, window);

  return ground;
}

Reshaper::Change Reshaper::change(const Heightfield& ground, const Window& window, double fine) {
  const Heightfield before = finished(ground, window);
  Heightfield after = before;
  Change change;
  if (fine > 0.0)
    shaping_.apply_fine(after, window, fine);
  else
    change.hints = shaping_.apply(after, window);
  change.finished = after - before;
  change.ladder = change.finished;
  if (!unedited_.is_present()) return change;
  Heightfield shares(window.size);
  visit_regions(country_, window, [&](const Region& region, std::size_t) {
    blend_in(shares, Heightfield(window.size, 1.0F), region.shares_on(window));
  });

  for (int i = 0; i < after.count(); ++i) {
    if (change.finished[i] != 0.0F || (shares[i] > 0.0F && fine == 0.0))
      change.ladder[i] =
          edited_.without_own_beds(after[i], {window.x_of(i), window.y_of(i)}) -
          (fine > 0.0 ? edited_.without_own_beds(before[i], {window.x_of(i), window.y_of(i)}) : ground[i]);
  }
  return change;
}

bool Reshaper::touches(const Window& window) const {
  bool has_region = false;
  visit_regions(country_, window, [&](const Region&, std::size_t) { has_region = true; });
  return shaping_.touches(window) || (has_region && unedited_.is_present());
}

std::uint64_t Reshaper::digest(const Window& window) const {
  if (!shaping_.refines(window)) return 0;
  // An edit surveys the ground without regions, so only those on the window count.
  const Bounds bounds = Bounds::of(window.grown(8));
  return digest_of(shaping_.digest(bounds), digest_regions(country_, bounds));
}

Heightfield Reshaper::finer_forms(const Window& window, const Window& below) {
  if (!shaping_.refines(window)) return {};
  return change(ground_(window), window, window.spacing).ladder -
         reproject(change(ground_(below), below, window.spacing).ladder, below, window);
}

}  // namespace upland
