#include "io/formats/raw.hpp"

#include <cstdio>

#include "core/error.hpp"
#include "core/hash.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/georeference.hpp"
#include "io/image.hpp"

namespace upland {
namespace {

/// One way to read the file.
struct Layout {
  std::string_view format;
  Size size;

  int channels = 1;  // Only the first is read.

  [[nodiscard]] std::size_t bytes() const { return format[1] == '8' ? 1 : format[1] == '1' ? 2 : 4; }

  [[nodiscard]] double sample(ByteView file, int x, int y) const {
    const std::size_t count = bytes();
    const std::uint8_t* at = &file[(static_cast<std::size_t>(y) * size.width + x) * count * channels];
    std::uint32_t word = 0;
    for (std::size_t i = 0; i < count; ++i)
      word |= static_cast<std::uint32_t>(at[count > 1 && format[3] == 'b' ? count - 1 - i : i]) << (8 * i);
    if (format[0] == 'u') return word;
    if (format[0] == 's') return static_cast<std::int16_t>(word);
    float real = 0.0F;
    std::memcpy(&real, &word, sizeof real);
    return real;
  }

  [[nodiscard]] std::string words() const {
    return size_text(size.width, size.height) + ", " + std::to_string(8 * bytes()) + "-bit" +
           (format[0] == 'f'   ? " float"
            : format[0] == 's' ? " signed"
                               : "") +
           (bytes() == 1       ? ""
            : format[3] == 'b' ? ", big-endian"
                               : ", little-endian") +
           std::array{"", " grey with alpha", " with three channels", " with four channels"}[channels - 1];
  }
};

/// The longitude and latitude of the south-west corner, from a name like N57E011.
std::optional<glm::ivec2> corner_in_name(const std::string& name) {
  char north = 0;
  char east = 0;
  unsigned latitude = 0;
  unsigned longitude = 0;
  if (std::sscanf(lower_case(file_name(name)).c_str(), "%c%2u%c%3u", &north, &latitude, &east, &longitude) != 4)
    return std::nullopt;  // NOLINT(cert-err34-c): the widths bound the numbers.
  if ((north != 'n' && north != 's') || (east != 'e' && east != 'w')) return std::nullopt;
  return glm::ivec2(longitude, latitude) * glm::ivec2(east == 'e' ? 1 : -1, north == 'n' ? 1 : -1);
}

bool is_srtm(const Layout& layout) {
  return layout.format == "s16be" && (layout.size.height == 1201 || layout.size.height == 3601) &&
         (layout.size.width == layout.size.height || layout.size.width == 1801);
}

std::string_view format_by_name(const std::string& name) {
  const std::string type = extension(name);
  if (type == "hgt" || (corner_in_name(name) && type != "r16" && type != "r32")) return "s16be";
  return type == "r32" || type == "f32" ? "f32le" : type == "r8" ? "u8" : type == "r16" || type == "raw" ? "u16le" : "";
}

/// Whether each 16-bit sample is really two 8-bit ones: its bytes are close, without being copies of each other.
bool pairs_bytes(ByteView file) {
  const std::size_t stride = 2 * (1 + file.size() / 8000);
  double within = 0.0;
  double apart = 0.0;
  for (std::size_t at = 0; at + 1 < file.size(); at += stride) {
    within += std::abs(file[at] - file[at + 1]);
    apart += std::abs(file[at] - file[(at + file.size() / 3) % file.size() | 1U]);
  }
  return within > 0.0 && within < 0.25 * apart;
}

/// How unlike land the file looks when read this way.
double misfit(ByteView file, const Layout& layout) {
  int odd = 0;
  int all = 0;
  const double score = roughness(
      [&](int x, int y) {
        const double value = layout.sample(file, x, y);
        ++all;
        const bool missing = (layout.format[0] == 's' && value == -32768.0) ||
                             (layout.format[0] == 'f' && (std::isnan(value) || value < -1e30));
        const bool absurd =
            layout.format[0] == 'f' && !missing && (std::abs(value) > 1e6 || (value != 0.0 && std::abs(value) < 1e-12));
        odd += absurd || (layout.format[0] == 's' && !missing && std::abs(value) > 12000.0) ? 1 : 0;
        return missing || absurd ? 0.0 : value;
      },
      layout.size);
  return score + 5.0 * odd / all + (layout.bytes() == 2 && layout.channels == 1 && pairs_bytes(file) ? 1.0 : 0.0);
}

std::vector<Layout> possible_layouts(std::size_t file_bytes, const ReadOptions& options) {
  if (file_bytes % options.channels != 0) return {};
  file_bytes /= options.channels;
  std::vector<Layout> layouts;
  for (const std::string_view format : kSampleFormats) {
    const std::size_t bytes = Layout{format, {}}.bytes();
    if (!format.starts_with(options.format) || file_bytes % bytes != 0) continue;
    const std::size_t count = file_bytes / bytes;
    for (std::size_t width = 1; width <= limits::kMaxImageSide; ++width) {
      const std::size_t height = count / width;
      const bool wanted = options.width > 0 ? static_cast<int>(width) == options.width
                                            : width == height || (std::min(width, height) >= 8 && width <= 8 * height &&
                                                                  height <= 8 * width);
      if (wanted && width * height == count && height <= limits::kMaxImageSide)
        layouts.push_back({format, {static_cast<int>(width), static_cast<int>(height)}, options.channels});
    }
  }
  return layouts;
}

/// A paint program writes each grey as several samples: equal ones, or with an alpha that is full. Returns their bytes
/// and their number, or zeros.
std::pair<std::size_t, int> find_channels(ByteView file) {
  for (const auto& [bytes, channels] : {std::pair<std::size_t, int>{2, 4}, {2, 3}, {1, 4}, {2, 2}, {1, 3}, {1, 2}}) {
    const std::size_t pixel = bytes * channels;
    const int greys = channels > 2 ? 3 : 1;
    bool fits = file.size() % pixel == 0 && file.size() >= 64 * pixel;
    bool varies = false;
    for (std::size_t at = 0; fits && at < file.size(); at += pixel * (1 + file.size() / pixel / 4000)) {
      for (std::size_t i = bytes; i < pixel; ++i)
        fits = fits && file[at + i] == (i < bytes * greys ? file[at + i % bytes] : 255);
      varies = varies || file[at] != file[0] || file[at + bytes - 1] != file[bytes - 1];
    }
    if (fits && varies) return {bytes, channels};
  }
  return {};
}

/// The whole rows of a file that was cut off, if some other width fits it far better than `whole` does.
std::optional<Layout> cut_off_layout(ByteView file, const Layout& whole) {
  const auto count = static_cast<int>(file.size() / whole.bytes());
  const Layout row{whole.format, {count, 1}};
  const auto step_down = [&](int width) {
    double sum = 0.0;
    for (std::uint32_t i = 0; i < 200; ++i) {
      const auto at = static_cast<int>(derive_seed(i, 0) % static_cast<std::uint32_t>(count / 2));
      sum += std::abs(row.sample(file, at, 0) - row.sample(file, at + width, 0));
    }
    return sum;
  };
  std::optional<Layout> best;
  double least = 0.4 * step_down(std::min(whole.size.width, count / 2));
  // Heightmaps are square, so the width is more than the root of what is left.
  const auto root = static_cast<int>(std::sqrt(count));
  for (int width = std::max(root, 16); width <= std::min({4 * root, count / 8, limits::kMaxImageSide}); ++width) {
    if (const double step = step_down(width); step < least) {
      least = step;
      best = {whole.format, {width, count / width}};
    }
  }
  return best && count % best->size.width != 0 ? best : std::nullopt;
}

Layout choose_layout(ByteView file, const Source& source) {
  if (const ReadOptions& told = source.options; told.height > 0) {
    const auto* format = std::find(kSampleFormats.begin(), kSampleFormats.end(), told.format);
    if (format == kSampleFormats.end()) throw Error("its kind of sample is not one of " + joined(kSampleFormats) + ".");
    const double bits = 8.0 * static_cast<double>(Layout{*format, {}}.bytes());
    return {*format, checked_image_size(told.width, told.height, bits, file.size(), 1.0)};
  }
  const std::string_view hinted = format_by_name(source.name);
  const bool is_claimed = !hinted.empty() || !source.options.format.empty() || source.options.width > 0;
  Layout best;
  double least = is_claimed ? 1e9 : 0.3;
  for (const Layout& layout : possible_layouts(file.size(), source.options)) {
    // A reading has to be clearly smoother to win over the usual one. Two 16-bit samples also pass for one 32-bit.
    const double handicap = (layout.format == hinted || is_srtm(layout)                    ? 1.0
                             : layout.format[0] == 's' || layout.format.starts_with("u32") ? 3.0
                                                                                           : 1.6) *
                            (layout.size.width == layout.size.height ? 1.0 : 1.7);
    // A mostly flat tile is too little to judge by, so a file that is named and sized as SRTM's is taken as that.
    if (is_srtm(layout) && hinted == layout.format) return layout;
    const double score = (misfit(file, layout) + 0.003) * handicap;
    if (score >= least || (!is_claimed && layout.size.count() < 256)) continue;
    least = score;
    best = layout;
  }
  if (!best.format.empty()) return best;
  if (!is_claimed)
    throw Error(
        "it is not in a format that Upland reads. Use PNG, TIFF, EXR, JPEG, WebP, BMP, TGA, PGM, RAW, .hgt, .asc, "
        ".xyz, .ter, .bt, a recipe or a project ZIP.");
  throw Error(grouped(static_cast<double>(file.size())) + " bytes is not a whole grid of samples" +
              (source.options.width > 0 ? " " + std::to_string(source.options.width) + " wide" : "") +
              ". The file may be cut off; if not, give its width and height in a JSON file beside it.");
}

}  // namespace

void read_raw(ByteView file, Source& source) {
  ReadOptions& options = source.options;
  const bool was_told =
      options.width > 0 && std::count(kSampleFormats.begin(), kSampleFormats.end(), options.format) > 0;
  const bool may_guess = options.rules > 1 && options.width == 0 && options.format.empty();
  if (const auto [bytes, channels] = find_channels(file);
      may_guess && channels > 0 && format_by_name(source.name).starts_with('u')) {
    options.format = bytes == 1 ? "u8" : "u16";
    options.channels = channels;
  }
  Layout layout = choose_layout(file, source);
  if (extension(source.name) == "hgt" && options.width == 0 && layout.size.width != layout.size.height &&
      !is_srtm(layout)) {
    throw Error(grouped(static_cast<double>(file.size())) +
                " bytes is not a square SRTM tile, such as 1201×1201. The file may be cut off.");
  }
  if (may_guess && layout.size.width != layout.size.height && layout.channels == 1 && !is_srtm(layout)) {
    const std::string_view hinted = format_by_name(source.name);
    const bool is_named = !hinted.empty() && extension(source.name) != "raw";
    if (const auto cut = cut_off_layout(file, {is_named ? hinted : layout.format, layout.size});
        cut && misfit(file, *cut) < 0.7 * misfit(file, layout)) {
      layout = *cut;
      options.height = layout.size.height;
    }
  }
  if (options.height > 0) {
    source.notes.push_back("It may be cut off: its rows are " + std::to_string(layout.size.width) +
                           " samples long, and it ends part of the way through row " +
                           std::to_string(layout.size.height + 1) + ". The whole rows are used.");
  }
  options.format = layout.format;
  options.width = layout.size.width;
  source.format = is_srtm(layout) ? "SRTM" : "RAW";
  source.bits = static_cast<int>(8 * layout.bytes());
  if (!was_told && !is_srtm(layout))
    source.notes.push_back("A RAW file does not say how to read it. It looks most like land as " + layout.words() +
                           ".");
  const bool is_unsigned = layout.format[0] == 'u';
  const double top = std::ldexp(1.0, source.bits) - 1.0;
  const Range range = options.metres.span() > 0.0F ? options.metres : Range{0.0F, 1.0F};
  source.values = generate(layout.size, [&](int x, int y) {
    const double value = layout.sample(file, x, options.south_first ? layout.size.height - 1 - y : y);
    return static_cast<float>(is_unsigned                             ? range.low + value / top * range.span()
                              : value == -32768.0 || value == -9999.0 ? NAN
                                                                      : value);
  });
  if (layout.format[0] == 'f') {
    source.samples = Samples::kFloats;
  } else {
    source.in_metres = !is_unsigned || options.metres.span() > 0.0F;
    if (source.in_metres) source.samples = is_unsigned ? Samples::kStated : Samples::kSigned;
    if (is_unsigned) source.stated_range = options.metres;
  }
  const double cell = options.extent / std::max(layout.size.longer() - 1, 1);
  if (!is_srtm(layout) || cell > 0.0) return set_cell_size(source, cell, cell, false, 0.0);
  const std::optional<glm::ivec2> corner = corner_in_name(source.name);
  if (corner && options.rules > 1) {
    const glm::dvec2 step = 1.0 / glm::dvec2(layout.size.width - 1, layout.size.height - 1);
    source.place = epsg_system(kWgs84, true);
    source.place.transform = {corner->x - 0.5 * step.x, step.x, 0.0, corner->y + 1.0 + 0.5 * step.y, 0.0, -step.y};
    return;
  }
  if (!corner)
    source.notes.emplace_back("Its name gives no latitude, as N57E011 would, so it is taken to lie on the equator.");
  set_cell_size(source, 1.0 / (layout.size.width - 1), 1.0 / (layout.size.height - 1), true,
                (corner ? corner->y : 0) + 0.5);
}

}  // namespace upland
