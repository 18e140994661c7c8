#include "io/formats/tiff.hpp"

#include <tiffio.h>

#include <cstdio>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/image.hpp"

namespace upland {
namespace {

constexpr std::uint32_t kPixelScaleTag = 33550;
constexpr std::uint32_t kTiePointTag = 33922;
constexpr std::uint32_t kGeoKeysTag = 34735;
constexpr std::uint32_t kNoDataTag = 42113;

/// A TIFF in memory: `input` when reading, or `output` when writing.
class TiffFile {
 public:
  TiffFile(ByteView input, const char* mode) : input_(input) {
    TIFFOpenOptions* options = TIFFOpenOptionsAlloc();
    TIFFOpenOptionsSetMaxSingleMemAlloc(options, 1 << 30);
    TIFFOpenOptionsSetWarningHandlerExtR(
        options, [](TIFF*, void*, const char*, const char*, va_list) { return 1; }, nullptr);
    TIFFOpenOptionsSetErrorHandlerExtR(
        options,
        [](TIFF*, void* self, const char*, const char* format, va_list arguments) {
          std::array<char, 200> text{};
          if (std::vsnprintf(text.data(), text.size(), format, arguments) > 0 && of(self).fault_.empty())
            of(self).fault_ = text.data();
          return 1;
        },
        this);
    tiff_ = TIFFClientOpenExt(
        "file", mode, this, read, write, seek, [](thandle_t) { return 0; },
        [](thandle_t self) -> toff_t { return of(self).content().size(); }, nullptr, nullptr, options);
    TIFFOpenOptionsFree(options);
    check(tiff_ != nullptr);
  }
  TiffFile(const TiffFile&) = delete;
  TiffFile& operator=(const TiffFile&) = delete;
  ~TiffFile() { TIFFClose(tiff_); }

  [[nodiscard]] TIFF* get() const { return tiff_; }

  void check(bool sound) const {
    if (!sound)
      throw Error("the TIFF cannot be read: " + one_line(fault_.empty() ? "it is damaged" : fault_, 200) + ".");
  }

  template <class T>
  [[nodiscard]] T field(std::uint32_t tag) const {
    T value{};
    TIFFGetFieldDefaulted(tiff_, tag, &value);
    return value;
  }

  /// A tag that libtiff has no name for.
  template <class T>
  [[nodiscard]] std::span<const T> list(std::uint32_t tag, TIFFDataType type) const {
    std::uint32_t count = 0;
    const T* values = nullptr;
    const TIFFField* known = TIFFFindField(tiff_, tag, type);
    if (known == nullptr || TIFFFieldPassCount(known) == 0 || TIFFGetField(tiff_, tag, &count, &values) == 0 ||
        values == nullptr)
      return {};
    return {values, count};
  }

  Bytes output;

 private:
  static TiffFile& of(void* self) { return *static_cast<TiffFile*>(self); }
  [[nodiscard]] ByteView content() const { return input_.empty() ? ByteView(output) : input_; }

  static tmsize_t read(thandle_t self, void* to, tmsize_t wanted) {
    TiffFile& file = of(self);
    if (file.position_ >= file.content().size()) return 0;
    const auto count = static_cast<std::size_t>(std::min<toff_t>(wanted, file.content().size() - file.position_));
    std::memcpy(to, file.content().data() + file.position_, count);
    file.position_ += count;
    return static_cast<tmsize_t>(count);
  }

  static tmsize_t write(thandle_t self, void* from, tmsize_t count) {
    TiffFile& file = of(self);
    file.output.resize(std::max<std::size_t>(file.output.size(), file.position_ + count));
    std::memcpy(file.output.data() + file.position_, from, count);
    file.position_ += count;
    return count;
  }

  static toff_t seek(thandle_t self, toff_t offset, int origin) {
    TiffFile& file = of(self);
    return file.position_ = offset + (origin == SEEK_END   ? file.content().size()
                                      : origin == SEEK_CUR ? file.position_
                                                           : 0);
  }

