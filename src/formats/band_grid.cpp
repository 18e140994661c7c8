// Esri's BIL, BIP, BSQ and FLT files: bare samples, which an .hdr file describes.
#include <cstring>

#include "formats/grid_header.hpp"
#include "formats/image.hpp"
#include "formats/readers.hpp"
#include "formats/text_lines.hpp"

namespace upland {
namespace {

struct BandHeader : GridHeader {
  explicit BandHeader(ByteView file) {
    const std::string text = decode_text(file);
    TextLines lines(text);
    lines.comma = commas_of(lines).shown();
    while (lines.next()) {
      const std::string key = lower_case(lines.words[0]);
      if (key == "envi") throw Error("it is ENVI's, which Upland does not read. Convert the grid with gdal_translate.");
      if (lines.words.size() < 2) continue;
      words[key] = lower_case(lines.words[1]);
      if (parse_typed(lines.words[1], Comma::kDecimal)) numbers[key] = lines.number(lines.words[1]);
    }
    if (!has("ncols") || !has("nrows")) throw Error("it lacks ncols or nrows.");
  }

  std::map<std::string, std::string> words;
};

template <class Sample>
double band_sample(const std::uint8_t* at, bool is_big_endian) {
  std::array<std::uint8_t, sizeof(Sample)> bytes{};
  std::copy_n(at, bytes.size(), bytes.begin());
  if (is_big_endian) std::reverse(bytes.begin(), bytes.end());
  return load_from<Sample>(bytes, 0);
}

auto band_sample_reader(Samples samples, int bits) {
  const bool is_signed = samples == Samples::kSigned;
  if (samples == Samples::kFloats) return bits == 32 ? band_sample<float> : bits == 64 ? band_sample<double> : nullptr;
  if (bits == 8) return is_signed ? band_sample<std::int8_t> : band_sample<std::uint8_t>;
  if (bits == 16) return is_signed ? band_sample<std::int16_t> : band_sample<std::uint16_t>;
  return bits != 32 ? nullptr : is_signed ? band_sample<std::int32_t> : band_sample<std::uint32_t>;
}

}  // namespace

void read_band_grid(ByteView file, ByteView header_file, Dataset& dataset) {
  BandHeader header = naming_errors("its .hdr", [&] { return BandHeader(header_file); });
  const bool is_flt = extension(dataset.name) == "flt";
  const std::string& type = header.words["pixeltype"];
  const double no_data = header.get("nodata", header.get("nodata_value", NAN));
  dataset.samples = type == "float" || (type.empty() && is_flt)              ? Samples::kFloats
                    : type == "signedint" || (type.empty() && no_data < 0.0) ? Samples::kSigned
                                                                             : Samples::kUnsigned;
  dataset.bits = static_cast<int>(std::clamp(header.get("nbits", is_flt ? 32.0 : 8.0), 0.0, 128.0));
  const auto sample = band_sample_reader(dataset.samples, dataset.bits);
  if (sample == nullptr)
    throw Error("its .hdr gives " + std::to_string(dataset.bits) + " bits a sample. Use 8, 16 or 32.");
  const Size size =
      checked_image_size(header.get("ncols", 0.0), header.get("nrows", 0.0), dataset.bits, file.size(), 1.0);

  // Where the first band's samples lie, in bytes.
  const std::string layout = header.words["layout"].empty() ? extension(dataset.name) : header.words["layout"];
  const double bands = header.get("nbands", 1.0);
  const double bytes = dataset.bits / 8.0;
  const double across = layout == "bip" ? bytes * bands : bytes;
  const double down = layout == "bsq" ? bytes * size.width : header.get("totalrowbytes", bytes * bands * size.width);
  const double first = header.get("skipbytes", 0.0);
  if (!(std::min({across, down, first + 1.0}) >= 1.0) ||
      first + down * (size.height - 1) + across * (size.width - 1) + bytes > static_cast<double>(file.size()))
    throw Error("it is shorter than its .hdr says. The file is cut off, or the header is another's.");

  const std::string& order = header.words["byteorder"];
  const bool is_big_endian = !order.starts_with('i') && !order.starts_with('l');
  dataset.values = generate(size, [&](int x, int y) {
    const double value = sample(&file[static_cast<std::size_t>(first + down * y + across * x)], is_big_endian);
    const bool is_void =
        std::abs(value) > 1e30 || static_cast<float>(value) == static_cast<float>(std::clamp(no_data, -1e31, 1e31));
    return is_void ? NAN : static_cast<float>(value);
  });
  if (bands > 1.0) dataset.notes.push_back("It has " + to_text(bands) + " bands. The first is taken as heights.");
  dataset.format = is_flt ? "ESRI float grid" : "ESRI BIL";
  dataset.in_metres = true;
  dataset.place.transform = header.transform(size);
}

}  // namespace upland
