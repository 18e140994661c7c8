#include "formats/image.hpp"

#include "core/hash.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace upland {
Size checked_image_size(double width, double height, double bits_per_sample, std::size_t file_bytes,
                        double best_ratio) {
  const std::string size = to_text(width) + "×" + to_text(height);
  if (!(width >= 1 && height >= 1) || width != std::floor(width) || height != std::floor(height))
    throw Error("its size, " + size + ", is not that of an image.");
  if (std::max(width, height) > limits::kMaxImageSide)
    throw Error("it is " + size + ", and a side may be at most " + grouped(limits::kMaxImageSide) +
                ". Shrink or split it first.");
  if (width * height * bits_per_sample / 8.0 > static_cast<double>(file_bytes) * best_ratio) {
    throw Error("it claims to be " + size + ", but " + grouped(static_cast<double>(file_bytes)) +
                " bytes cannot hold that. The file is cut off or damaged.");
  }
  return {static_cast<int>(width), static_cast<int>(height)};
}

PixelSink::PixelSink(Dataset& dataset, Size size, bool has_colour) : dataset_(dataset) {
  dataset.values = Heightfield(size);
  if (has_colour && size.count() <= square(limits::kMaxModelSide)) dataset.colours = Picture(size);
}

void PixelSink::put(int x, int y, const std::uint16_t* rgba) {
  const bool grey = rgba[0] == rgba[1] && rgba[1] == rgba[2];
  if (rgba[3] < 65535) {
    if (dataset_.opacity.empty()) dataset_.opacity = ByteGrid(dataset_.values.size(), 255);
    dataset_.opacity(x, y) = static_cast<std::uint8_t>(rgba[3] >> 8);
  }
  if (rgba[3] == 0) return;
  dataset_.values(x, y) =
      static_cast<float>((grey ? rgba[0] : 0.2126 * rgba[0] + 0.7152 * rgba[1] + 0.0722 * rgba[2]) / 65535.0);
  dataset_.values(x, y) *= static_cast<float>(rgba[3]) / 65535.0F;
  saw_colour_ = saw_colour_ || std::abs(rgba[0] - rgba[1]) + std::abs(rgba[1] - rgba[2]) > 4000;
  if (!dataset_.colours.empty())
    dataset_.colours(x, y) = {static_cast<std::uint8_t>(rgba[0] >> 8), static_cast<std::uint8_t>(rgba[1] >> 8),
                              static_cast<std::uint8_t>(rgba[2] >> 8)};
}

void PixelSink::finish() {
  // Packed heights can be all but grey.
  const auto is_grey = [](Rgba colour) { return colour.r == colour.g && colour.g == colour.b; };
  if (!saw_colour_ && (dataset_.options.format.empty() || all_of(dataset_.colours, is_grey))) dataset_.colours = {};
}

void set_cell_size(Dataset& dataset, double east, double south) {
  if (!(east > 0.0 && south > 0.0 && east < 1e7 && south < 1e7)) return;
  dataset.width_metres = east * std::max(dataset.values.width() - 1, 1);
  dataset.height_metres = south * std::max(dataset.values.height() - 1, 1);
}

double roughness(const std::function<double(int, int)>& sample, Size size) {
  double steps = 0.0;
  double spread = 0.0;
  for (std::uint32_t i = 0; i < 2000; ++i) {
    const auto pick = [&](std::uint32_t use, int count) {
      return static_cast<int>(derive_seed(i, use) % static_cast<std::uint32_t>(std::max(count - 1, 1)));
    };
    const int x = pick(0, size.width);
    const int y = pick(1, size.height);
    const double here = sample(x, y);
    steps += 0.5 * (std::abs(sample(std::min(x + 1, size.width - 1), y) - here) +
                    std::abs(sample(x, std::min(y + 1, size.height - 1)) - here));
    spread += std::abs(sample(pick(2, size.width), pick(3, size.height)) - here);
  }
  return spread > 0.0 ? steps / spread : 0.0;
}

Grid<std::uint16_t> quantise(const Heightfield& heights, Range range) {
  const double scale = range.span() > 0.0F ? 65535.0 / (static_cast<double>(range.high) - range.low) : 0.0;
  return map_samples(
      [&](float height) {
        return static_cast<std::uint16_t>(
            std::rint(std::clamp((static_cast<double>(height) - range.low) * scale, 0.0, 65535.0)));
      },
      heights);
}

}  // namespace upland
