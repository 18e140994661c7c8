#include "../support/fields.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"

namespace upland::test {

TEST_CASE("a blur at half size is close to the whole one") {
  const Size size = GENERATE(Size{64, 49}, Size{51, 70});
  const Heightfield field = speckle(size);
  const Heightfield whole = convolve(field, gaussian_kernel(std::sqrt(4.0F * square(1.5F) + kPyramidVariance)));
  const Heightfield halved = convolve_halved(field, gaussian_kernel(1.5F));
  REQUIRE(halved.size() == size);
  CHECK(worst_error(crop(halved, 10, 10, {30, 28}), [&](int x, int y) { return whole(x + 10, y + 10); }) < 0.004);
  CHECK(worst_error(convolve_halved(Heightfield(size, 3.0F), gaussian_kernel(1.5F)), [](int, int) { return 3.0; }) <
        1e-5);
}

TEST_CASE("patchwork keeps its swatch's variance, does not repeat, and is the same from any window") {
  const Heightfield swatch = map_lanes([](F4 unit) { return unit - 0.5F; }, speckle({kSwatchSide, kSwatchSide}));
  const Window window = Window{{400, 300}}.part(-130, -77, {400, 300});
  const Heightfield sewn = patchwork(swatch, window, 9);
  CHECK(mean_of(map_lanes([](F4 value) { return value * value; }, sewn)) == Approx(1.0 / 12.0).epsilon(0.03));
  CHECK(patchwork(swatch, window.part(101, 53, {67, 99}), 9) == crop(sewn, 101, 53, {67, 99}));
  for (const int shift : {48, kSwatchSide})
    CHECK(std::abs(correlation(sewn, patchwork(swatch, window.part(shift, 0, window.size), 9))) < 0.05);
  CHECK(std::abs(correlation(sewn, patchwork(swatch, window, 10))) < 0.05);
}

}  // namespace upland::test
