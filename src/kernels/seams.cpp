#include "kernels/filters.hpp"

namespace upland {
namespace {

constexpr float kTextureSigma = 2.0F;

int wrapped(int index, int count) { return static_cast<int>(index - floor_divide(index, count - 1) * (count - 1)); }

/// at(across, along) is a sample, and the seam lies at both ends of `across`.
template <class At>
void close_seam(int across, int along, bool is_ring, Match match, const At& at) {
  const int last = across - 1;
  // A line has three copies, so that blurring keeps it a ring.
  const auto line = [&](const auto& value) {
    return generate({is_ring ? 3 * (along - 1) + 1 : along, 1},
                    [&](int i, int) { return value(is_ring ? wrapped(i, along) : i); });
  };
  const int first = is_ring ? along - 1 : 0;
  // Adds shape(distance / reach) times each band of `gap` to the near side, and `far_sign` times that to the far side.
  const auto make_up = [&](Heightfield gap, float longest, float far_sign, const auto& shape) {
    for (float sigma = 1.0F; !gap.empty(); sigma *= 2.0F) {
      const float reach = std::min(3.0F * sigma, longest);
      const Heightfield rest = reach < longest ? blur(gap, sigma) : Heightfield{};
      // Meeting halfway would average the two sides' texture, and dull it. So for that, one side goes all the way.
      const float near_share = sigma <= kTextureSigma ? 0.0F : 1.0F;
      for (int in = 0; static_cast<float>(in) < reach; ++in) {
        const float weight = shape(static_cast<float>(in), reach);
        for (int i = 0; i < along; ++i) {
          const float band = weight * (gap[first + i] - (rest.empty() ? 0.0F : rest[first + i]));
          at(in, i) += near_share * band;
          at(last - in, i) += (2.0F - near_share) * far_sign * band;
        }
      }
      gap = rest;
    }
  };
  const float half = 0.5F * static_cast<float>(last);
  make_up(line([&](int i) { return 0.5F * (at(last, i) - at(0, i)); }), half, -1.0F,
          [](float in, float reach) { return square(1.0F - in / reach); });
  if (match == Match::kSlopes && last >= 8) {
    make_up(line([&](int i) { return 0.5F * (2.0F * at(0, i) - at(1, i) - at(last - 1, i)); }), 0.3F * half, 1.0F,
            [](float in, float reach) { return in * square(1.0F - in / reach); });
  }
  for (int i = 0; i < along; ++i) at(last, i) = at(0, i);
}

}  // namespace

void close_seams(Heightfield& field, Match match) {
  const auto [width, height] = field.size();
  close_seam(width, height, false, match, [&](int x, int y) -> float& { return field(x, y); });
  close_seam(height, width, true, match, [&](int y, int x) -> float& { return field(x, y); });
  for (int y = 0; y < height; ++y) field(width - 1, y) = field(0, y);
}

Heightfield tiled(const Heightfield& field, int border) {
  const Size size = field.size();
  return generate({size.width + 2 * border, size.height + 2 * border}, [&](int x, int y) {
    return field(wrapped(x - border, size.width), wrapped(y - border, size.height));
  });
}

}  // namespace upland
