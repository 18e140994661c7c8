#include "kernels/filters.hpp"
#include "../support/fields.hpp"
#include "kernels/backend.hpp"
#include "kernels/curve.hpp"
#include "kernels/sketch.hpp"

namespace upland::test {

namespace {

template <class T>
std::vector<T> square_around(const Grid<T>& grid, int x, int y, int radius) {
  const auto square = crop(grid, x - radius, y - radius, {2 * radius + 1, 2 * radius + 1});
  return {square.begin(), square.end()};
}

}  // namespace

TEST_CASE("each linear filter matches a direct sum in doubles") {
  const Heightfield field = speckle(GENERATE(Size{37, 21}, Size{1, 5}, Size{3, 2}));
  const auto direct = [&](int radius, const auto& weight) {
    return [&field, radius, weight](int x, int y) {
      double sum = 0.0;
      double total = 0.0;
      for (int j = -radius; j <= radius; ++j) {
        for (int i = -radius; i <= radius; ++i) {
          sum += weight(i) * weight(j) * field.clamped(x + i, y + j);
          total += weight(i) * weight(j);
        }
      }
      return sum / total;
    };
  };
  CHECK(worst_error(convolve(field, mean_kernel(1)), direct(1, [](int) { return 1.0; })) < 1e-6);
  CHECK(worst_error(convolve(field, mean_kernel(3)), direct(3, [](int) { return 1.0; })) < 1e-6);
  CHECK(worst_error(convolve(field, mean_kernel(5)), direct(5, [](int) { return 1.0; })) < 1e-6);
  for (const float sigma : {kMinSplitSigma, 7.0F}) {
    const Heightfield split = cpu_backend().download(cpu_backend().gaussian(cpu_backend().upload(field), sigma));
    CHECK(worst_error(split, direct(32, [sigma](int i) { return std::exp(-0.5 * square(i / sigma)); })) < 3e-5);
  }
  CHECK(worst_error(convolve(field, mean_kernel(7)), direct(7, [](int) { return 1.0; })) < 1e-6);
  CHECK(worst_error(convolve(field, gaussian_kernel(1.5F)), direct(6, [](int i) { return std::exp(-i * i / 4.5); })) <
        1e-6);
  CHECK(worst_error(convolve(field, binomial_kernel(2)), direct(2, [](int i) {
                      return std::array{6.0, 4.0, 1.0}[std::abs(i)];
                    })) < 1e-6);
}

TEST_CASE("the median is the middle of the sorted square") {
  const int radius = GENERATE(1, 2, 3);
  const Heightfield field = speckle({19, 11});
  CHECK(worst_error(median(field, radius), [&](int x, int y) {
          std::vector<float> values = square_around(field, x, y, radius);
          std::sort(values.begin(), values.end());
          return values[values.size() / 2];
        }) == 0.0);
}

TEST_CASE("the majority filter picks a commonest type, and never makes one up") {
  const ByteGrid labels = map_samples(
      [](float value) -> std::uint8_t { return value < 0.4F   ? 1
                                               : value < 0.7F ? 4
                                                              : 9; }, speckle({17, 13}));
  const ByteGrid result = majority(labels, 2);
  for (int i = 0; i < result.count(); ++i) {
    const auto around = square_around(labels, i % 17, i / 17, 2);
    const auto count = [&](int type) { return std::count(around.begin(), around.end(), type); };
    REQUIRE(count(result[i]) == std::max({count(1), count(4), count(9)}));
  }
}

TEST_CASE("Sobel normals of a plane point the right way") {
  const Rgba normal =
      sobel_normals(generate({7, 7}, [](int x, int y) { return static_cast<float>(4 * x + 2 * y); }), 2.0F)(3, 3);
  const double length = std::sqrt(6.0);
  CHECK(normal.r == Approx(127.5 - 127.5 * 2 / length).margin(0.51));
  CHECK(normal.g == Approx(127.5 + 127.5 / length).margin(0.51));
  CHECK(normal.b == Approx(127.5 + 127.5 / length).margin(0.51));
}

TEST_CASE("the curve passes through its points and never overshoots them") {
  const std::uint32_t seed = GENERATE(range(0U, 20U));
  std::vector<CurvePoint> points;
  for (int i = 0; i <= 5; ++i) points.push_back({static_cast<float>(i) / 5.0F, to_unit(hash_point(seed, i, 0))});
  const MonotoneCurve curve(points);
  for (int i = 0; i < 5; ++i) {
    REQUIRE(curve(points[i].x) == Approx(points[i].y).margin(1e-6));
    for (int step = 0; step < 20; ++step) {
      const float x = points[i].x + 0.01F * static_cast<float>(step);
      REQUIRE((curve(x + 0.01F) - curve(x)) * (points[i + 1].y - points[i].y) >= -1e-6);
    }
  }
  const Heightfield field = speckle({9, 5});
  CHECK(worst_error(map_through_table(field, {0, 1}, curve.table()), [&](int x, int y) { return curve(field(x, y)); }) <
        1e-3);
}

TEST_CASE("element-wise passes and the reduction match plain arithmetic") {
  Backend& cpu = cpu_backend();
  const Heightfield a = speckle({7, 5}, 1);
  const Heightfield b = speckle({7, 5}, 2);
  const Raster first = cpu.upload(a);
  const Raster second = cpu.upload(b);
  CHECK(worst_error(cpu.download(cpu.multiply(first, second)), [&](int x, int y) { return 1.0 * a(x, y) * b(x, y); }) <
        1e-6);
  CHECK(worst_error(cpu.download(cpu.add_difference(first, second, first, second, 3.0F)),
                    [&](int x, int y) { return a(x, y) + 3.0 * b(x, y) * (a(x, y) - b(x, y)); }) < 1e-6);
  const auto [low, high] = std::minmax_element(a.begin(), a.end());
  CHECK(cpu.min_max(first) == Range{*low, *high});
  CHECK(worst_error(cpu.download(cpu.stretch(first, Stretch::linear({*low, *high}, {2, 5}))),
                    [&, from = *low, to = *high](int x, int y) { return 2.0 + 3.0 * (a(x, y) - from) / (to - from); }) <
        1e-5);
}

TEST_CASE("feature points soften an edge, and leave flat areas alone") {
  const Heightfield soft =
      smooth_by_feature_points(generate({64, 64}, [](int x, int) { return x < 32 ? 0.0F : 1.0F; }), {});
  CHECK(worst_error(crop(soft, 0, 0, {20, 64}), [](int, int) { return 0.0; }) < 1e-6);
  CHECK(worst_error(crop(soft, 44, 0, {20, 64}), [](int, int) { return 1.0; }) < 1e-6);
  CHECK(std::count_if(soft.begin(), soft.end(), [](float value) { return value > 0.1F && value < 0.9F; }) > 64);
}

TEST_CASE("the distance transform matches a search of every mark") {
  const ByteGrid marks =
      map_samples([](float value) -> std::uint8_t { return value < 0.03F ? 1 : 0; }, speckle({23, 17}));
  CHECK(worst_error(distance_to(marks), [&](int x, int y) {
          double nearest = INFINITY;
          for (int i = 0; i < marks.count(); ++i)
            nearest = marks[i] != 0 ? std::min(nearest, std::hypot(i % 23 - x, static_cast<int>(i / 23) - y)) : nearest;
          return nearest;
        }) < 1e-4);
}

TEST_CASE("removing terraces gives a stepped ramp its slope back") {
  const Heightfield smooth =
      remove_terraces(generate({200, 8}, [](int x, int) { return std::round(static_cast<float>(x) / 10.0F); }), 1.0F);
  CHECK(worst_error(crop(smooth, 50, 0, {100, 8}), [](int x, int) { return (x + 50.5) / 10.0; }) < 0.05);
}

TEST_CASE("a window's pieces hold each of its samples once") {
  const Window whole{{GENERATE(1, 7, 8, 9), GENERATE(1, 5, 6)}, 2.5, -3, 11};
  Heightfield counts(whole.size);
  for (const Window& part : whole.pieces({4, 3})) {
    REQUIRE((part.size.width <= 4 && part.size.height <= 3 && Bounds::of(whole).holds(Bounds::of(part))));
    paste(counts, whole, crop(counts, whole, part) + Heightfield(part.size, 1.0F), part);
  }
  CHECK(counts == Heightfield(whole.size, 1.0F));
}

}  // namespace upland::test
