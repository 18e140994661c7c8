#include "../support/fields.hpp"
#include "kernels/noise.hpp"
#include "kernels/rbf.hpp"
#include "kernels/resample.hpp"
#include "kernels/triangulate.hpp"

namespace upland::test {

namespace {

/// One octave in doubles, as a sum over every lattice point nearby.
double plain_octave(const NoiseOptions& options, int octave, double x, double y) {
  using namespace noise_lattice;
  const Placement p = place_octave(options, octave);
  const bool is_open = options.basis == NoiseBasis::kOpenSimplex;
  const double stretch = (std::sqrt(3.0) - 1) / 2;
  const double squash = (1 / std::sqrt(3.0) - 1) / 2;
  const double skew = options.basis == NoiseBasis::kPerlin ? 0.0 : is_open ? squash : stretch;
  const double unskew = options.basis == NoiseBasis::kPerlin ? 0.0 : is_open ? stretch : squash;
  const double u = p.ux * x + p.uy * y + p.u0;
  const double v = p.vx * x + p.vy * y + p.v0;
  const auto fade = [](double d) {
    return std::abs(d) >= 1 ? 0.0 : 1 - std::pow(std::abs(d), 3) * (std::abs(d) * (6 * std::abs(d) - 15) + 10);
  };
  double sum = 0.0;
  for (int around = 0; around < 25; ++around) {
    const std::int64_t i = floor_to_int64(u + (u + v) * skew) + around % 5 - 2;
    const std::int64_t j = floor_to_int64(v + (u + v) * skew) + around / 5 - 2;
    const double du = u - static_cast<double>(i) - static_cast<double>(i + j) * unskew;
    const double dv = v - static_cast<double>(j) - static_cast<double>(i + j) * unskew;
    const double radial = std::pow(std::max((is_open ? 2.0 : 0.5) - du * du - dv * dv, 0.0), 4) *
                          (is_open ? kOpenSimplexGain : kSimplexGain);
    const Gradient gradient = gradient_at(p.seed, i, j);
    sum += (skew == 0.0 ? fade(du) * fade(dv) * kPerlinGain : radial) * (gradient.x * du + gradient.y * dv);
  }
  return sum;
}

}  // namespace

TEST_CASE("each noise matches a plain sum over its lattice, near and far") {
  const NoiseOptions options{.seed = 3,
                             .basis = GENERATE(NoiseBasis::kPerlin, NoiseBasis::kSimplex, NoiseBasis::kOpenSimplex),
                             .wavelength = GENERATE(13.0, 170.0),
                             .octaves = 2};
  const Window window{{45, 22}, 1.0, GENERATE(-9, 1000000000), 5};
  CHECK(worst_error(synthesise_noise(window, options), [&](int x, int y) {
          return (plain_octave(options, 0, window.x(x), window.y(y)) +
                  0.5 * plain_octave(options, 1, window.x(x), window.y(y))) /
                 1.5;
        }) < 1e-4);
}

TEST_CASE("ridged and billowed noise fold plain noise, and warp moves it") {
  const auto noise = [](NoiseShape shape, float warp) {
    return synthesise_noise({{64, 64}}, {.shape = shape, .wavelength = 12.0, .octaves = 1, .warp = warp});
  };
  const Heightfield plain = noise(NoiseShape::kPlain, 0.0F);
  const Heightfield folded = map_lanes([](F4 value) { return abs(value); }, plain);
  CHECK(correlation(noise(NoiseShape::kBillowed, 0.0F), folded) == Approx(1.0));
  CHECK(correlation(noise(NoiseShape::kRidged, 0.0F), folded) == Approx(-1.0));
  CHECK(correlation(noise(NoiseShape::kPlain, 0.02F), plain) > 0.95);
  CHECK(correlation(noise(NoiseShape::kPlain, 2.0F), plain) < 0.6);
}

TEST_CASE("noise and subdivision give a sample the same bits in any window") {
  const Window whole{{50, 40}, 2.0, -13, 70001};
  const Window part = whole.part(7, 9, {21, 18});
  for (const NoiseBasis basis : {NoiseBasis::kPerlin, NoiseBasis::kSimplex, NoiseBasis::kOpenSimplex}) {
    const NoiseOptions options{.basis = basis, .wavelength = 300.0};
    CHECK(synthesise_noise(part, options) == crop(synthesise_noise(whole, options), 7, 9, part.size));
  }
  for (const Subdivision method : {Subdivision::kDiamondSquare, Subdivision::kMidpoint, Subdivision::kRandomSquares}) {
    const SubdivisionOptions options{.method = method, .wavelength = 64.0};
    CHECK(subdivide(part, options) == crop(subdivide(whole, options), 7, 9, part.size));
    CHECK(min_max(subdivide(whole, options)).span() > 0.2F);
  }
}

TEST_CASE("each way of enlarging keeps its promise") {
  const Heightfield source = speckle({6, 5});
  CHECK(worst_error(resize(source, {18, 10}, Interpolation::kRepeat),
                    [&](int x, int y) { return source(x / 3, y / 2); }) == 0.0);
  CHECK(worst_error(resize(source, {21, 9}, Interpolation::kBilinear), [&](int x, int y) {
          return bilinear(source, static_cast<float>(x) / 4, static_cast<float>(y) / 2);
        }) < 1e-6);
  const auto spline = [](double d) {
    return d < 1 ? 2.0 / 3 - d * d + d * d * d / 2 : std::pow(std::max(2 - d, 0.0), 3) / 6;
  };
  CHECK(worst_error(resize(source, {21, 9}, Interpolation::kBSpline), [&](int x, int y) {
          double sum = 0.0;
          for (int j = -2; j < 8; ++j) {
            for (int i = -2; i < 8; ++i)
              sum += source.clamped(i, j) * spline(std::abs(x / 4.0 - i)) * spline(std::abs(y / 2.0 - j));
          }
          return sum;
        }) < 1e-6);
  const Heightfield cubic = resize(source, {21, 9});
  CHECK(worst_error(source, [&](int x, int y) { return cubic(4 * x, 2 * y); }) < 1e-6);
}

TEST_CASE("both RBFs pass through their samples") {
  const Heightfield samples = speckle({8, 8});
  const Heightfield gaussian = interpolate_gaussian_rbf(samples, AxisMap::stretch(8, 29), AxisMap::stretch(8, 29));
  CHECK(worst_error(samples, [&](int x, int y) { return gaussian(4 * x, 4 * y); }) < 1e-5);
  const auto centres = generate(samples.size(), [](int x, int y) {
    return RbfCentre{static_cast<float>(x), static_cast<float>(y)};
  });
  const Heightfield quadric = MultiquadricRbf(centres.samples(), 0.9F).interpolate(samples.samples(), {{29, 29}, 0.25});
  CHECK(worst_error(samples, [&](int x, int y) { return quadric(4 * x, 4 * y); }) < 1e-4);
}

TEST_CASE("a mesh's size is known before it is made") {
  const Heightfield heights = hills({600, 400}, 100.0F);
  for (const float error : {0.01F, 0.05F}) {
    const double made = static_cast<double>(triangulate(heights, error).triangles.size()) / 3.0;
    CHECK(std::abs(expected_triangles(heights, error) / made - 1.0) < 0.1);
  }
}

TEST_CASE("a simplified mesh covers the grid once, within its stated error") {
  const Heightfield heights = hills({41, 33}, 100.0F);
  const GridMesh mesh = triangulate(heights, 2.0F);
  int twice_area = 0;
  double worst = 0.0;
  for (std::size_t i = 0; i < mesh.triangles.size(); i += 3) {
    const auto a = mesh.points[mesh.triangles[i]];
    const auto b = mesh.points[mesh.triangles[i + 1]];
    const auto c = mesh.points[mesh.triangles[i + 2]];
    const auto turn = [](GridMesh::Point p, GridMesh::Point q, GridMesh::Point r) {
      return (q.y - p.y) * (r.x - p.x) - (q.x - p.x) * (r.y - p.y);
    };
    REQUIRE(turn(a, b, c) > 0);
    twice_area += turn(a, b, c);
    for (int sample = 0; sample < heights.count(); ++sample) {
      const GridMesh::Point p{sample % 41, sample / 41};
      if (std::min({turn(b, c, p), turn(c, a, p), turn(a, b, p)}) < 0) continue;
      const double level = (1.0 * turn(b, c, p) * heights(a.x, a.y) + 1.0 * turn(c, a, p) * heights(b.x, b.y) +
                            1.0 * turn(a, b, p) * heights(c.x, c.y)) /
                           turn(a, b, c);
      worst = std::max(worst, std::abs(level - heights[sample]));
    }
  }
  CHECK(twice_area == 2 * 40 * 32);
  CHECK(worst <= 2.001);
  CHECK(mesh.points.size() < 41 * 33 / 2);
}

}  // namespace upland::test
