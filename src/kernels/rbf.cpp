#include "kernels/rbf.hpp"

namespace upland {
namespace {

double dot_product(const double* a, const double* b, int count) {
  using D2 = double __attribute__((vector_size(16), aligned(8)));
  D2 even{};
  D2 odd{};
  int i = 0;
  for (; i + 4 <= count; i += 4) {
    even += *reinterpret_cast<const D2*>(a + i) * *reinterpret_cast<const D2*>(b + i);
    odd += *reinterpret_cast<const D2*>(a + i + 2) * *reinterpret_cast<const D2*>(b + i + 2);
  }
  double sum = (even[0] + odd[0]) + (even[1] + odd[1]);
  for (; i < count; ++i) sum += a[i] * b[i];
  return sum;
}

/// Cholesky's lower triangle for the positive definite matrix of entry(i, j).
template <class Entry>
Grid<double> cholesky(int count, const Entry& entry) {
  Grid<double> lower({count, count});
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j <= i; ++j) {
      const double rest = entry(i, j) - dot_product(lower.row(i), lower.row(j), j);
      lower(j, i) = i == j ? std::sqrt(std::max(rest, 1e-12)) : rest / lower(j, j);
    }
  }
  return lower;
}

void solve_in_place(const Grid<double>& lower, std::vector<double>& values) {
  const int count = lower.width();
  for (int i = 0; i < count; ++i) values[i] = (values[i] - dot_product(lower.row(i), values.data(), i)) / lower(i, i);
  for (int i = count - 1; i >= 0; --i) {
    values[i] /= lower(i, i);
    for (int j = 0; j < i; ++j) values[j] -= lower(j, i) * values[i];
  }
}

/// How much each sample counts at each output position along one axis.
AxisTaps gaussian_rbf_taps(const AxisMap& map, double overlap) {
  const auto basis = [decay = std::log(overlap)](double distance) {
    return std::abs(distance) > 6.0 ? 0.0 : std::exp(decay * distance * distance);
  };
  const Grid<double> lower = cholesky(map.source_count, [&](int i, int j) { return basis(i - j); });
  AxisTaps taps{map.count, map.source_count, {}, {}};
  std::vector<double> weights(map.source_count);
  for (int i = 0; i < map.count; ++i) {
    for (int j = 0; j < map.source_count; ++j) weights[j] = basis(map.first + i * map.step - j);
    solve_in_place(lower, weights);
    for (int j = 0; j < map.source_count; ++j) {
      taps.indices.push_back(j);
      taps.weights.push_back(std::abs(weights[j]) < 1e-9 ? 0.0F : static_cast<float>(weights[j]));
    }
  }
  return taps;
}

}  // namespace

Heightfield interpolate_gaussian_rbf(const Heightfield& samples, const AxisMap& across, const AxisMap& down,
                                     double overlap) {
  const auto unchanged = [](int count) { return make_taps(AxisMap::stretch(count, count), Interpolation::kRepeat); };
  const Heightfield rows = apply_taps(samples, gaussian_rbf_taps(across, overlap), unchanged(samples.height()));
  return apply_taps(rows, unchanged(across.count), gaussian_rbf_taps(down, overlap));
}

MultiquadricRbf::MultiquadricRbf(std::span<const RbfCentre> centres, float epsilon)
    : centres_(centres.begin(), centres.end()), epsilon_(epsilon) {
  factor_ = cholesky(static_cast<int>(centres_.size()), [&](int i, int j) {
    return 1.0 / std::sqrt(1.0 + square<double>(epsilon) * (square<double>(centres_[i].x - centres_[j].x) +
                                                            square<double>(centres_[i].y - centres_[j].y)));
  });
}

Heightfield MultiquadricRbf::interpolate(std::span<const float> values, const Window& window) const {
  const double smooth_spacing = 0.25 / epsilon_;
  if (window.spacing < 0.7 * smooth_spacing) {
    const Window coarse = window.covering(smooth_spacing, 2);
    return reproject(interpolate(values, coarse), coarse, window);
  }
  std::vector<double> weights(values.begin(), values.end());
  solve_in_place(factor_, weights);
  Heightfield surface(window.size);
  std::vector<float> row_terms(centres_.size());
  const std::vector<float> heights(weights.begin(), weights.end());
  for (int y = 0; y < surface.height(); ++y) {
    for (std::size_t i = 0; i < centres_.size(); ++i)
      row_terms[i] = 1.0F + square(epsilon_ * (static_cast<float>(window.y(y)) - centres_[i].y));
    for (int x = 0; x < surface.width(); x += kLanes) {
      const F4 position = static_cast<float>(window.x(x)) + kLaneOffsets * static_cast<float>(window.spacing);
      F4 sum{};
      for (std::size_t i = 0; i < centres_.size(); ++i)
        sum += heights[i] / sqrt(row_terms[i] + square(epsilon_ * (position - centres_[i].x)));
      store(&surface(x, y), sum, surface.width() - x);
    }
  }
  return surface;
}

}  // namespace upland
