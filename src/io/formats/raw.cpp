#include "io/formats/raw.hpp"

#include <cstdio>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/image.hpp"
#include "io/json.hpp"

namespace upland {
namespace {

/// One way to read the file.
struct Layout {
  std::string_view format;
  Size size;

  [[nodiscard]] std::size_t bytes() const { return format[1] == '8' ? 1 : format[1] == '1' ? 2 : 4; }

  [[nodiscard]] double sample(ByteView file, int x, int y) const {
    const std::size_t count = bytes();
    const std::uint8_t* at = &file[(static_cast<std::size_t>(y) * size.width + x) * count];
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
                               : ", little-endian");
  }
};

/// The latitude of the south edge, from a name like N57E011.
std::optional<int> latitude_in_name(const std::string& name) {
  char north = 0;
  char east = 0;
  unsigned latitude = 0;
  unsigned longitude = 0;
  if (std::sscanf(lower_case(file_name(name)).c_str(), "%c%2u%c%3u", &north, &latitude, &east, &longitude) != 4)
    return std::nullopt;  // NOLINT(cert-err34-c): the widths bound the numbers.
  if ((north != 'n' && north != 's') || (east != 'e' && east != 'w')) return std::nullopt;
  return static_cast<int>(latitude) * (north == 'n' ? 1 : -1);
}

bool is_srtm(const Layout& layout) {
  return layout.format == "s16be" && (layout.size.height == 1201 || layout.size.height == 3601) &&
         (layout.size.width == layout.size.height || layout.size.width == 1801);
}

std::string_view format_by_name(const std::string& name) {
  const std::string type = extension(name);
  if (type == "hgt" || (latitude_in_name(name) && type != "r16" && type != "r32")) return "s16be";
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
  return score + 5.0 * odd / all + (layout.bytes() == 2 && pairs_bytes(file) ? 1.0 : 0.0);
}

std::vector<Layout> possible_layouts(std::size_t file_bytes, const ReadOptions& options) {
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
        layouts.push_back({format, {static_cast<int>(width), static_cast<int>(height)}});
    }
  }
  return layouts;
}

Layout choose_layout(ByteView file, const Source& source) {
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
        "it is not in a format that Upland reads. Use PNG, TIFF, EXR, JPEG, BMP, TGA, RAW, .hgt, .asc, a recipe or a "
        "project ZIP.");
  throw Error(grouped(static_cast<double>(file.size())) + " bytes is not a whole grid of samples" +
              (source.options.width > 0 ? " " + std::to_string(source.options.width) + " wide" : "") +
              ". The file may be cut off; if not, give its width and height in a JSON file beside it.");
}

}  // namespace

void read_raw(ByteView file, Source& source) {
  ReadOptions& options = source.options;
  const bool was_told =
      options.width > 0 && std::count(kSampleFormats.begin(), kSampleFormats.end(), options.format) > 0;
  const Layout layout = choose_layout(file, source);
  if (extension(source.name) == "hgt" && options.width == 0 && layout.size.width != layout.size.height &&
      !is_srtm(layout)) {
    throw Error(grouped(static_cast<double>(file.size())) +
                " bytes is not a square SRTM tile, such as 1201×1201. The file may be cut off.");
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
    classify_floats(source);
  } else {
    fill_no_data(source);
    source.in_metres = !is_unsigned || options.metres.span() > 0.0F;
    if (is_unsigned) source.stated_range = options.metres;
  }
  const double cell = options.extent / std::max(layout.size.longer() - 1, 1);
  if (!is_srtm(layout) || cell > 0.0) return set_cell_size(source, cell, cell, false, 0.0);
  const std::optional<int> latitude = latitude_in_name(source.name);
  if (!latitude)
    source.notes.emplace_back("Its name gives no latitude, as N57E011 would, so it is taken to lie on the equator.");
  set_cell_size(source, 1.0 / (layout.size.width - 1), 1.0 / (layout.size.height - 1), true,
                latitude.value_or(0) + 0.5);
}

bool is_sidecar(ByteView file) {
  if (file.size() > 65536 || !looks_like_json(file)) return false;
  const std::string text = lower_case(decode_text(file));
  return text.find("\"width\"") != std::string::npos && text.find("\"settings\"") == std::string::npos &&
         text.find("\"size\"") == std::string::npos && text.find("\"layers\"") == std::string::npos;
}

ReadOptions read_sidecar(ByteView sidecar, const std::string& sidecar_name, std::size_t raw_bytes) {
  const Json json = naming_errors(sidecar_name, [&] { return parse_json(sidecar, limits::kMaxRecipeBytes); });
  const auto number = [&](const char* key, double fallback) {
    return json_number(member(json, key), sidecar_name + "'s " + key, fallback);
  };
  const auto bytes = static_cast<double>(raw_bytes);
  const Size size = checked_image_size(number("width", 0), number("height", number("width", 0)), 0, 0, 0);
  const double bits = number("bbp", number("bpp", number("bits", bytes == size.count()         ? 8
                                                                 : bytes == 4.0 * size.count() ? 32
                                                                                               : 16)));
  if (bits != 8 && bits != 16 && bits != 32)
    throw Error(sidecar_name + " gives " + to_text(bits) + " bits a sample. Use 8, 16 or 32.");
  if (size.count() * bits / 8 != bytes) {
    const double side = std::sqrt(bytes * 8 / bits);
    throw Error(
        grouped(bytes) + " bytes is " +
        (side == std::floor(side) ? to_text(side) + "×" + to_text(side) : grouped(bytes * 8 / bits) + " samples") +
        " at " + to_text(bits) + " bits, but " + sidecar_name + " says " + size_text(size.width, size.height) +
        ". Correct or remove " + sidecar_name + ".");
  }
  ReadOptions options{bits == 8    ? "u8"
                      : bits == 16 ? "u16"
                                   : "f32",
                      size.width,
                      member(json, "first_row") == "south",
                      {static_cast<float>(std::clamp(number("min_height", 0), -1e5, 1e5)),
                       static_cast<float>(std::clamp(number("max_height", 0), -1e5, 1e5))},
                      number("extent", 0)};
  if (const Json& order = member(json, "byte_order"); bits > 8 && order.is_string())
    options.format += order == "big" ? "be" : "le";
  return options;
}

Bytes write_sidecar(Size size, int bits, Range metres, double extent, bool south_first) {
  Json json = {{"width", size.width},
               {"height", size.height},
               {"bbp", bits},
               {"byte_order", "little"},
               {"first_row", south_first ? "south" : "north"}};
  if (metres.span() > 0.0F)
    json.update({{"min_height", tidy_number(metres.low)}, {"max_height", tidy_number(metres.high)}});
  if (extent > 0.0) json["extent"] = tidy_number(extent);
  return to_bytes(json_text(json));
}

}  // namespace upland
