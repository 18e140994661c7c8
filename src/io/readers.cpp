#include "io/readers.hpp"

#include "core/text.hpp"
#include "io/colour_codings.hpp"
#include "io/formats/ascii_grid.hpp"
#include "io/formats/binary_terrain.hpp"
#include "io/formats/exr.hpp"
#include "io/formats/foreign.hpp"
#include "io/formats/netpbm.hpp"
#include "io/formats/photo.hpp"
#include "io/formats/png.hpp"
#include "io/formats/raw.hpp"
#include "io/formats/terragen.hpp"
#include "io/formats/tiff.hpp"
#include "io/formats/webp.hpp"
#include "io/formats/xyz.hpp"

namespace upland {
namespace {

struct Reader {
  bool (*matches)(ByteView);
  void (*read)(ByteView, Source&);
  bool yields_to_raw;  // Its signature is so short that a file which is said to be RAW may match by chance.
};

constexpr std::array<Reader, 10> kReaders = {{
    {is_png, read_png, false},
    {is_tiff, read_tiff, false},
    {is_exr, read_exr, false},
    {is_ascii_grid, read_ascii_grid, false},
    {is_webp, read_webp, true},
    {is_terragen, read_terragen, true},
    {is_binary_terrain, read_binary_terrain, true},
    {is_netpbm, read_netpbm, true},
    {[](ByteView file) { return !photo_format(file).empty(); }, read_photo, true},
    {is_xyz, read_xyz, true},
}};

}  // namespace

bool is_readable(ByteView file) {
  return std::any_of(kReaders.begin(), kReaders.end(), [&](const Reader& reader) { return reader.matches(file); });
}

void decode_file(ByteView file, Source& source) {
  const bool told_raw =
      source.options.width > 0 || std::count(kSampleFormats.begin(), kSampleFormats.end(), source.options.format) > 0;
  const auto reader = std::find_if(kReaders.begin(), kReaders.end(), [&](const Reader& own) {
    return !(told_raw && own.yields_to_raw) && own.matches(file);
  });
  if (reader == kReaders.end() && !told_raw) {
    // Text that was spoilt near its start is better refused by its own reader, which names the line.
    const std::string type = extension(source.name);
    const bool is_text = as_text(file).substr(0, 4096).find('\0') == std::string_view::npos && !starts_with(file, "<");
    if (is_text && type == "asc") return read_ascii_grid(file, source);
    if (is_text && (type == "xyz" || type == "csv")) return read_xyz(file, source);
  }
  if (reader == kReaders.end()) {
    if (!told_raw) refuse_foreign_format(file, source.name);
    return read_raw(file, source);
  }
  reader->read(file, source);
  if (!source.colours.empty()) unpack_colour_coding(source);
}

}  // namespace upland
