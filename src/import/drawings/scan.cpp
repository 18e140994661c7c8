#include "import/drawings/scan.hpp"

namespace upland {

Scan scan_of(const Dataset& source, int side) {
  const Size given = source.values.size();
  const Size size = given.with_longer(side);
  const auto tint_at = [&](int x, int y) {
    if (source.colours.empty()) return Tint(saturate(source.values(x, y)));
    const Rgba colour = source.colours(x, y);
    return mix(Tint(1.0F), Tint(colour.r, colour.g, colour.b) / 255.0F,
               source.opacity.empty() ? 1.0F : from_byte(source.opacity(x, y)));
  };
  // Each sample is the mean of the pixels that it covers, so that a hairline on a large scan stays a line.
  const auto covered = [](int index, int count, int pixels) {
    const auto first = static_cast<int>(1LL * index * pixels / count);
    return std::pair(first, std::max(static_cast<int>((index + 1LL) * pixels / count), first + 1));
  };
  return generate(size, [&](int x, int y) {
    const auto [left, right] = covered(x, size.width, given.width);
    const auto [top, bottom] = covered(y, size.height, given.height);
    Tint sum{};
    for (int row = top; row < bottom; ++row) {
      for (int column = left; column < right; ++column) sum += tint_at(column, row);
    }
    return sum / static_cast<float>((right - left) * (bottom - top));
  });
}

float hue(Tint tint) {
  const float span = std::max(chroma(tint), 1e-6F);
  const float sixths = brightest(tint) == tint.r   ? (tint.g - tint.b) / span
                       : brightest(tint) == tint.g ? 2.0F + (tint.b - tint.r) / span
                                                   : 4.0F + (tint.r - tint.g) / span;
  return 60.0F * (sixths < 0.0F ? sixths + 6.0F : sixths);
}

Heightfield greatest_around(const Heightfield& field, int radius, float sign) {
  Heightfield most = map_samples([&](float value) { return sign * value; }, field);
  for (int reached = 0; reached < radius; reached += std::min(reached + 1, radius - reached)) {
    const int step = std::min(reached + 1, radius - reached);
    for (const auto& [x, y] : {std::pair{step, 0}, {0, step}}) {
      update_lanes(
          most, [](F4 here, F4 before, F4 after) { return max(here, max(before, after)); },
          crop(most, -x, -y, most.size()), crop(most, x, y, most.size()));
    }
  }
  return map_samples([&](float value) { return sign * value; }, most);
}

std::vector<float> greatest_in(const Areas& areas, const Heightfield& field) {
  std::vector<float> greatest(areas.list.size());
  for (int i = 0; i < field.count(); ++i) greatest[areas.ids[i]] = std::max(greatest[areas.ids[i]], field[i]);
  return greatest;
}

DrawnLine drawn_line(Path samples, Size size, double step) {
  constexpr int kPasses = 3;
  for (int pass = 0; pass < kPasses; ++pass) {
    const Path rough = samples;
    for (std::size_t i = 1; i + 1 < rough.size(); ++i)
      samples[i] = 0.25 * (rough[i - 1] + rough[i + 1]) + 0.5 * rough[i];
  }
  const double apart = step * size.longer();
  Path kept = {samples.front()};
  for (const glm::dvec2 at : samples) {
    if (glm::distance(at, kept.back()) > apart && glm::distance(at, samples.back()) > 0.5 * apart) kept.push_back(at);
  }
  kept.push_back(samples.back());
  return {mapped(kept, [&](glm::dvec2 at) { return at / glm::dvec2(size.width - 1, size.height - 1); })};
}

float quantile(const Heightfield& field, const ByteGrid& where, float share) {
  std::vector<float> values;
  for (int i = 0; i < field.count(); i += 3) {
    if (where.empty() || where[i] != 0) values.push_back(field[i]);
  }
  return quantile(std::move(values), share);
}

float edge_share(const ByteGrid& mask) {
  int count = 0;
  for (int x = 0; x < mask.width(); ++x) count += mask(x, 0) + mask(x, mask.height() - 1);
  for (int y = 0; y < mask.height(); ++y) count += mask(0, y) + mask(mask.width() - 1, y);
  return 0.5F * static_cast<float>(count) / static_cast<float>(mask.width() + mask.height());
}

bool is_four_sided(const ByteGrid& mask) {
  const auto best_by = [&](const auto& score) {
    glm::vec2 best{};
    float most = -INFINITY;
    for (int i = 0; i < mask.count(); ++i) {
      const glm::vec2 at(i % mask.width(), i / mask.width());
      if (mask[i] == 0 || score(at) <= most) continue;
      most = score(at);
      best = at;
    }
    return best;
  };
  const auto furthest_from = [&](glm::vec2 from) {
    return best_by([&](glm::vec2 at) { return glm::distance(at, from); });
  };
  const glm::vec2 start = furthest_from(furthest_from({}));
  const glm::vec2 diagonal = furthest_from(start) - start;
  const auto aside = [&](glm::vec2 at) { return diagonal.x * (at.y - start.y) - diagonal.y * (at.x - start.x); };
  const float area = 0.5F * (aside(best_by(aside)) - aside(best_by([&](glm::vec2 at) { return -aside(at); })));
  return std::abs(area / (covered_share(mask) * static_cast<float>(mask.count())) - 1.0F) < 0.08F;
}

}  // namespace upland
