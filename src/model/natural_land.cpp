#include "model/natural_land.hpp"

namespace upland {
namespace {

Country model_country(const FinishInput& input, const Base& base, const Heightfield& guide) {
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

}  // namespace

NaturalLand::NaturalLand(const FinishInput& input, std::shared_ptr<const Base> prepared,
                         std::shared_ptr<const Heightfield> guided)
    : recipe(input.recipe),
      frozen(input.frozen),
      base(std::move(prepared)),
      guide(std::move(guided)),
      country(model_country(input, *base, *guide)),
      surface(country),
      asked(country, surface, recipe, *base, *guide),
      ladder(country, asked, asked.plan()),
      waters(frozen ? asked.keep_waters({frozen, &frozen->waters}) : asked.find_waters(ladder, recipe)) {}

}  // namespace upland
