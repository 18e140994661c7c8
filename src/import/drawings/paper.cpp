#include "import/drawings/steps.hpp"

#include "kernels/filters.hpp"

namespace upland {
namespace {

/// A cubic surface for each channel, which is enough for a lamp's fall-off and a lens's dark corners.
class Lighting {
 public:
  Lighting(const Scan& scan, const std::vector<int>& samples) : size_(scan.size()) {
    std::array<Terms, kTerms> normal{};
    std::array<glm::dvec3, kTerms> sums{};
    for (const int sample : samples) {
      const Terms terms = terms_at(sample);
      for (int i = 0; i < kTerms; ++i) {
        sums[i] += terms[i] * glm::dvec3(scan[sample]);
        for (int j = 0; j < kTerms; ++j) normal[i][j] += terms[i] * terms[j];
      }
    }
    // A little stiffness keeps the surface level where paint hides the paper.
    for (int i = 0; i < kTerms; ++i) normal[i][i] += 1e-6 + (i == 0 ? 0.0 : 5e-4 * static_cast<double>(samples.size()));
    for (int i = 0; i < kTerms; ++i) {
      for (int row = 0; row < kTerms; ++row) {
        const double ratio = row == i ? 0.0 : normal[row][i] / normal[i][i];
        sums[row] -= ratio * sums[i];
        for (int j = 0; j < kTerms; ++j) normal[row][j] -= ratio * normal[i][j];
      }
    }
    for (int i = 0; i < kTerms; ++i) weights_[i] = sums[i] / normal[i][i];
  }

  [[nodiscard]] Tint at(int sample) const {
    const Terms terms = terms_at(sample);
    glm::dvec3 sum{};
    for (int i = 0; i < kTerms; ++i) sum += terms[i] * weights_[i];
    return glm::max(Tint(sum), 0.05F);
  }

 private:
  static constexpr int kTerms = 10;
  using Terms = std::array<double, kTerms>;

  [[nodiscard]] Terms terms_at(int sample) const {
    const int row = sample / size_.width;
    const double x = 2.0 * (sample % size_.width) / size_.width - 1.0;
    const double y = 2.0 * row / size_.height - 1.0;
    return {1.0, x, y, x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y};
  }

  Size size_;
  std::array<glm::dvec3, kTerms> weights_{};
};

/// White, cream, or white in a warm light.
bool may_be_paper(Tint tint) {
  return brightest(tint) > 0.25F && saturation(tint) < (has_hue(tint, 15.0F, 62.0F) ? 0.36F : 0.14F);
}

bool is_bare(Tint evened) { return std::abs(lightness(evened) - 1.02F) < 0.1F && chroma(evened) < 0.07F; }

}  // namespace

Paper find_paper(const Scan& given, const ByteGrid& given_sheet) {
  const Scan scan = filtered(resize_by_repeating(given, given.size().at_most(256)),
                             [](const Heightfield& channel) { return median(channel, 2); });
  const ByteGrid sheet = resize_by_repeating(given_sheet, scan.size());
  Paper paper{.sheet = given_sheet};
  constexpr int kStride = 13;
  std::vector<int> pale;
  std::vector<float> lights;
  for (int i = 0; i < scan.count(); i += kStride) {
    if (sheet[i] == 0 || !may_be_paper(scan[i])) continue;
    pale.push_back(i);
    lights.push_back(lightness(scan[i]));
  }
  const auto is_enough = [&](const std::vector<int>& samples) { return 6 * kStride * samples.size() > scan.count(); };
  if (!is_enough(pale)) return paper;
  // The fit starts from the lighter samples, and spreads to all that agree with it.
  std::vector<int> bare = pale;
  const float light = quantile(lights, 0.75F);
  std::erase_if(bare, [&](int i) { return lightness(scan[i]) < 0.93F * light; });
  for (int round = 0; round < 12; ++round) {
    const Lighting lighting(scan, std::exchange(bare, pale));
    std::erase_if(bare, [&](int i) { return !is_bare(scan[i] / lighting.at(i)); });
  }
  if (!is_enough(bare)) return paper;
  const Lighting lighting(scan, bare);
  lights.clear();
  for (const int i : bare) lights.push_back(lightness(scan[i]));
  paper.lightness = quantile(lights, 0.5F);
  paper.is_photograph = quantile(lights, 0.7F) - quantile(lights, 0.3F) > 0.003F;
  paper.light = generate(scan.size(), [&](int x, int y) { return lighting.at(y * scan.width() + x); });
  const Scan evened =
      map_samples([](Tint tint, Tint light, std::uint8_t is_on) { return is_on != 0 ? tint / light : Tint(1.0F); },
                  scan, paper.light, sheet);
  lights.clear();
  for (const int i : bare) lights.push_back(lightness(evened[i]));
  paper.grain = 0.5F * (quantile(lights, 0.84F) - quantile(lights, 0.16F));
  const float lighter = covered_share(mask_where(evened, [](Tint tint) { return lightness(tint) > 1.18F; }));
  const float surround = edge_share(mask_where(evened, [&](Tint tint) {
    return is_bare(tint) || (paper.is_photograph && saturation(tint) < 0.12F && lightness(tint) > 0.5F);
  }));
  // Paint only takes light away. If it seems to add some, the ground is a painted sea.
  const float glowing =
      covered_share(mask_where(evened, [](Tint tint) { return brightest(tint) > 1.15F && chroma(tint) > 0.2F; }));
  paper.is_found = surround > 0.6F && glowing < 0.02F && lighter < (paper.is_photograph ? 0.15F : 0.001F);
  return paper.is_found ? paper : Paper{.sheet = given_sheet};
}

Scan evened(Scan scan, const Paper& paper) {
  if (!paper.is_found) return scan;
  return map_samples(
      [](Tint tint, Tint light, std::uint8_t is_on) { return is_on != 0 ? glm::min(tint / light, 1.0F) : Tint(1.0F); },
      scan, resize_by_repeating(paper.light, scan.size()), resize_by_repeating(paper.sheet, scan.size()));
}

}  // namespace upland
