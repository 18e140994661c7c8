#include "model/natural_land.hpp"

namespace upland {
namespace {

Country model_country(const Project& project, const Base& base, const Heightfield& guide) {
  Country country = country_of(project);
  if (!keeps_survey(project.recipe, base)) return country;
  // A survey has its own plateaus and cliffs, and only gains ledges.
  country.style.caprock = project.recipe.real("erosion.caprock");
  country.bed_thickness = std::min(country.bed_thickness,
                                   0.25F * static_cast<float>(Window::centred(guide.size(), country.extent).spacing));
  return country;
}

}  // namespace

NaturalLand::NaturalLand(const Project& project, std::shared_ptr<const Base> prepared,
                         std::shared_ptr<const Heightfield> guided, Size size)
    : recipe(project.recipe),
      base(std::move(prepared)),
      guide(std::move(guided)),
      country(model_country(project, *base, *guide)),
      surface(country),
      asked(country, surface, recipe, *base, *guide),
      ladder(country, asked, asked.plan(size)),
      waters(asked.find_waters(ladder, recipe, *base)) {}

Range NaturalLand::extremes(Size size) {
  constexpr int kSquares = 32;  // Along the map.
  const int last = ModelGuide::rung_for(ladder, size, country.extent);
  const auto window_at = [&](int rung) {
    return Window::centred(rung == last ? size : size.with_longer((1 << rung) + 1), country.extent);
  };
  const auto square_of = [&](const Window& map, int square) {
    const double side = country.extent / kSquares;
    const glm::dvec2 corner =
        glm::dvec2(map.origin_x, map.origin_y) + side * glm::dvec2(square % kSquares, square / kSquares);
    return Bounds{corner.x, corner.y, corner.x + side, corner.y + side}.grown(0.01 * map.spacing).part_of(map);
  };
  const auto sample = [&](int rung, const Window& part) {
    Heightfield heights = surface.sample(ladder, rung, part).heights;
    asked.restore_survey(heights, part, ladder.spacing(rung));
    return heights;
  };
  const Window coarse = window_at(kGuideRung);
  const Heightfield whole = sample(kGuideRung, coarse);
  if (last == kGuideRung) return min_max(whole);

  const auto highest = [&](float sign) {
    const auto top = [sign](const Heightfield& heights) {
      return sign > 0.0F ? min_max(heights).high : -min_max(heights).low;
    };
    std::vector<std::pair<float, int>> squares;
    for (int square = 0; square < kSquares * kSquares; ++square) {
      if (const Window part = square_of(coarse, square); part.size.count() > 0)
        squares.emplace_back(top(crop(whole, coarse, part)), square);
    }
    for (int rung = kGuideRung + 1; rung <= last; ++rung) {
      // A rung moves the ground by less than half of a sample of the one before.
      std::sort(squares.rbegin(), squares.rend());
      const float least =
          squares[0].first - std::min(static_cast<float>(ladder.spacing(rung)), 0.04F * country.dry.span());
      std::erase_if(squares, [least](const auto& own) { return own.first < least; });
      squares.resize(std::min<std::size_t>(squares.size(), rung == kGuideRung + 1 ? 24 : 3));
      for (auto& [height, square] : squares) {
        if (const Window part = square_of(window_at(rung), square); part.size.count() > 0)
          height = top(sample(rung, part));
      }
    }
    return std::max_element(squares.begin(), squares.end())->first;
  };
  return {-highest(-1.0F), highest(1.0F)};
}

}  // namespace upland
