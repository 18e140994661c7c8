#include "formats/readers.hpp"

#include <stb_image.h>

#include "formats/image.hpp"
#include "formats/metadata.hpp"

namespace upland {
namespace {

/// TGA has no signature, so every field of the header must make sense, and the length must fit.
bool is_tga(ByteView file) {
  if (file.size() < 19 || file[1] > 1 || (file[2] & 0xF4U) != 0 || (file[2] & 3U) == 0 || (file[17] & 0xC0U) != 0)
    return false;
  const double pixels =
      static_cast<double>(read_unsigned(file, 12, 2, false)) * static_cast<double>(read_unsigned(file, 14, 2, false));
  const bool has_depth = file[16] == 8 || file[16] == 15 || file[16] == 16 || file[16] == 24 || file[16] == 32;
  return has_depth && pixels > 0 && (file[1] == 1) == ((file[2] & 3U) == 1) && read_unsigned(file, 8, 2, false) == 0 &&
         static_cast<double>(file.size()) < pixels * 5 + 4096;
}

}  // namespace

std::string_view photo_format(ByteView file) {
  if (starts_with(file, "\xFF\xD8\xFF")) return "JPEG";
  const std::size_t header = read_unsigned(file, 14, 4, false);
  if (starts_with(file, "BM") && header >= 12 && header <= 124) return "BMP";
  return is_tga(file) ? "TGA" : "";
}

void read_photo(ByteView file, Dataset& dataset) {
  dataset.format = photo_format(file);
  const auto damaged = [&] {
    return Error("the " + dataset.format + " cannot be read: " + stbi_failure_reason() + ".");
  };
  Size size;
  int channels = 0;
  const int length = static_cast<int>(file.size());
  if (stbi_info_from_memory(file.data(), length, &size.width, &size.height, &channels) == 0) throw damaged();
  const bool is_jpeg = dataset.format == "JPEG";
  const bool is_bmp = dataset.format == "BMP";
  const auto bits = static_cast<double>(is_jpeg  ? 8
                                        : is_bmp ? read_unsigned(file, file[14] == 12 ? 24 : 28, 2, false)
                                                 : file[16]);
  checked_image_size(size.width, std::abs(1.0 * size.height), bits, file.size(),
                     is_jpeg                  ? 520.0
                     : !is_bmp && file[2] > 8 ? 128.0
                                              : 1.0);
  if (is_jpeg && as_text(file).rfind("\xFF\xD9") < as_text(file).rfind("\xFF\xDA")) throw Error("the JPEG is cut off.");
  const std::unique_ptr<stbi_us, decltype(&stbi_image_free)> pixels(
      stbi_load_16_from_memory(file.data(), length, &size.width, &size.height, &channels, 4), stbi_image_free);
  if (!pixels) throw damaged();
  const int orientation = is_jpeg ? exif_orientation(file) : 1;
  const bool turned = orientation > 4;
  const bool flip_x = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
  const bool flip_y = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
  PixelSink sink(dataset, turned ? Size{size.height, size.width} : size, channels >= 3);
  const stbi_us* pixel = pixels.get();
  for (int row = 0; row < size.height; ++row) {
    for (int column = 0; column < size.width; ++column, pixel += 4) {
      const int x = flip_x ? size.width - 1 - column : column;
      const int y = flip_y ? size.height - 1 - row : row;
      sink.put(turned ? y : x, turned ? x : y, pixel);
    }
  }
  sink.finish();
}

}  // namespace upland
