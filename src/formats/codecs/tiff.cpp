#include <zstd.h>

#include "formats/codecs/codecs.hpp"
#include "formats/tiff_file.hpp"

extern "C" {
int TIFFInitZSTD(TIFF* tiff, int scheme);
int TIFFInitLERC(TIFF* tiff, int scheme);
int TIFFInitCCITTRLE(TIFF* tiff, int scheme);
int TIFFInitCCITTFax3(TIFF* tiff, int scheme);
int TIFFInitCCITTFax4(TIFF* tiff, int scheme);

// libtiff names Zstandard's encoder, which reading does not need. These stand in for it.
constexpr size_t kFailed = ~size_t{0};
ZSTD_CStream* ZSTD_createCStream() { return nullptr; }
size_t ZSTD_freeCStream(ZSTD_CStream*) { return 0; }
size_t ZSTD_initCStream(ZSTD_CStream*, int) { return kFailed; }
size_t ZSTD_compressStream(ZSTD_CStream*, ZSTD_outBuffer*, ZSTD_inBuffer*) { return kFailed; }
size_t ZSTD_endStream(ZSTD_CStream*, ZSTD_outBuffer*) { return kFailed; }
size_t ZSTD_compress(void*, size_t, const void*, size_t, int) { return kFailed; }
size_t ZSTD_compressBound(size_t size) { return ZSTD_COMPRESSBOUND(size); }
int ZSTD_maxCLevel() { return 0; }
}

namespace upland {
namespace {

void copy_layout(const TiffFile& from, const TiffFile& to) {
  for (const int tag : {TIFFTAG_BITSPERSAMPLE, TIFFTAG_SAMPLESPERPIXEL, TIFFTAG_SAMPLEFORMAT, TIFFTAG_PHOTOMETRIC,
                        TIFFTAG_PLANARCONFIG, TIFFTAG_ORIENTATION})
    TIFFSetField(to.get(), tag, from.field<std::uint16_t>(tag));
  for (const int tag :
       {TIFFTAG_IMAGEWIDTH, TIFFTAG_IMAGELENGTH, TIFFTAG_TILEWIDTH, TIFFTAG_TILELENGTH, TIFFTAG_ROWSPERSTRIP}) {
    if (std::uint32_t value = 0; TIFFGetField(from.get(), tag, &value) != 0) TIFFSetField(to.get(), tag, value);
  }
  std::uint16_t count = 0;
  std::array<std::uint16_t*, 3> lists{};
  if (TIFFGetField(from.get(), TIFFTAG_EXTRASAMPLES, &count, lists.data()) != 0)
    TIFFSetField(to.get(), TIFFTAG_EXTRASAMPLES, count, lists[0]);
  if (TIFFGetField(from.get(), TIFFTAG_COLORMAP, lists.data(), &lists[1], &lists[2]) != 0)
    TIFFSetField(to.get(), TIFFTAG_COLORMAP, lists[0], lists[1], lists[2]);
}

}  // namespace

Bytes unpacked_tiff(ByteView file) {
  [[maybe_unused]] static const std::array registered = {
      TIFFRegisterCODEC(COMPRESSION_ZSTD, "ZSTD", TIFFInitZSTD),
      TIFFRegisterCODEC(COMPRESSION_LERC, "LERC", TIFFInitLERC),
      TIFFRegisterCODEC(COMPRESSION_CCITTRLE, "CCITT", TIFFInitCCITTRLE),
      TIFFRegisterCODEC(COMPRESSION_CCITTFAX3, "Group 3", TIFFInitCCITTFax3),
      TIFFRegisterCODEC(COMPRESSION_CCITTFAX4, "Group 4", TIFFInitCCITTFax4)};
  const TiffFile packed(file, "rm");
  TIFF* tiff = packed.get();
  const bool tiled = TIFFIsTiled(tiff) != 0;
  const std::uint32_t blocks = tiled ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
  const tmsize_t block_bytes = tiled ? TIFFTileSize(tiff) : TIFFStripSize(tiff);
  packed.check(block_bytes > 0);
  const double width = packed.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH);
  const double height = packed.field<std::uint32_t>(TIFFTAG_IMAGELENGTH);
  check_unpacked_size(width, height, 1.0 * blocks * block_bytes / (width * height));
  TiffFile plain({}, "wl");
  copy_layout(packed, plain);
  plain.memory.output.reserve(static_cast<std::size_t>(blocks) * (block_bytes + 8) + 65536);
  Bytes block(block_bytes);
  for (std::uint32_t index = 0; index < blocks; ++index) {
    tmsize_t count = block_bytes;
    if (TIFFGetStrileByteCount(tiff, index) > 0)  // A sparse file leaves out the blocks that have no data.
      count = (tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(tiff, index, block.data(), block_bytes);
    packed.check(count > 0);
    plain.check((tiled ? TIFFWriteRawTile : TIFFWriteRawStrip)(plain.get(), index, block.data(), count) >= 0);
  }
  return plain.finish();
}

}  // namespace upland
