#include "formats/raw_layout.hpp"

#include <cstdio>

#include "core/hash.hpp"
#include "core/limits.hpp"
#include "formats/image.hpp"

namespace upland {
namespace {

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
double misfit(ByteView file, const RawLayout& layout) {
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

std::vector<RawLayout> possible_layouts(std::size_t file_bytes, const ReadOptions& options) {
  if (file_bytes % options.channels != 0) return {};
  file_bytes /= options.channels;
  std::vector<RawLayout> layouts;
  for (const std::string_view format : kSampleFormats) {
    const std::size_t bytes = RawLayout{format, {}}.bytes();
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
  const auto is_square = [](std::size_t count) { return square<std::size_t>(round_to_int(std::sqrt(count))) == count; };
  for (const auto& [bytes, channels] : {std::pair<std::size_t, int>{2, 4}, {2, 3}, {1, 4}, {2, 2}, {1, 3}, {1, 2}}) {
    const std::size_t pixel = bytes * channels;
    const int greys = channels > 2 ? 3 : 1;
    bool fits = file.size() % pixel == 0 && file.size() >= 64 * pixel;
    // A square map whose samples merely repeat is not one with channels.
    fits = fits && (is_square(file.size() / pixel) || !is_square(file.size() / bytes));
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

/// Unity's eight-bit heights, in a file as long as one of sixteen. Each byte is written twice, but where the land was
/// edited since; or else the second half is zeros.
std::optional<RawLayout> widened_layout(ByteView file) {
  const int side = round_to_int(std::sqrt(0.5 * static_cast<double>(file.size())));
  const std::size_t half = file.size() / 2;
  if (std::size_t{2} * side * side != file.size() || side < 8 || side > limits::kMaxImageSide) return std::nullopt;
  int steps_within = 0;
  int steps_between = 0;
  for (std::size_t at = 0; at + 2 < file.size(); at += 2) {
    steps_within += file[at] != file[at + 1] ? 1 : 0;
    steps_between += file[at + 1] != file[at + 2] ? 1 : 0;
  }
  if (2 * steps_within < steps_between) return RawLayout{"u16le", {side, side}};
  // Sixteen-bit land may have a sea over its southern half.
  const RawLayout padded{"u8", {side, side}};
  const bool is_padded = count_of(file.last(half), 0) == half && pairs_bytes(file.first(half));
  return is_padded ? std::optional(padded) : std::nullopt;
}

/// The whole rows of a file that was cut off, if some other width fits it far better than `whole` does.
std::optional<RawLayout> cut_off_layout(ByteView file, const RawLayout& whole) {
  const auto count = static_cast<int>(file.size() / whole.bytes());
  const RawLayout row{whole.format, {count, 1}};
  const auto step_down = [&](int width) {
    double sum = 0.0;
    for (std::uint32_t i = 0; i < 200; ++i) {
      const auto at = static_cast<int>(derive_seed(i, 0) % static_cast<std::uint32_t>(count / 2));
      sum += std::abs(row.sample(file, at, 0) - row.sample(file, at + width, 0));
    }
    return sum;
  };
  std::optional<RawLayout> best;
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

RawLayout choose_layout(ByteView file, const Dataset& dataset) {
  if (const ReadOptions& told = dataset.options; told.height > 0) {
    const auto format = std::find(kSampleFormats.begin(), kSampleFormats.end(), told.format);
    if (format == kSampleFormats.end()) throw Error("its kind of sample is not one of " + joined(kSampleFormats) + ".");
    const double bits = 8.0 * static_cast<double>(RawLayout{*format, {}}.bytes());
    return {*format, checked_image_size(told.width, told.height, bits, file.size(), 1.0)};
  }
  const std::string_view hinted = format_by_name(dataset.name);
  const bool is_claimed = !hinted.empty() || !dataset.options.format.empty() || dataset.options.width > 0;
  RawLayout best;
  double least = is_claimed ? 1e9 : 0.3;
  for (const RawLayout& layout : possible_layouts(file.size(), dataset.options)) {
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
              (dataset.options.width > 0 ? " " + std::to_string(dataset.options.width) + " wide" : "") +
              ". The file may be cut off; if not, give its width and height in a JSON file beside it.");
}

}  // namespace

std::optional<glm::ivec2> corner_in_name(const std::string& name) {
  char north = 0;
  char east = 0;
  unsigned latitude = 0;
  unsigned longitude = 0;
  // NOLINTNEXTLINE(bugprone-unchecked-string-to-number-conversion): the widths bound the numbers.
  if (std::sscanf(lower_case(file_name(name)).c_str(), "%c%2u%c%3u", &north, &latitude, &east, &longitude) != 4)
    return std::nullopt;
  if ((north != 'n' && north != 's') || (east != 'e' && east != 'w')) return std::nullopt;
  return glm::ivec2(longitude, latitude) * glm::ivec2(east == 'e' ? 1 : -1, north == 'n' ? 1 : -1);
}

bool is_srtm(const RawLayout& layout) {
  return layout.format == "s16be" && layout.size.height % 1200 == 1 && layout.size.height > 1 &&
         (layout.size.width == layout.size.height || layout.size.width == 1801);
}

RawLayout find_raw_layout(ByteView file, Dataset& dataset) {
  ReadOptions& options = dataset.options;
  const bool may_guess = options.width == 0 && options.format.empty();
  if (may_guess && extension(dataset.name) != "r8" && format_by_name(dataset.name).starts_with('u')) {
    if (const std::optional<RawLayout> widened = widened_layout(file)) {
      if (widened->bytes() == 1) options.height = widened->size.height;
      return *widened;
    }
  }
  if (const auto [bytes, channels] = find_channels(file);
      may_guess && channels > 0 && format_by_name(dataset.name).starts_with('u')) {
    options.format = bytes == 1 ? "u8" : "u16";
    options.channels = channels;
  }
  RawLayout layout = choose_layout(file, dataset);
  if (extension(dataset.name) == "hgt" && options.width == 0 && layout.size.width != layout.size.height &&
      !is_srtm(layout)) {
    throw Error(grouped(static_cast<double>(file.size())) +
                " bytes is not a square SRTM tile, such as 1201×1201. The file may be cut off.");
  }
  if (may_guess && layout.size.width != layout.size.height && layout.channels == 1 && !is_srtm(layout)) {
    const std::string_view hinted = format_by_name(dataset.name);
    const bool is_named = !hinted.empty() && extension(dataset.name) != "raw";
    if (const auto cut = cut_off_layout(file, {is_named ? hinted : layout.format, layout.size});
        cut && misfit(file, *cut) < 0.7 * misfit(file, layout)) {
      layout = *cut;
      options.height = layout.size.height;
    }
  }
  return layout;
}

}  // namespace upland
