#include "formats/readers.hpp"

#include "core/text.hpp"

namespace upland {
namespace {

struct Reader {
  bool (*matches)(ByteView);
  void (*read)(ByteView, Dataset&);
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
  return any_of(kReaders, [&](const Reader& reader) { return reader.matches(file); });
}

void decode_file(ByteView file, Dataset& dataset) {
  const bool told_raw = dataset.options.width > 0 || contains(kSampleFormats, dataset.options.format);
  const Reader* reader =
      find_where(kReaders, [&](const Reader& own) { return !(told_raw && own.yields_to_raw) && own.matches(file); });
  if (reader == nullptr && !told_raw) {
    // Text that was spoilt near its start is better refused by its own reader, which names the line.
    const std::string type = extension(dataset.name);
    const bool is_text = as_text(file).substr(0, 4096).find('\0') == std::string_view::npos && !starts_with(file, "<");
    if (is_text && type == "asc") return read_ascii_grid(file, dataset);
    if (is_text && (type == "xyz" || type == "csv")) return read_xyz(file, dataset);
  }
  if (reader == nullptr) {
    if (!told_raw) refuse_foreign_format(file, dataset.name);
    return read_raw(file, dataset);
  }
  reader->read(file, dataset);
  if (!dataset.colours.empty()) unpack_colour_coding(dataset);
}

}  // namespace upland
