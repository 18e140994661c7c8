#include "kernels/noise.hpp"

#include <array>

#include "core/hash.hpp"

namespace upland {
namespace {

using noise_lattice::Placement;

constexpr double kSimplexSkew = 0.36602540378443865;     // (√3 − 1) / 2
constexpr double kSimplexUnskew = -0.21132486540518713;  // (1/√3 − 1) / 2
constexpr float kGradientUnit = 0x1p-31F;

/// Gradients with both parts scaled by 2^31. `u` and `v` are lattice coordinates times the hash steps.
struct Gradients {
  F4 x, y;

  Gradients(std::uint32_t seed, U4 u, U4 v) {
    U4 hash = u ^ v ^ seed;
    hash = (hash ^ (hash >> 15)) * 0x2C1B3C6DU;
    x = to_float(reinterpret_cast<I4>(hash));
    y = to_float(reinterpret_cast<I4>(hash << 10));
  }

  [[nodiscard]] F4 dot(F4 dx, F4 dy) const { return x * dx + y * dy; }
};

/// A lattice coordinate, split so that floats keep their precision however far out it lies.
struct Split {
  std::uint32_t cell;  // Times the hash step.
  float fraction;

  Split(double position, std::uint32_t step)
      : cell(static_cast<std::uint32_t>(floor_to_int64(position)) * step),
        fraction(static_cast<float>(position - std::floor(position))) {}
};

/// The part of a lattice coordinate that depends on the column, for every column.
struct Columns {
  std::vector<U4> cells;
  std::vector<F4> fractions;

  Columns(const Window& window, double scale, double offset, std::uint32_t step)
      : cells((window.size.width + 3) / kLanes), fractions(cells.size()) {
    for (int x = 0; x < static_cast<int>(cells.size()) * kLanes; ++x) {
      const Split split(window.x(x) * scale + offset, step);
      cells[x / kLanes][x % kLanes] = split.cell;
      fractions[x / kLanes][x % kLanes] = split.fraction;
    }
  }
};

template <class T>
T quintic(T t) {
  return t * t * t * (t * (t * 6.0F - 15.0F) + 10.0F);
}

F4 perlin(std::uint32_t seed, U4 u, U4 v, F4 x, F4 y) {
  const F4 across = quintic(x);
  const auto edge = [&](U4 row, F4 dy) {
    return mix(Gradients(seed, u, row).dot(x, dy), Gradients(seed, u + kHashStepX, row).dot(x - 1.0F, dy), across);
  };
  return mix(edge(v, y), edge(v + kHashStepY, y - 1.0F), quintic(y)) * (noise_lattice::kPerlinGain * kGradientUnit);
}

F4 radial_term(std::uint32_t seed, U4 u, U4 v, F4 dx, F4 dy, float radius_squared) {
  const F4 falloff = max(radius_squared - dx * dx - dy * dy, F4{});
  return square(square(falloff)) * Gradients(seed, u, v).dot(dx, dy);
}

F4 simplex(std::uint32_t seed, U4 u, U4 v, F4 s, F4 t) {
  constexpr auto kUnskew = static_cast<float>(kSimplexUnskew);
  const F4 shift = (s + t) * kUnskew;
  const F4 x = s + shift;
  const F4 y = t + shift;
  const U4 lower = reinterpret_cast<U4>(s > t);
  const F4 step = from_bits(lower & bits_of(splat(1.0F)));
  const F4 sum =
      radial_term(seed, u, v, x, y, 0.5F) +
      radial_term(seed, u + (lower & kHashStepX), v + (~lower & kHashStepY), x - step - kUnskew,
                  y + step - (1.0F + kUnskew), 0.5F) +
      radial_term(seed, u + kHashStepX, v + kHashStepY, x - (1.0F + 2 * kUnskew), y - (1.0F + 2 * kUnskew), 0.5F);
  return sum * (noise_lattice::kSimplexGain * kGradientUnit);
}

/// OpenSimplex has the same triangles, but each point reaches as far as its neighbours, so four points count.
F4 open_simplex(std::uint32_t seed, U4 u, U4 v, F4 s, F4 t) {
  const auto term = [&](F4 i, F4 j) {
    const F4 shift = (s + t - i - j) * static_cast<float>(kSimplexSkew);
    return radial_term(seed, u + reinterpret_cast<U4>(round_to_int(i)) * kHashStepX,
                       v + reinterpret_cast<U4>(round_to_int(j)) * kHashStepY, s - i + shift, t - j + shift, 2.0F);
  };
  const F4 one = splat(1.0F);
  const I4 far = s + t > 1.0F;
  const F4 corner = far ? one : F4{};
  // The fourth point lies across the nearest side of the triangle.
  const F4 corner_weight = abs(1.0F - s - t);
  const I4 across_diagonal = corner_weight <= (far ? 1.0F - max(s, t) : min(s, t));
  const F4 side = s > t ? one : -one;
  const F4 sum = term(one, F4{}) + term(F4{}, one) + term(corner, corner) +
                 term(across_diagonal ? 1.0F - corner : corner + side, across_diagonal ? 1.0F - corner : corner - side);
  return sum * (noise_lattice::kOpenSimplexGain * kGradientUnit);
}

/// Adds an octave's values to the sum. Folded shapes are recentred, so that dropping an octave keeps the mean.
struct OctaveAdder {
  float plain = 0.0F;
  float folded = 0.0F;

