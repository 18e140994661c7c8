#pragma once

#include <cstring>
#include <glm/glm.hpp>

#include "core/dataset.hpp"
#include "core/text.hpp"

/// Works out how a file of bare samples is laid out.
namespace upland {

/// One way to read the file.
struct RawLayout {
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
std::optional<glm::ivec2> corner_in_name(const std::string& name);
bool is_srtm(const RawLayout& layout);

/// The one that looks most like land, of those that `dataset.options` allows. Sets its `channels` and `height`.
RawLayout find_raw_layout(ByteView file, Dataset& dataset);

}  // namespace upland
