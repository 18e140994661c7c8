#include "layers/toolkit.hpp"

#include "kernels/noise.hpp"

namespace upland {

double tidy_length(double metres) {
  return std::abs(metres) < 10.0 ? std::round(metres * 100.0) / 100.0 : std::round(metres * 10.0) / 10.0;
}

double rough_length(double metres) {
  const double unit = std::pow(10.0, std::floor(std::log10(std::max(metres, 1.0))) - 1.0);
  return std::max(tidy_length(std::round(metres / unit) * unit), 1.0);
}

Heightfield layer_noise(const Layer& layer, const Recipe& recipe, Window window, double wavelength) {
  window.origin_x -= layer.points[0].x;
  window.origin_y -= layer.points[0].y;
  return map_lanes(
      [](F4 noise) { return clamp(1.7F * noise, -1.0F, 1.0F); },
      synthesise_noise(
          window, {.seed = layer_seed(layer, recipe), .wavelength = wavelength, .octaves = 5, .persistence = 0.62F}));
}

void keep_beds_off(std::vector<Region>& regions, const ActiveLayer& active, Country country, const Bounds& bounds,
                   const std::function<float(glm::dvec2)>& share) {
  constexpr int kSide = 96;
  country.style.beds = country.style.caprock = 0.0F;
  const Window window = window_over(bounds, kSide);
  regions.push_back({country, window,
                     generate(window.size,
                              [&](int x, int y) {
                                return share({window.x(x), window.y(y)});
                              }),
                     true, active.land_id()});
}

}  // namespace upland