  OctaveAdder(NoiseShape shape, float amplitude) {
    if (shape == NoiseShape::kPlain)
      plain = amplitude;
    else
      folded = shape == NoiseShape::kRidged ? -2.0F * amplitude : 2.0F * amplitude;
  }

  void operator()(float* sum, int count, F4 value) const {
    store(sum, load(sum, count) + (folded == 0.0F ? value * plain : (abs(value) - 0.28F) * folded), count);
  }
};

struct Warp {
  Heightfield x, y;  // In the window's units; empty for none.
};

template <auto kBasis>
UPLAND_HOT_LOOP void add_octave(Heightfield& sum, const Window& window, Placement p, double skew, const Warp& warp,
                                OctaveAdder add) {
  const auto skewed = [skew](double& u, double& v) {
    const double shift = (u + v) * skew;
    u += shift;
    v += shift;
  };
  skewed(p.ux, p.vx);
  skewed(p.uy, p.vy);
  skewed(p.u0, p.v0);
  const Columns us(window, p.ux, p.u0, kHashStepX);
  const Columns vs(window, p.vx, p.v0, kHashStepY);
  const int width = sum.width();
  const bool warped = !warp.x.empty();
  for (int y = 0; y < sum.height(); ++y) {
    const Split row_u(window.y(y) * p.uy, kHashStepX);
    const Split row_v(window.y(y) * p.vy, kHashStepY);
    float* row = sum.row(y);
    for (int x = 0, group = 0; x < width; x += kLanes, ++group) {
      F4 s = us.fractions[group] + row_u.fraction;
      F4 t = vs.fractions[group] + row_v.fraction;
      if (warped) {
        const F4 dx = load(warp.x.row(y) + x, width - x);
        const F4 dy = load(warp.y.row(y) + x, width - x);
        s += dx * static_cast<float>(p.ux) + dy * static_cast<float>(p.uy);
        t += dx * static_cast<float>(p.vx) + dy * static_cast<float>(p.vy);
      }
      const F4 whole_s = floor(s);
      const F4 whole_t = floor(t);
      const U4 u = us.cells[group] + row_u.cell + reinterpret_cast<U4>(round_to_int(whole_s)) * kHashStepX;
      const U4 v = vs.cells[group] + row_v.cell + reinterpret_cast<U4>(round_to_int(whole_t)) * kHashStepY;
      add(row + x, width - x, kBasis(p.seed, u, v, s - whole_s, t - whole_t));
    }
  }
}

/// Unwarped Perlin noise. Along a lattice row its value is offset(x) + slope(x)·dy, so all the sample rows between
/// two lattice rows share the hashing.
UPLAND_HOT_LOOP void add_perlin_rows(Heightfield& sum, const Window& window, const Placement& p, OctaveAdder add) {
  struct Edge {
    F4 offset, slope;
  };
  const Columns us(window, p.ux, p.u0, kHashStepX);
  const auto fill = [&](std::vector<Edge>& edges, std::uint32_t cell) {
    edges.resize(us.cells.size());
    for (std::size_t group = 0; group < edges.size(); ++group) {
      const F4 x = us.fractions[group];
      const Gradients west(p.seed, us.cells[group], U4{} + cell);
      const Gradients east(p.seed, us.cells[group] + kHashStepX, U4{} + cell);
      constexpr float kGain = noise_lattice::kPerlinGain * kGradientUnit;
      edges[group] = {mix(west.x * x, east.x * (x - 1.0F), quintic(x)) * kGain,
                      mix(west.y, east.y, quintic(x)) * kGain};
    }
  };
  std::vector<Edge> north;
  std::vector<Edge> south;
  std::uint32_t north_cell = 0;
  const int width = sum.width();
  for (int y = 0; y < sum.height(); ++y) {
    const Split v(window.y(y) * p.vy + p.v0, kHashStepY);
    if (y == 0 || v.cell != north_cell) {
      if (y > 0 && v.cell == north_cell + kHashStepY)
        north.swap(south);
      else
        fill(north, v.cell);
      fill(south, v.cell + kHashStepY);
      north_cell = v.cell;
    }
    const float down = quintic(v.fraction);
    float* row = sum.row(y);
    for (int x = 0, group = 0; x < width; x += kLanes, ++group) {
      add(row + x, width - x,
          mix(north[group].offset + north[group].slope * v.fraction,
              south[group].offset + south[group].slope * (v.fraction - 1.0F), down));
    }
  }
}

Warp make_warp(const Window& window, const NoiseOptions& options) {
  if (options.warp == 0.0F) return {};
  const auto push = [&](std::uint32_t use) {
    Heightfield field = synthesise_noise(
        window, {.seed = derive_seed(options.seed, use), .wavelength = 1.5 * options.wavelength, .octaves = 3});
    const auto reach = static_cast<float>(options.warp * options.wavelength);
    field *= reach;
    return field;
  };
  return {push(101), push(102)};
}

}  // namespace

Placement noise_lattice::place_octave(const NoiseOptions& options, int octave) {
  const std::uint32_t seed = derive_seed(options.seed, static_cast<std::uint32_t>(octave));
  // These factors give the three bases features of about the same size.
  constexpr std::array<double, 3> kDensity = {1.0, 0.62, 1.1};
  const double frequency =
      std::pow(options.lacunarity, octave) / options.wavelength * kDensity[static_cast<int>(options.basis)];
  // Turning each octave hides the lattice. Perlin's stays square to the rows, which its fast path needs.
  const double angle = options.basis == NoiseBasis::kPerlin ? 0.0 : 0.4 + 2.39996 * octave;
  const double c = frequency * std::cos(angle);
  const double s = frequency * std::sin(angle);
  return {
      seed, c, -s, options.offset + to_unit(scramble(seed + 1)), s, c, options.offset + to_unit(scramble(seed + 2))};
}

noise_lattice::Gradient noise_lattice::gradient_at(std::uint32_t seed, std::int64_t u, std::int64_t v) {
  const Gradients lanes(seed, U4{} + static_cast<std::uint32_t>(u) * kHashStepX,
                        U4{} + static_cast<std::uint32_t>(v) * kHashStepY);
  return {lanes.x[0] * kGradientUnit, lanes.y[0] * kGradientUnit};
}

Heightfield synthesise_noise(const Window& window, const NoiseOptions& options) {
  Heightfield sum(window.size);
  const Warp warp = make_warp(window, options);
  float total = 0.0F;
  for (int octave = 0; octave < options.octaves; ++octave)
    total += std::pow(options.persistence, static_cast<float>(octave));
  for (int octave = 0; octave < options.octaves; ++octave) {
    const double samples = options.wavelength / std::pow(options.lacunarity, octave) / window.spacing;
    const float amplitude =
        std::pow(options.persistence, static_cast<float>(octave)) / total * saturate(static_cast<float>(samples - 1.0));
    if (amplitude == 0.0F) break;
    const Placement placement = noise_lattice::place_octave(options, octave);
    const OctaveAdder add(options.shape, amplitude);
    if (options.basis == NoiseBasis::kSimplex)
      add_octave<simplex>(sum, window, placement, kSimplexSkew, warp, add);
    else if (options.basis == NoiseBasis::kOpenSimplex)
      add_octave<open_simplex>(sum, window, placement, kSimplexUnskew, warp, add);
    else if (warp.x.empty())
      add_perlin_rows(sum, window, placement, add);
    else
      add_octave<perlin>(sum, window, placement, 0.0, warp, add);
  }
  return sum;
}

}  // namespace upland
