#include "core/hash.hpp"
#include "cover/ground_fields.hpp"
#include "land/rung.hpp"

namespace upland {

void lay_out_parcels(GroundFields& ground, std::uint32_t seed) {
  constexpr double kStrip = 170.0;  // Fields lie end to end in strips of this width, which wander.
  constexpr double kLength = 290.0;
  constexpr float kWander = 190.0F;
  constexpr float kHedge = 7.0F;
  const Window& window = ground.window;
  const auto cell = static_cast<float>(window.spacing);
  if (cell > 0.5 * kStrip) {
    ground.parcel = Heightfield(window.size, 0.5F);
    return;
  }
  const Heightfield along = broad_noise(derive_seed(seed, 97), window, 2600.0, 2);
  const Heightfield across = broad_noise(derive_seed(seed, 98), window, 2600.0, 2);
  const std::array<glm::dvec2, 5> ways = {{{0.8, 0.6}, {-0.2, 0.75}, {1.25, -0.2}, {0.5, 1.0}, {0.6, -0.55}}};
  // A field's number is in 254ths, so that a tile's byte holds it exactly.
  for (int y = 0; y < window.size.height; ++y) {
    for (int x = 0; x < window.size.width; ++x) {
      // Each estate has its own bearing and its own size of field.
      const int estate = round_to_int(2.2F * along(x, y)) + 3 * round_to_int(2.2F * across(x, y)) + 20;
      const glm::dvec2 way = ways[estate % ways.size()];
      const double v = (way.x * window.y(y) - way.y * window.x(x) + kWander * across(x, y)) / kStrip;
      const std::int64_t strip = floor_to_int64(v);
      const std::uint32_t own = hash_point(seed, strip, estate);
      const auto down = static_cast<float>(v - std::floor(v));
      const double u = (way.x * window.x(x) + way.y * window.y(y) + kWander * along(x, y)) / kLength + to_unit(own) +
                       0.4F * to_signed(own << 12) * down;
      const std::uint32_t pair = hash_point(own, floor_to_int64(u), 1);
      const auto on = static_cast<float>(u - std::floor(u));
      const float cut = 1.3F * to_unit(pair) + 0.25F;  // Past 0.8, the field is left whole.
      const bool is_split = cut < 0.8F;
      ground.parcel(x, y) = static_cast<float>(scramble(pair + (is_split && on > cut ? 1U : 0U)) % 254) / 254.0F;
      const float to_side =
          to_unit(pair << 8) < 0.55F ? std::min(down, 1.0F - down) * static_cast<float>(kStrip) : 1e3F;
      const float to_end = to_unit(pair << 16) < 0.5F ? on * static_cast<float>(kLength) : 1e3F;
      ground.hedge(x, y) = std::min(kHedge / cell, 1.0F) *
                           saturate(0.5F + (0.5F * std::max(kHedge, cell) - std::min(to_side, to_end)) / cell);
    }
  }
}

}  // namespace upland
