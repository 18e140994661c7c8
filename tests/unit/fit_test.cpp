// Learning a kind of land from a survey.
#include "land/fit.hpp"

#include "../support/fields.hpp"
#include "core/hash.hpp"
#include "kernels/filters.hpp"
#include "kernels/least_squares.hpp"
#include "land/measures.hpp"

namespace upland::test {

namespace {

/// Smooth hills on 97 samples, 30 m apart.
Heightfield rolling_survey() {
  return generate({97, 97}, [](int x, int y) {
    return static_cast<float>(500.0 + 60.0 * std::sin(0.11 * x) * std::cos(0.07 * y) + 0.3 * x);
  });
}

}  // namespace

TEST_CASE("least squares finds a model's own numbers, and stays within bounds") {
  const auto towards = [](float first) {
    return least_squares(
        [first](const Unknowns& u) {
          return Residuals{10.0F * (u[0] - first), 10.0F * (u[1] * u[1] - 0.49F), 5.0F * (u[0] + u[1] - first - 0.7F)};
        },
        {0.5F, 0.5F}, 4);
  };
  CHECK(towards(0.2F)[0] == Approx(0.2F).margin(0.01));
  CHECK(towards(0.2F)[1] == Approx(0.7F).margin(0.01));
  CHECK(towards(1.6F)[0] == 1.0F);
}

TEST_CASE("the measures of forms do not depend on which way the land faces, or on its height above the sea") {
  const Heightfield land = 300.0F * blur(speckle({64, 64}), 1.5F);
  const Heightfield turned = generate(land.size(), [&](int x, int y) { return land(y, 63 - x) + 100.0F; });
  const Heightfield all(land.size(), 1.0F);
  const std::vector<float> own = measure_forms(land, all, 30.0F);
  const std::vector<float> other = measure_forms(turned, all, 30.0F);
  for (std::size_t i = 0; i < own.size(); ++i) CHECK(other[i] == Approx(own[i]).margin(0.05));
}

TEST_CASE("an example's noise is found, and is not taken for its land") {
  constexpr float kNoise = 2.0F;
  const Heightfield clean = rolling_survey();
  const Heightfield noisy = generate(clean.size(), [&](int x, int y) {
    float sum = 0.0F;  // Nearly normal, with a variance of 1.
    for (std::uint32_t draw = 0; draw < 3; ++draw) sum += to_signed(hash_point(draw, x, y));
    return clean(x, y) + kNoise * sum;
  });
  const Example given(noisy, glm::dvec2(96 * 30.0));
  CHECK(Example(clean, glm::dvec2(96 * 30.0)).noise_at(30.0) == 0.0F);
  CHECK(given.noise_at(30.0) == Approx(kNoise).epsilon(0.15));
  const auto knolls_in = [](const Example& example) {
    return with_rows({}, fit_example({&example, 1}, style_named("hills")).octaves)[5].knolls;
  };
  CHECK(knolls_in(given) < knolls_in(Example(clean, glm::dvec2(96 * 30.0))) + 0.4F);
}

TEST_CASE("an example counts neither its voids, nor the sea, nor a level lake") {
  Heightfield heights = rolling_survey();
  paste(heights, Heightfield({20, 97}, -5.0F) + crop(0.001F * heights, 0, 0, {20, 97}), 0, 0);
  paste(heights, Heightfield({15, 15}, 480.0F), 40, 10);
  ByteGrid voids(heights.size());
  paste(voids, ByteGrid({15, 15}, 1), 70, 70);
  const Heightfield counted = Example(heights, glm::dvec2(96 * 30.0), voids).counted({heights.size(), 30.0});
  CHECK(counted(10, 48) == 0.0F);
  CHECK(counted(47, 17) == 0.0F);
  CHECK(counted(77, 77) == 0.0F);
  CHECK(counted(48, 48) == 1.0F);
}

TEST_CASE("an example's rows take the place of a style's octaves, which carry on past them") {
  Octaves style;
  style.fill({.valleys = 1.0F});
  const Octaves mixed = with_rows(style, {octave_row(5, {.valleys = 2.0F}), octave_row(6, {.valleys = 3.0F})});
  CHECK(octave_at(mixed, 32.0F).valleys == 2.0F);
  CHECK(octave_at(mixed, std::sqrt(32.0F * 64.0F)).valleys == Approx(2.5F));
  CHECK(octave_at(mixed, 16.0F).valleys == 1.5F);
  CHECK(octave_at(mixed, 0.1F).valleys == 1.0F);
  CHECK(octave_at(mixed, 1e6F).valleys == 1.0F);
}

}  // namespace upland::test
