#include "formats/image.hpp"
#include "formats/readers.hpp"
#include "formats/tiff_file.hpp"
#include "formats/writers.hpp"

namespace upland {
namespace {

constexpr std::uint32_t kNoDataTag = 42113;

template <class T>
double load_sample(const std::uint8_t* at) {
  T value{};
  std::memcpy(&value, at, sizeof value);
  return static_cast<double>(value);
}

using SampleLoader = double (*)(const std::uint8_t*);

SampleLoader sample_loader(int format, int bits) {
  if (format == SAMPLEFORMAT_IEEEFP)
    return bits == 32 ? load_sample<float> : bits == 64 ? load_sample<double> : nullptr;
  if (format == SAMPLEFORMAT_INT)
    return bits == 8    ? load_sample<std::int8_t>
           : bits == 16 ? load_sample<std::int16_t>
           : bits == 32 ? load_sample<std::int32_t>
                        : nullptr;
  return bits == 8    ? load_sample<std::uint8_t>
         : bits == 16 ? load_sample<std::uint16_t>
         : bits == 32 ? load_sample<std::uint32_t>
                      : nullptr;
}

/// Calls visit(x, y, pixel) for one plane's pixels, whether they are kept in strips or tiles. Those of blocks that
/// `given`, the file before it was unpacked, leaves out are skipped.
template <class Visit>
void for_each_tiff_pixel(const TiffFile& file, const TiffFile& given, Size size, std::size_t pixel_bytes,
                         std::uint16_t plane, const Visit& visit) {
  TIFF* tiff = file.get();
  const bool tiled = TIFFIsTiled(tiff) != 0;
  const std::uint64_t wide = tiled ? file.field<std::uint32_t>(TIFFTAG_TILEWIDTH) : size.width;
  const std::uint64_t high = tiled ? file.field<std::uint32_t>(TIFFTAG_TILELENGTH) : 1;
  file.check(wide > 0 && high > 0 && wide <= 32768 && high <= 32768 &&
             wide * high * pixel_bytes <= std::max<std::uint64_t>(1 << 26, 2 * pixel_bytes * size.count()));
  Bytes block(std::max<std::size_t>(wide * high * pixel_bytes, tiled ? 0 : TIFFScanlineSize(tiff)));
  for (int top = 0; top < size.height; top += static_cast<int>(high)) {
    for (int left = 0; left < size.width; left += static_cast<int>(wide)) {
      const std::uint32_t index =
          tiled ? TIFFComputeTile(tiff, left, top, 0, plane) : TIFFComputeStrip(given.get(), top, plane);
      int is_damaged = 0;
      if (TIFFGetStrileByteCountWithErr(given.get(), index, &is_damaged) == 0 && is_damaged == 0 &&
          TIFFGetStrileOffset(given.get(), index) == 0)
        continue;
      file.check(tiled ? TIFFReadEncodedTile(tiff, index, block.data(), static_cast<tmsize_t>(block.size())) >= 0
                       : TIFFReadScanline(tiff, block.data(), top, plane) >= 0);
      for (int y = top; y < std::min<int>(top + high, size.height); ++y) {
        for (int x = left; x < std::min<int>(left + wide, size.width); ++x)
          visit(x, y, &block[((y - top) * wide + (x - left)) * pixel_bytes]);
      }
    }
  }
}

Picture tiff_picture(const TiffFile& file, Size size) {
  Picture picture(size);
  file.check(TIFFReadRGBAImageOriented(file.get(), size.width, size.height,
                                       reinterpret_cast<std::uint32_t*>(picture.data()), ORIENTATION_TOPLEFT, 1) != 0);
  return picture;
}

/// Palettes, bit depths under 8 and other colour spaces, as libtiff shows them.
void read_tiff_picture(const TiffFile& file, Size size, Dataset& dataset) {
  const Picture picture = tiff_picture(file, size);
  PixelSink sink(dataset, size, true);
  for (int i = 0; i < size.count(); ++i) {
    // libtiff multiplies colours by their alpha, and so will the sink.
    const int alpha = std::max<int>(picture[i].a, 1);
    const auto wide = [&](int channel) { return static_cast<std::uint16_t>(std::min(65535 * channel / alpha, 65535)); };
    sink.put(i % size.width, i / size.width,
             std::array{wide(picture[i].r), wide(picture[i].g), wide(picture[i].b),
                        static_cast<std::uint16_t>(257 * picture[i].a)}
                 .data());
  }
  sink.finish();
}

/// GDAL keeps a mask of the valid samples as a further image, of one bit each.
void apply_tiff_mask(ByteView bytes, Heightfield& values) {
  const TiffFile file(bytes, "rm");
  while (TIFFReadDirectory(file.get()) != 0) {
    if (file.field<std::uint32_t>(TIFFTAG_SUBFILETYPE) != FILETYPE_MASK ||
        file.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH) != values.width() ||
        file.field<std::uint32_t>(TIFFTAG_IMAGELENGTH) != values.height())
      continue;
    TIFFSetField(file.get(), TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    const Picture mask = tiff_picture(file, values.size());
    for (int i = 0; i < values.count(); ++i) values[i] = mask[i].r == 0 ? NAN : values[i];
    return;
  }
}

struct TiffLayout {
  explicit TiffLayout(const TiffFile& file)
      : bits(file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE)),
        format(file.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT)),
        photometric(file.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC)),
        bands(file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL)),
        channels(file.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG ? bands : 1),
        loader(sample_loader(format, bits)) {
    std::uint16_t count = 0;
    const std::uint16_t* extras = nullptr;
    has_alpha = TIFFGetField(file.get(), TIFFTAG_EXTRASAMPLES, &count, &extras) != 0 && count > 0 && bands > 1 &&
                extras[count - 1] != EXTRASAMPLE_UNSPECIFIED;
  }

  int bits, format, photometric, bands;
  int channels;  // In one plane.
  SampleLoader loader;
  bool has_alpha = false;
};

