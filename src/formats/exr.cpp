#include <tinyexr.h>

#include <memory>

#include "core/text.hpp"
#include "formats/image.hpp"
#include "formats/readers.hpp"
#include "formats/writers.hpp"

namespace upland {
namespace {

struct ExrFile {
  EXRHeader header{};
  EXRImage image{};
  const char* fault = nullptr;

  ExrFile() {
    InitEXRHeader(&header);
    InitEXRImage(&image);
  }
  ExrFile(const ExrFile&) = delete;
  ExrFile& operator=(const ExrFile&) = delete;
  ~ExrFile() {
    FreeEXRImage(&image);
    FreeEXRHeader(&header);
    FreeEXRErrorMessage(fault);
  }

  void check(int code) const {
    if (code != TINYEXR_SUCCESS)
      throw Error("the EXR cannot be read: " +
                  std::string(trimmed(one_line(fault != nullptr ? fault : "it is cut off or damaged.", 200))));
  }
};

constexpr int kLastExrCompression = 9;  // DWAB.

int exr_compression(ByteView file) {
  using std::string_view_literals::operator""sv;
  constexpr std::string_view kAttribute = "compression\0compression\0\1\0\0\0"sv;
  const std::size_t at = as_text(file).substr(0, file.size() - 1).find(kAttribute);
  return at == std::string_view::npos ? 0 : file[at + kAttribute.size()];
}

}  // namespace

bool is_exr(ByteView file) { return starts_with(file, "v/1\x01"); }

void read_exr(ByteView file, Dataset& dataset) {
  ExrFile exr;
  EXRVersion version{};
  exr.check(ParseEXRVersionFromMemory(&version, file.data(), file.size()));
  const int compression = exr_compression(file);
  if (compression > kLastExrCompression)
    throw Error("the EXR is compressed with HTJ2K, or something newer. Save it with ZIP, PIZ or DWAA.");
  if (version.multipart != 0 || version.non_image != 0 || compression > TINYEXR_COMPRESSIONTYPE_PIZ) {
    read_tiff(transcoder()(file), dataset);
    dataset.format = "EXR";
    if (version.multipart != 0) dataset.notes.emplace_back("It has several parts. The first is used.");
    return;
  }
  exr.check(ParseEXRHeaderFromMemory(&exr.header, &version, file.data(), file.size(), &exr.fault));
  const EXRBox2i box = exr.header.data_window;
  const Size size = checked_image_size(1.0 + box.max_x - box.min_x, 1.0 + box.max_y - box.min_y,
                                       16.0 * exr.header.num_channels, file.size(), 1032.0);
  int channel = 0;
  for (int i = 0; i < exr.header.num_channels; ++i) {
    if (exr.header.pixel_types[i] == TINYEXR_PIXELTYPE_HALF)
      exr.header.requested_pixel_types[i] = TINYEXR_PIXELTYPE_FLOAT;
    if (const std::string_view name = exr.header.channels[i].name; name == "R" || name == "Y" || name.ends_with(".R"))
      channel = i;
  }
  if (exr.header.num_channels == 0 || exr.header.pixel_types[channel] == TINYEXR_PIXELTYPE_UINT)
    throw Error("the EXR has no channel of floats.");
  const int code = LoadEXRImageFromMemory(&exr.image, &exr.header, file.data(), file.size(), &exr.fault);
  if (code != TINYEXR_SUCCESS) InitEXRImage(&exr.image);  // It has freed the image, but left the pointers.
  exr.check(code);
  dataset.values = Heightfield(size);
  if (exr.image.images != nullptr)
    std::memcpy(dataset.values.data(), exr.image.images[channel], sizeof(float) * size.count());
  for (const EXRTile& tile : std::span(exr.image.tiles, exr.image.tiles != nullptr ? exr.image.num_tiles : 0)) {
    for (int i = 0; i < tile.width * tile.height; ++i) {
      const int x = tile.offset_x * exr.header.tile_size_x + i % tile.width;
      const int y = tile.offset_y * exr.header.tile_size_y + i / tile.width;
      if (size.contains(x, y))
        dataset.values(x, y) = reinterpret_cast<const float*>(
            tile.images[channel])[i / tile.width * exr.header.tile_size_x + i % tile.width];
    }
  }
  dataset.format = "EXR";
  dataset.bits = 32;
  dataset.samples = Samples::kFloats;
}

Bytes write_exr(const Heightfield& heights) {
  std::array<EXRChannelInfo, 3> channels{};
  std::array<int, 3> types{};
  std::array<unsigned char*, 3> planes{};
  for (int i = 0; i < 3; ++i) {
    channels[i].name[0] = "BGR"[i];
    types[i] = TINYEXR_PIXELTYPE_FLOAT;
    planes[i] = reinterpret_cast<unsigned char*>(const_cast<float*>(heights.data()));  // Only read.
  }
  EXRHeader header{};
  header.num_channels = 3;
  header.channels = channels.data();
  header.pixel_types = header.requested_pixel_types = types.data();
  header.compression_type = TINYEXR_COMPRESSIONTYPE_ZIP;
  EXRImage image{};
  image.num_channels = 3;
  image.images = planes.data();
  image.width = heights.width();
  image.height = heights.height();
  unsigned char* memory = nullptr;
  const std::size_t count = SaveEXRImageToMemory(&image, &header, &memory, nullptr);
  const std::unique_ptr<unsigned char, decltype(&std::free)> owned(memory, std::free);
  if (count == 0) throw std::bad_alloc();
  return {memory, memory + count};
}

}  // namespace upland