  ByteView input_;
  toff_t position_ = 0;
  std::string fault_;
  TIFF* tiff_ = nullptr;
};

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

/// Calls visit(x, y, pixel) for the first plane's pixels, whether they are kept in strips or tiles.
template <class Visit>
void for_each_tiff_pixel(const TiffFile& file, Size size, std::size_t pixel_bytes, const Visit& visit) {
  TIFF* tiff = file.get();
  const bool tiled = TIFFIsTiled(tiff) != 0;
  const std::uint64_t wide = tiled ? file.field<std::uint32_t>(TIFFTAG_TILEWIDTH) : size.width;
  const std::uint64_t high = tiled ? file.field<std::uint32_t>(TIFFTAG_TILELENGTH) : 1;
  file.check(wide > 0 && high > 0 && wide <= 32768 && high <= 32768 &&
             wide * high * pixel_bytes <= std::max<std::uint64_t>(1 << 26, 2 * pixel_bytes * size.count()));
  Bytes block(std::max<std::size_t>(wide * high * pixel_bytes, tiled ? 0 : TIFFScanlineSize(tiff)));
  for (int top = 0; top < size.height; top += static_cast<int>(high)) {
    for (int left = 0; left < size.width; left += static_cast<int>(wide)) {
      file.check(tiled ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, left, top, 0, 0), block.data(),
                                             static_cast<tmsize_t>(block.size())) >= 0
                       : TIFFReadScanline(tiff, block.data(), top, 0) >= 0);
      for (int y = top; y < std::min<int>(top + high, size.height); ++y) {
        for (int x = left; x < std::min<int>(left + wide, size.width); ++x)
          visit(x, y, &block[((y - top) * wide + (x - left)) * pixel_bytes]);
      }
    }
  }
}

/// Palettes, bit depths under 8 and other colour spaces, as libtiff shows them.
void read_tiff_picture(const TiffFile& file, Size size, Source& source) {
  Picture picture(size);
  file.check(TIFFReadRGBAImageOriented(file.get(), size.width, size.height,
                                       reinterpret_cast<std::uint32_t*>(picture.data()), ORIENTATION_TOPLEFT, 1) != 0);
  PixelSink sink(source, size, true);
  for (int i = 0; i < size.count(); ++i) {
    const auto wide = [](int channel) { return static_cast<std::uint16_t>(257 * channel); };
    sink.put(i % size.width, i / size.width,
             std::array{wide(picture[i].r), wide(picture[i].g), wide(picture[i].b), wide(picture[i].a)}.data());
  }
  sink.finish();
}

/// False if the file does not say how large its cells are.
bool read_geography(const TiffFile& file, Source& source) {
  const auto scale = file.list<double>(kPixelScaleTag, TIFF_DOUBLE);
  if (scale.size() < 2) return false;
  const auto tie = file.list<double>(kTiePointTag, TIFF_DOUBLE);
  const auto keys = file.list<std::uint16_t>(kGeoKeysTag, TIFF_SHORT);
  const auto key = [&](int id) -> int {
    for (std::size_t at = 4; at + 3 < keys.size(); at += 4) {
      if (keys[at] == id && keys[at + 1] == 0) return keys[at + 3];
    }
    return 0;
  };
  const auto metres_per = [](int unit) { return unit == 9002 || unit == 9003 ? 0.3048 : 1.0; };
  constexpr int kModelType = 1024;
  constexpr int kLinearUnit = 3076;
  constexpr int kVerticalUnit = 4099;
  const double latitude = tie.size() >= 6 ? tie[4] + (tie[1] - 0.5 * source.values.height()) * scale[1] : 0.0;
  const bool in_degrees = key(kModelType) == 2 ||
                          (key(kModelType) == 0 && scale[0] < 0.09 && tie.size() >= 6 && std::abs(latitude) <= 90.0);
  set_cell_size(source, scale[0] * metres_per(key(kLinearUnit)), std::abs(scale[1]) * metres_per(key(kLinearUnit)),
                in_degrees, latitude);
  for (float& height : source.values) height *= static_cast<float>(metres_per(key(kVerticalUnit)));
  return true;
}

}  // namespace

bool is_tiff(ByteView file) {
  using std::string_view_literals::operator""sv;
  return starts_with(file, "II*\0"sv) || starts_with(file, "MM\0*"sv) || starts_with(file, "II+\0"sv) ||
         starts_with(file, "MM\0+"sv);
}