/// The first band, or the luminance of three, as it is stored. Samples that are marked as missing are NaN.
Heightfield read_tiff_samples(const TiffFile& file, const TiffFile& given, Size size) {
  const TiffLayout layout(file);
  const SampleLoader loader = layout.loader;
  const double no_data = parse_number(given.text(kNoDataTag)).value_or(NAN);
  const std::size_t each = layout.bits / 8;
  Heightfield values(size, given.text(kNoDataTag).empty() ? 0.0F : NAN);
  for_each_tiff_pixel(file, given, size, each * layout.channels, 0, [&](int x, int y, const std::uint8_t* pixel) {
    const double value =
        layout.photometric == PHOTOMETRIC_RGB && layout.channels >= 3
            ? 0.2126 * loader(pixel) + 0.7152 * loader(pixel + each) + 0.0722 * loader(pixel + 2 * each)
            : loader(pixel);
    values(x, y) =
        std::abs(value) > 1e30 || static_cast<float>(value) == static_cast<float>(std::clamp(no_data, -1e31, 1e31))
            ? NAN
            : static_cast<float>(value);
  });
  if (!layout.has_alpha) return values;
  for_each_tiff_pixel(file, given, size, each * layout.channels, layout.bands - layout.channels,
                      [&](int x, int y, const std::uint8_t* pixel) {
                        if (loader(pixel + each * (layout.channels - 1)) == 0.0) values(x, y) = NAN;
                      });
  return values;
}

bool is_sparse(const TiffFile& file) {
  const std::uint32_t blocks =
      TIFFIsTiled(file.get()) != 0 ? TIFFNumberOfTiles(file.get()) : TIFFNumberOfStrips(file.get());
  for (std::uint32_t index = 0; index < std::min(blocks, 1U << 20); ++index) {
    if (TIFFGetStrileByteCount(file.get(), index) == 0) return true;
  }
  return false;
}

/// Whether the codecs must unpack it. A compression that they lack too is an Error.
bool needs_codecs(int compression) {
  constexpr std::array kTheirs = {COMPRESSION_ZSTD, COMPRESSION_LERC, COMPRESSION_CCITTRLE, COMPRESSION_CCITTFAX3,
                                  COMPRESSION_CCITTFAX4};
  if (contains(kTheirs, compression)) return true;
  if (TIFFIsCODECConfigured(static_cast<std::uint16_t>(compression)) != 0) return false;
  std::string name = "method number " + std::to_string(compression);
  for (const auto& [number, known] : {std::pair{COMPRESSION_JPEG, "JPEG"},
                                      {COMPRESSION_OJPEG, "JPEG"},
                                      {COMPRESSION_WEBP, "WebP"},
                                      {COMPRESSION_LZMA, "LZMA"},
                                      {COMPRESSION_JXL, "JPEG XL"},
                                      {COMPRESSION_JP2000, "JPEG 2000"}}) {
    if (number == compression) name = known;
  }
  throw Error("the TIFF is compressed with " + name + ". Save it with LZW, Deflate, ZSTD, LERC or none.");
}

}  // namespace

