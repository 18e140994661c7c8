#include "import/drawings/photo_palette.hpp"

#include <glm/glm.hpp>

#include "core/error.hpp"

namespace upland {
namespace {

enum class Matter { kGreen, kStraw, kMineral, kSnow, kOther };

float luma_of(glm::vec3 colour) { return glm::dot(colour, glm::vec3(0.3F, 0.55F, 0.15F)); }

Matter matter_of(glm::vec3 c) {
  const float high = std::max({c.r, c.g, c.b});
  const float chroma = (high - std::min({c.r, c.g, c.b})) / (high + 1e-3F);
  if (high < 20.0F || (c.b >= high && chroma > 0.16F)) return Matter::kOther;
  if (chroma < 0.12F && luma_of(c) > 205.0F) return Matter::kSnow;
  if (chroma < 0.18F) return Matter::kMineral;
  if (c.g > c.r) return Matter::kGreen;
  // Yellow lies between green and the browns.
  return c.g - c.b > 0.72F * (c.r - c.b) ? Matter::kStraw : Matter::kMineral;
}

/// Where a swatch is found: among which pixels, and how light among them, from 0 to 1.
struct Pick {
  Pigment swatch;
  Matter matter;
  float rank;
};

constexpr std::array<Pick, kSwatchNames.size()> kPicks = {{{Pigment::kGrass, Matter::kGreen, 0.78F},
                                                           {Pigment::kLeaves, Matter::kGreen, 0.42F},
                                                           {Pigment::kNeedles, Matter::kGreen, 0.18F},
                                                           {Pigment::kDryGrass, Matter::kStraw, 0.68F},
                                                           {Pigment::kHeath, Matter::kStraw, 0.2F},
                                                           {Pigment::kSand, Matter::kMineral, 0.88F},
                                                           {Pigment::kPaleRock, Matter::kMineral, 0.76F},
                                                           {Pigment::kSoil, Matter::kMineral, 0.58F},
                                                           {Pigment::kRock, Matter::kMineral, 0.48F},
                                                           {Pigment::kDarkRock, Matter::kMineral, 0.18F},
                                                           {Pigment::kSnow, Matter::kSnow, 0.6F}}};

}  // namespace

Swatches palette_from_photo(const Picture& photo, Swatches swatches) {
  constexpr float kBand = 0.1F;         // The ranks to either side that are averaged.
  constexpr float kLeastShare = 0.02F;  // Less than this is only the blurred edge of something else.
  const int step = std::max(photo.size().longer() / 256, 1);
  std::array<std::vector<glm::vec3>, 5> pixels;
  float count = 0.0F;
  for (int y = 0; y < photo.height(); y += step) {
    for (int x = 0; x < photo.width(); x += step, ++count) {
      const glm::vec3 colour(photo(x, y).r, photo(x, y).g, photo(x, y).b);
      pixels[static_cast<int>(photo(x, y).a < 128 ? Matter::kOther : matter_of(colour))].push_back(colour);
    }
  }
  for (auto& own : pixels)
    std::stable_sort(own.begin(), own.end(), [](glm::vec3 a, glm::vec3 b) { return luma_of(a) < luma_of(b); });
  bool has_land = false;
  for (const Pick& pick : kPicks) {
    const std::vector<glm::vec3>& own = pixels[static_cast<int>(pick.matter)];
    const auto size = static_cast<float>(own.size());
    if (size < kLeastShare * count) continue;
    has_land = has_land || pick.matter != Matter::kSnow;
    const auto first = static_cast<std::size_t>((pick.rank - kBand) * size);
    const auto last = static_cast<std::size_t>((pick.rank + kBand) * size);
    glm::vec3 mean{};
    for (std::size_t i = first; i <= last; ++i) mean += own[i] / static_cast<float>(last - first + 1);
    // A photograph has its sun and its exposure in it, so its lightness is only half believed.
    Rgba& swatch = swatches[static_cast<int>(pick.swatch)];
    mean *= std::sqrt(luma_of(glm::vec3(swatch.r, swatch.g, swatch.b)) / luma_of(mean)) / 255.0F;
    swatch = {to_byte(mean.r), to_byte(mean.g), to_byte(mean.b)};
  }
  if (!has_land) throw Error("it has no greens, browns or greys to take. Use a photograph of land.");
  return swatches;
}

}  // namespace upland
