#include "base/large_noise.hpp"

#include "base/detail.hpp"
#include "core/hash.hpp"

namespace upland {

std::optional<NoiseField> NoiseField::large_for(const Recipe& recipe, Size size) {
  const NoiseField field{Window::centred(size, recipe.extent()), noise_options(recipe)};
  // Fully eroded land takes its detail from a small guide.
  const bool is_used = recipe.uses(parameter("detail.octaves")) && recipe.real("erosion.strength") < 1.0F;
  return is_used && field.is_large() ? std::optional(field) : std::nullopt;
}

std::uint64_t NoiseField::id() const {
  Digest digest;
  for (const double number : std::initializer_list<double>{
           window.spacing, 1.0 * window.size.width, 1.0 * window.size.height, 1.0 * options.seed, options.wavelength,
           1.0 * options.octaves, options.persistence, options.lacunarity, options.offset, options.warp})
    digest.add_number(number);
  return digest.add(static_cast<int>(options.basis)).add(static_cast<int>(options.shape)).value();
}

Heightfield NoiseField::strip(int index) const {
  const int top = index * kStripRows;
  return synthesise_noise(window.part(0, top, {window.size.width, std::min(kStripRows, window.size.height - top)}),
                          options);
}

std::function<Heightfield(const NoiseField&)>& large_noise_helper() {
  static std::function<Heightfield(const NoiseField&)> helper;
  return helper;
}

Heightfield make_noise_field(const NoiseField& field) {
  if (!field.is_large()) return synthesise_noise(field.window, field.options);
  Heightfield noise = large_noise_helper() ? large_noise_helper()(field) : Heightfield{};
  if (!noise.empty()) return noise;
  noise = Heightfield(field.window.size);
  for (int index = 0; index < field.strips(); ++index) field.fill_strip(noise, index);
  return noise;
}

}  // namespace upland
