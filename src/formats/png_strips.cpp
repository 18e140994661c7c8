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

/// PNG's filter 4 on eight samples, given those to their left, above them, and above and to the left. Each of a
/// sample's two bytes is filtered on its own, and the high one is written first.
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
    const Levels left = byte(own - 1);
    const Levels up = byte(above);
    const Levels corner = byte(above - 1);
    const Levels to_left = distance(up - corner);
    const Levels to_up = distance(left - corner);
    const Levels to_corner = distance(left + up - corner - corner);
    const Levels guess = ((to_left <= to_up) & (to_left <= to_corner)) != 0 ? left : to_up <= to_corner ? up : corner;
    return (byte(own) - guess) & 255;
  };
  const Levels filtered = residue(8) | residue(0) << 8;
  std::memcpy(to, &filtered, sizeof filtered);
}

/// The rows from `first` on, as PNG compresses them.
UPLAND_HOT_LOOP Bytes filtered_rows(const Grid<std::uint16_t>& levels, int first) {
  constexpr int kPaeth = 4;
  const std::size_t row_bytes = 2 * levels.width() + 1;
  const std::size_t count = row_bytes * (levels.height() - first);
  Bytes rows(count + 16);
  // With the zero that PNG supposes before each row, and room to read past its end.
  std::vector<std::uint16_t> own(levels.width() + 9);
  std::vector<std::uint16_t> above = own;
  for (int y = 0; y < levels.height(); ++y) {
    std::swap(own, above);
    std::copy_n(levels.row(y), levels.width(), &own[1]);
    if (y < first) continue;
    std::uint8_t* row = &rows[row_bytes * (y - first)];
    row[0] = kPaeth;
    for (int x = 0; x < levels.width(); x += 8) filter_eight(row + 1 + 2 * x, &own[x + 1], &above[x + 1]);
  }
  rows.resize(count);
  return rows;
}

struct PlainStrip {
  Heightfield heights;
  Range range;
  int first = 0;  // The rows before it are only there to filter by.
};

struct PackedStrip {
  Bytes chunk;
  uLong checksum = 1, length = 0;  // Of what it unpacks to.
};

PackedStrip pack_strip(const PlainStrip& strip) {
  Bytes rows = filtered_rows(quantise(strip.heights, strip.range), strip.first);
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

class PngStrips final : public Batch<PlainStrip, PackedStrip> {
 public:
  PngStrips(const HeightRows& heights, Range range, const Sink& sink)
      : Batch(heights.strips(), pack_strip, "Writing the file"), heights_(heights), range_(range), sink_(sink) {}

  uLong checksum = 1;

 private:
  PlainStrip order_for(int task) override { return {heights_.strip(task, 1), range_, std::min(task, 1)}; }
  void keep(int, const PackedStrip& strip) override {
    checksum = adler32_combine(checksum, strip.checksum, static_cast<z_off_t>(strip.length));
    sink_(strip.chunk);
  }

  const HeightRows& heights_;
  Range range_;
  const Sink& sink_;
};

}  // namespace

void write_png_strips(const HeightRows& heights, Range range, const HeightScale& scale, const Sink& sink,
                      const Progress& progress) {
  sink(upland::as_bytes(std::string_view("\x89PNG\r\n\x1A\n")));
  Bytes header;
  append_big_endian(header, heights.size.width);
  append_big_endian(header, heights.size.height);
  header.insert(header.end(), {16, 0, 0, 0, 0});
  sink(png_chunk("IHDR", header));
  if (scale.metres.span() > 0.0F)
    sink(png_chunk("tEXt", upland::as_bytes(std::string(HeightScale::kKeyword) + '\0' + scale.words())));
  sink(png_chunk("IDAT", Bytes{0x78, 0x01}));  // zlib's header.
  PngStrips strips(heights, range, sink);
  scheduler().finish(strips, progress);
  Bytes ending = {0x03, 0x00};  // An empty last block.
  append_big_endian(ending, strips.checksum);
  sink(png_chunk("IDAT", ending));
  sink(png_chunk("IEND", {}));
}

}  // namespace upland