void read_tiff(ByteView bytes, Source& source) {
  const TiffFile file(bytes, "rm");
  const int bits = file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
  const int format = file.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT);
  const int photometric = file.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC);
  const int compression = file.field<std::uint16_t>(TIFFTAG_COMPRESSION);
  const int channels = file.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG
                           ? file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL)
                           : 1;
  const Size size =
      checked_image_size(file.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH), file.field<std::uint32_t>(TIFFTAG_IMAGELENGTH),
                         bits * channels, bytes.size(), compression == COMPRESSION_NONE ? 1.0 : 1400.0);
  if (TIFFIsCODECConfigured(static_cast<std::uint16_t>(compression)) == 0)
    throw Error("the TIFF uses compression number " + std::to_string(compression) +
                ". Save it with LZW, Deflate or none.");
  source.format = "TIFF";
  const SampleLoader loader = sample_loader(format, bits);
  if (loader == nullptr || photometric > PHOTOMETRIC_RGB || (photometric == PHOTOMETRIC_RGB && bits == 8))
    return read_tiff_picture(file, size, source);

  const auto marker = file.list<char>(kNoDataTag, TIFF_ASCII);
  const char* named_marker = marker.empty() && TIFFFindField(file.get(), kNoDataTag, TIFF_ASCII) != nullptr &&
                                     TIFFFieldPassCount(TIFFFindField(file.get(), kNoDataTag, TIFF_ASCII)) == 0
                                 ? file.field<const char*>(kNoDataTag)
                                 : nullptr;
  const double no_data =
      parse_number(trimmed(named_marker != nullptr ? named_marker : std::string(marker.begin(), marker.end()).c_str()))
          .value_or(NAN);  // NOLINT(readability-redundant-string-cstr): stops at the tag's NUL.
  const std::size_t bytes_each = bits / 8;
  source.values = Heightfield(size);
  for_each_tiff_pixel(file, size, bytes_each * channels, [&](int x, int y, const std::uint8_t* pixel) {
    const double value =
        photometric == PHOTOMETRIC_RGB && channels >= 3
            ? 0.2126 * loader(pixel) + 0.7152 * loader(pixel + bytes_each) + 0.0722 * loader(pixel + 2 * bytes_each)
            : loader(pixel);
    source.values(x, y) =
        std::abs(value) > 1e30 || static_cast<float>(value) == static_cast<float>(std::clamp(no_data, -1e31, 1e31))
            ? NAN
            : static_cast<float>(value);
  });
  source.bits = bits;
  if (const bool placed = read_geography(file, source); placed || format == SAMPLEFORMAT_INT) {
    source.format = placed ? "GeoTIFF" : "TIFF";
    source.in_metres = true;
  } else if (format == SAMPLEFORMAT_IEEEFP) {
    return classify_floats(source);
  } else {
    const double top = std::ldexp(1.0, bits) - 1.0;
    for (float& value : source.values)
      value = static_cast<float>(photometric == PHOTOMETRIC_MINISWHITE ? 1.0 - value / top : value / top);
  }
  fill_no_data(source);
}

Bytes write_tiff(const Heightfield& heights, double cell_size) {
  TiffFile file({}, "wl");
  TIFF* tiff = file.get();
  for (const auto& [tag, value] : {std::pair{TIFFTAG_IMAGEWIDTH, heights.width()},
                                   {TIFFTAG_IMAGELENGTH, heights.height()},
                                   {TIFFTAG_BITSPERSAMPLE, 32},
                                   {TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP},
                                   {TIFFTAG_SAMPLESPERPIXEL, 1},
                                   {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK},
                                   {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG},
                                   {TIFFTAG_ROWSPERSTRIP, 16}}) {
    TIFFSetField(tiff, tag, value);
  }
  if (cell_size > 0.0) {
    static std::array<char, 4> name = {"Geo"};
    const auto put = [&](std::uint32_t tag, TIFFDataType type, const auto& values) {
      const TIFFFieldInfo info{tag, TIFF_VARIABLE, TIFF_VARIABLE, type, FIELD_CUSTOM, 1, 1, name.data()};
      TIFFMergeFieldInfo(tiff, &info, 1);
      TIFFSetField(tiff, tag, static_cast<int>(values.size()), values.data());
    };
    put(kPixelScaleTag, TIFF_DOUBLE, std::array{cell_size, cell_size, 0.0});
    put(kTiePointTag, TIFF_DOUBLE,
        std::array{0.0, 0.0, 0.0, -0.5 * cell_size * heights.width(), 0.5 * cell_size * heights.height(), 0.0});
    put(kGeoKeysTag, TIFF_SHORT,
        std::array<std::uint16_t, 16>{1, 1, 0, 3, 1024, 0, 1, 32767, 1025, 0, 1, 1, 3076, 0, 1,
                                      9001});  // A local grid, in metres.
  }
  file.output.reserve(sizeof(float) * heights.count() + 65536);
  std::vector<float> row(heights.width());
  for (int y = 0; y < heights.height(); ++y) {
    std::copy_n(heights.row(y), row.size(), row.data());
    file.check(TIFFWriteScanline(tiff, row.data(), y, 0) >= 0);
  }
  file.check(TIFFFlush(tiff) != 0);
  return std::move(file.output);
}

}  // namespace upland
