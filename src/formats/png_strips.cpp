#include <zlib.h>

#include "core/scheduler.hpp"
#include "formats/image.hpp"
#include "formats/writers.hpp"

namespace upland {
namespace {

void append_big_endian(Bytes& bytes, std::uint32_t number) {
  for (int shift = 24; shift >= 0; shift -= 8) bytes.push_back(static_cast<std::uint8_t>(number >> shift));
}

Bytes png_chunk(std::string_view type, ByteView content) {
  Bytes chunk;
  chunk.reserve(content.size() + 12);
  append_big_endian(chunk, content.size());
  for (const ByteView part : {upland::as_bytes(type), content}) appending_to(chunk)(part);
  append_big_endian(chunk, crc32(0, &chunk[4], chunk.size() - 4));
  return chunk;
}

/// PNG's filter 4 on eight pairs of bytes, given those a pixel to their left, above them, and above and to the left.
/// Each byte is filtered on its own. A pixel is one 16-bit sample, whose high byte is written first, or four bytes.
template <int kPairsInPixel>
void filter_eight(std::uint8_t* to, const std::uint16_t* own, const std::uint16_t* above) {
  using Levels = std::int16_t __attribute__((vector_size(16)));
  const auto load_eight = [](const std::uint16_t* from) {
    Levels levels;
    std::memcpy(&levels, from, sizeof levels);
    return levels;
  };
  const auto distance = [](Levels gap) { return gap < 0 ? -gap : gap; };
  const auto residue = [&](int shift) {
    const auto byte = [&](const std::uint16_t* from) { return (load_eight(from) >> shift) & 255; };
    const Levels left = byte(own - kPairsInPixel);
    const Levels up = byte(above);
    const Levels corner = byte(above - kPairsInPixel);
    const Levels to_left = distance(up - corner);
    const Levels to_up = distance(left - corner);
    const Levels to_corner = distance(left + up - corner - corner);
    const Levels guess = ((to_left <= to_up) & (to_left <= to_corner)) != 0 ? left : to_up <= to_corner ? up : corner;
    return (byte(own) - guess) & 255;
  };
  const Levels filtered = kPairsInPixel == 1 ? residue(8) | residue(0) << 8 : residue(0) | residue(8) << 8;
  std::memcpy(to, &filtered, sizeof filtered);
}

/// The rows from `first` on, as PNG compresses them.
template <class Pixel>
UPLAND_HOT_LOOP Bytes filtered_rows(const Grid<Pixel>& pixels, int first) {
  constexpr int kPaeth = 4;
  constexpr int kPairs = sizeof(Pixel) / 2;
  const int pairs = kPairs * pixels.width();
  const std::size_t row_bytes = 2 * pairs + 1;
  const std::size_t count = row_bytes * (pixels.height() - first);
  Bytes rows(count + 16);
  // With the zero that PNG supposes before each row, and room to read past its end.
  std::vector<std::uint16_t> own(kPairs + pairs + 8);
  std::vector<std::uint16_t> above = own;
  for (int y = 0; y < pixels.height(); ++y) {
    std::swap(own, above);
    std::memcpy(&own[kPairs], pixels.row(y), sizeof(Pixel) * pixels.width());
    if (y < first) continue;
    std::uint8_t* row = &rows[row_bytes * (y - first)];
    row[0] = kPaeth;
    for (int x = 0; x < pairs; x += 8) filter_eight<kPairs>(row + 1 + 2 * x, &own[kPairs + x], &above[kPairs + x]);
  }
  rows.resize(count);
  return rows;
}

struct HeightStrip {
  Heightfield heights;
  Range range;
  int first = 0;  // The rows before it are only there to filter by.
};

struct PictureStrip {
  Picture picture;
  int first = 0;
};

struct PackedStrip {
  Bytes chunk;
  uLong checksum = 1, length = 0;  // Of what it unpacks to.
};

PackedStrip pack_rows(Bytes rows) {
  z_stream stream{};
  if (deflateInit2(&stream, 3, Z_DEFLATED, -MAX_WBITS, 8, Z_RLE) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> ending(&stream, deflateEnd);
  Bytes packed(deflateBound(&stream, rows.size()) + 16);
  stream.next_in = rows.data();
  stream.avail_in = rows.size();
  stream.next_out = packed.data();
  stream.avail_out = packed.size();
  // It ends on a whole byte and refers to nothing before it, so strips can be laid end to end.
  if (deflate(&stream, Z_SYNC_FLUSH) != Z_OK || stream.avail_out == 0) throw std::bad_alloc();
  return {png_chunk("IDAT", ByteView(packed).first(stream.total_out)), adler32(1, rows.data(), rows.size()),
          rows.size()};
}

PackedStrip pack_strip(const HeightStrip& strip) {
  return pack_rows(filtered_rows(quantise(strip.heights, strip.range), strip.first));
}
PackedStrip pack_strip(const PictureStrip& strip) { return pack_rows(filtered_rows(strip.picture, strip.first)); }

template <class Strip>
class PngStrips final : public Batch<Strip, PackedStrip> {
 public:
  PngStrips(int count, std::function<Strip(int)> strip, const Sink& sink)
      : Batch<Strip, PackedStrip>(count, pack_strip, "Writing the file"), strip_(std::move(strip)), sink_(sink) {}

  /// All that follows the PNG's header.
  void write(const Progress& progress) {
    sink_(png_chunk("IDAT", Bytes{0x78, 0x01}));  // zlib's header.
    scheduler().finish(*this, progress);
    Bytes ending = {0x03, 0x00};  // An empty last block.
    append_big_endian(ending, checksum_);
    sink_(png_chunk("IDAT", ending));
    sink_(png_chunk("IEND", {}));
  }

 private:
  Strip order_for(int task) override { return strip_(task); }
  void keep(int, const PackedStrip& strip) override {
    checksum_ = adler32_combine(checksum_, strip.checksum, static_cast<z_off_t>(strip.length));
    sink_(strip.chunk);
  }

  std::function<Strip(int)> strip_;
  const Sink& sink_;
  uLong checksum_ = 1;
};

void write_png_header(Size size, std::uint8_t bits, std::uint8_t colour_type, const Sink& sink) {
  sink(upland::as_bytes(std::string_view("\x89PNG\r\n\x1A\n")));
  Bytes header;
  append_big_endian(header, size.width);
  append_big_endian(header, size.height);
  header.insert(header.end(), {bits, colour_type, 0, 0, 0});
  sink(png_chunk("IHDR", header));
}

}  // namespace

void write_png_strips(const HeightRows& heights, Range range, const HeightScale& scale, const Sink& sink,
                      const Progress& progress) {
  constexpr std::uint8_t kGrey = 0;
  write_png_header(heights.size, 16, kGrey, sink);
  if (scale.metres.span() > 0.0F)
    sink(png_chunk("tEXt", upland::as_bytes(std::string(HeightScale::kKeyword) + '\0' + scale.words())));
  const auto strip = [&](int index) { return HeightStrip{heights.strip(index, 1), range, std::min(index, 1)}; };
  PngStrips<HeightStrip>(heights.strips(), strip, sink).write(progress);
}

Bytes write_grainy_png(const Picture& picture) {
  constexpr std::uint8_t kColourAndAlpha = 6;
  constexpr int kStripPixels = 1 << 17;
  const int rows = std::max(kStripPixels / picture.width(), 1);
  Bytes file;
  const Sink sink = appending_to(file);
  write_png_header(picture.size(), 8, kColourAndAlpha, sink);
  const auto strip = [&](int index) {
    const int top = std::max(index * rows - 1, 0);
    return PictureStrip{crop(picture, 0, top, {picture.width(), std::min((index + 1) * rows, picture.height()) - top}),
                        std::min(index, 1)};
  };
  PngStrips<PictureStrip>((picture.height() + rows - 1) / rows, strip, sink).write({});
  return file;
}

}  // namespace upland
