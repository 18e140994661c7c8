#include "io/source_file.hpp"

#include "core/error.hpp"
#include "core/hash.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/formats/ascii_grid.hpp"
#include "io/formats/exr.hpp"
#include "io/formats/photo.hpp"
#include "io/formats/png.hpp"
#include "io/formats/raw.hpp"
#include "io/formats/tiff.hpp"
#include "io/image.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

double coded_height(Rgba colour, std::string_view coding) {
  const double packed = colour.r * 65536.0 + colour.g * 256.0 + colour.b;
  return coding == "terrain_rgb" ? packed / 10.0 - 10000.0 : packed / 256.0 - 32768.0;
}

/// Heights packed into colours look like noise or stripes as a picture, and like land once unpacked.
std::string_view guess_coding(const Source& source) {
  const Picture& colours = source.colours;
  const double as_picture = roughness([&](int x, int y) { return source.values(x, y); }, colours.size());
  for (const std::string_view coding : {kColourCodings[1], kColourCodings[2]}) {
    const bool on_earth = std::all_of(colours.begin(), colours.end(), [&](Rgba colour) {
      return colour == Rgba{} ||
             std::abs(coded_height(colour, coding) + 1000.0) < (coding == "terrarium" ? 10100.0 : 9990.0);
    });
    const bool mostly_heights = std::count_if(colours.begin(), colours.end(), [&](Rgba colour) {
                                  return coded_height(colour, coding) > -3400.0;
                                }) > colours.count() / 2;
    const double unpacked =
        roughness([&](int x, int y) { return coded_height(colours(x, y), coding); }, colours.size());
    if (on_earth && (mostly_heights || coding == "terrarium") &&
        (unpacked < 0.75 * as_picture ||
         (coding == "terrain_rgb" && std::all_of(colours.begin(), colours.end(), [](Rgba c) { return c.r == 1; }))))
      return coding;
  }
  return kColourCodings[0];
}

void unpack_colour_coding(Source& source) {
  std::string& coding = source.options.format;
  const bool was_told = std::count(kColourCodings.begin(), kColourCodings.end(), coding) > 0;
  if (!was_told) coding = source.format == "PNG" && source.bits == 8 ? guess_coding(source) : kColourCodings[0];
  if (coding == kColourCodings[0]) return;
  if (!was_told)
    source.notes.push_back(std::string("Its colours look like heights packed as ") +
                           (coding == "terrarium" ? "Terrarium" : "Terrain-RGB") + ", so it is read that way.");
  source.values = map_samples(
      [&](Rgba colour) { return colour == Rgba{} ? NAN : static_cast<float>(coded_height(colour, coding)); },
      std::exchange(source.colours, {}));
  source.in_metres = true;
  source.bits = 24;
  fill_no_data(source);
}

void decode_source(ByteView file, Source& source) {
  check_file_size(static_cast<double>(file.size()));
  const bool told_raw =
      source.options.width > 0 || std::count(kSampleFormats.begin(), kSampleFormats.end(), source.options.format) > 0;
  if (is_png(file))
    read_png(file, source);
  else if (is_tiff(file))
    read_tiff(file, source);
  else if (is_exr(file))
    read_exr(file, source);
  else if (is_ascii_grid(file))
    read_ascii_grid(file, source);
  else if (!told_raw && !photo_format(file).empty())
    read_photo(file, source);
  else
    read_raw(file, source);
  if (!source.colours.empty()) unpack_colour_coding(source);
  const Size size = source.values.size();
  if (size.longer() <= limits::kMaxModelSide) return;
  const Size fitted = size.with_longer(limits::kMaxModelSide);
  source.values = resize(source.values, fitted, Interpolation::kBilinear);
  if (!source.colours.empty()) source.colours = resize_by_repeating(source.colours, fitted);
  source.notes.push_back("It was shrunk from " + size_text(size.width, size.height) + " to " +
                         size_text(fitted.width, fitted.height) + ", the largest model.");
}

}  // namespace

void check_file_size(double bytes) {
  if (bytes == 0) throw Error("the file is empty.");
  if (bytes > limits::kMaxFileBytes) throw Error("it is " + grouped(bytes) + " bytes long, and the limit is 1 GiB.");
}

std::shared_ptr<const Source> read_source(const std::string& name, Bytes file, const ReadOptions& options) {
  Source source;
  source.name = one_line(file_name(name), 200);
  source.options = options;
  naming_errors(source.name, [&] { decode_source(file, source); });
  const ReadOptions& used = source.options;
  source.id = Digest()
                  .add(file)
                  .add(source.name)
                  .add(used.format)
                  .add(used.width)
                  .add(used.south_first ? 1 : 0)
                  .add_number(used.metres.low)
                  .add_number(used.metres.high)
                  .add_number(used.extent)
                  .value();
  source.file = std::move(file);
  return std::make_shared<const Source>(std::move(source));
}

}  // namespace upland
