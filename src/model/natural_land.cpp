#include "model/natural_land.hpp"

namespace upland {
namespace {

Country model_country(const ErosionInput& input, const Base& base, const Heightfield& guide) {
  Country country = country_of(input.recipe, input.base.get());
  if (!keeps_survey(input.recipe, base)) return country;
  country.has_given_coast = true;
  // A survey has its own plateaus and cliffs, and only gains ledges.
  country.style.caprock = input.recipe->erosion.caprock;
  const auto cell = static_cast<float>(Window::centred(guide.size(), country.extent).spacing);
  country.bed_thickness = std::min(country.bed_thickness, 0.25F * cell);
  if (input.frozen) {
    // It has had its level beds and its dunes.
    if (country.style.bed_dip == 0.0F) country.style.beds = 0.0F;
    country.longest_dune = 2.0F * cell;
  }
  return country;
}

LadderPlan plan_for(const ModelGuide& asked, const Country& country) {
  LadderPlan plan = asked.plan();
  // A summit is much the same in a small block as in a large one, and costs far less.
  if (plan.last_guided_rung == kGuideRung && country.style.sand <= 0.0F) {
    plan.fine_block_cells = 40;
    plan.blocks_kept = 128;
  }
  return plan;
}

}  // namespace

NaturalLand::NaturalLand(const ErosionInput& input, std::shared_ptr<const Base> prepared,
                         std::shared_ptr<const Heightfield> guided)
    : recipe(input.recipe),
      frozen(input.frozen),
      base(std::move(prepared)),
      guide(std::move(guided)),
      country(model_country(input, *base, *guide)),
      surface(country),
      asked(country, surface, recipe, *base, *guide),
      ladder(country, asked, plan_for(asked, country)),
      waters(frozen ? asked.keep_waters({frozen, &frozen->waters}) : asked.find_waters(ladder, recipe, *base)) {}

Range NaturalLand::extremes(Size size, const Window& window, const ByteGrid& is_sought, Range known) {
  constexpr int kSquare = 8;         // Of the coarse samples, in each of which one place is followed up.
  constexpr double kSearched = 5.0;  // Samples to each side of it, on each finer rung.
  const int last = ModelGuide::rung_for(ladder, size, country.extent);
  const auto window_at = [&](int rung) {
    return Window::centred(rung == last ? size : size.with_longer((1 << rung) + 1), country.extent);
  };
  const auto sample = [&](int rung, const Window& part) {
    Heightfield heights = surface.sample(ladder, rung, part).heights;
    asked.restore_survey(heights, part, ladder.spacing(rung));
    return heights;
  };
  // Any dune's brink may be the highest, and none shows on a coarse rung.
  const int first = country.style.sand > 0.0F ? std::min(last, kGuideRung + 2) : kGuideRung;
  const Window coarse = window_at(first);
  const Heightfield whole = sample(first, coarse);
  if (last == first) return min_max(whole);

  const auto furthest = [&](float sign, float found, std::size_t followed) {
    using Place = std::pair<float, glm::dvec2>;
    const auto best_of = [sign](const Heightfield& heights, const Window& part) {
      const int at = index_of_least(heights, [sign](float height) { return -sign * height; });
      return Place(sign * heights[at], {part.x_of(at), part.y_of(at)});
    };
    std::vector<Place> places;
    for (const Window& part : coarse.pieces({kSquare, kSquare})) {
      const Place best = best_of(crop(whole, coarse, part), part);
      if (is_sought.empty() || value_at(is_sought, window, best.second) > 0.0F) places.push_back(best);
    }
    const auto is_further = [](const Place& a, const Place& b) { return a.first > b.first; };
    for (int rung = first + 1; rung <= last; ++rung, followed = std::max<std::size_t>(followed / 2, 3)) {
      // A rung moves the ground by less than half of a sample of the one before.
      std::stable_sort(places.begin(), places.end(), is_further);
      const float least = std::max(places.empty() ? found : places[0].first, found) -
                          std::min(static_cast<float>(ladder.spacing(rung)), 0.04F * country.dry.span());
      std::erase_if(places, [least](const Place& own) { return own.first < least; });
      places.resize(std::min(places.size(), followed));
      for (Place& place : places) {
        const Window map = window_at(rung);
        const Window part = Bounds::around(place.second.x, place.second.y, kSearched * map.spacing).part_of(map);
        if (part.size.count() > 0) place = best_of(sample(rung, part), part);
      }
    }
    for (const Place& place : places) found = std::max(found, place.first);
    return sign * found;
  };
  return {furthest(-1.0F, -known.low, 6), furthest(1.0F, known.high, 12)};
}

}  // namespace upland