bool is_tiff(ByteView file) {
  using std::string_view_literals::operator""sv;
  return starts_with(file, "II*\0"sv) || starts_with(file, "MM\0*"sv) || starts_with(file, "II+\0"sv) ||
         starts_with(file, "MM\0+"sv);
}

void read_tiff(ByteView bytes, Dataset& dataset) {
  const TiffFile given(bytes, "rm");
  const TiffLayout layout(given);
  const int compression = given.field<std::uint16_t>(TIFFTAG_COMPRESSION);
  const bool is_rare = needs_codecs(compression);
  // The codecs have a limit of their own.
  const Size size =
      checked_image_size(given.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                         given.field<std::uint32_t>(TIFFTAG_IMAGELENGTH), is_rare ? 0 : layout.bits * layout.channels,
                         bytes.size(), compression == COMPRESSION_NONE && !is_sparse(given) ? 1.0 : 1400.0);
  const Bytes unpacked = is_rare ? transcoder()(bytes) : Bytes{};
  const TiffFile file(is_rare ? unpacked : bytes, "rm");
  dataset.place = read_geo_tags(given);
  dataset.format = dataset.place.is_known() ? "GeoTIFF" : "TIFF";
  const bool is_whole = layout.format != SAMPLEFORMAT_INT && layout.format != SAMPLEFORMAT_IEEEFP;
  const bool is_clear_grey = layout.has_alpha && is_whole && layout.bits <= 16 && !dataset.place.is_known();
  if (layout.loader == nullptr || layout.photometric > PHOTOMETRIC_RGB ||
      (layout.bits == 8 && (layout.photometric == PHOTOMETRIC_RGB || is_clear_grey))) {
    if (layout.loader == nullptr && layout.bits > 8) {
      throw Error("the TIFF has " + std::to_string(layout.bits) +
                  "-bit samples of a kind that Upland does not read. Save it as 16-bit integers or 32-bit floats.");
    }
    return read_tiff_picture(file, size, dataset);
  }
  dataset.values = read_tiff_samples(file, given, size);
  dataset.bits = layout.bits;
  dataset.in_metres = dataset.place.is_known();
  apply_tiff_mask(bytes, dataset.values);
  if (layout.bands - (layout.has_alpha ? 1 : 0) > 1 && layout.photometric != PHOTOMETRIC_RGB)
    dataset.notes.push_back("It has " + std::to_string(layout.bands) + " bands. The first is taken as heights.");
  if (apply_height_tags(given, dataset)) return;
  if (layout.format == SAMPLEFORMAT_IEEEFP) {
    dataset.samples = Samples::kFloats;
  } else if (dataset.in_metres || !is_whole || layout.bits == 32) {
    dataset.in_metres = true;
    dataset.samples = is_whole ? Samples::kUnsigned : Samples::kSigned;
  } else {
    const double top = std::ldexp(1.0, layout.bits) - 1.0;
    for (float& value : dataset.values) {
      value = static_cast<float>(layout.photometric == PHOTOMETRIC_MINISWHITE ? 1.0 - value / top : value / top);
      if (is_clear_grey && std::isnan(value)) value = 0.0F;
    }
  }
}

void apply_mask_file(ByteView file, Dataset& dataset) {
  Dataset mask;
  read_tiff(file, mask);
  if (mask.values.size() != dataset.values.size()) throw Error("it is not the size of its grid. Correct or remove it.");
  for (int i = 0; i < mask.values.count(); ++i) dataset.values[i] = mask.values[i] > 0.0F ? dataset.values[i] : NAN;
}

void write_tiff(const HeightRows& heights, const Georeference& place, const Sink& sink, const Progress& progress) {
  TiffFile file({}, "wl");
  file.describe_floats();
  if (place.is_known()) write_geo_tags(file, place);
  file.begin_image(heights.size.width, heights.size.height);
  for (int strip = 0; strip < heights.strips(); ++strip) {
    progress.report(static_cast<float>(strip) / static_cast<float>(heights.strips()), "Writing the file");
    file.add_rows(upland::as_bytes(heights.strip(strip).samples()));
    file.memory.drain(sink);
  }
  sink(file.finish());
}

}  // namespace upland
