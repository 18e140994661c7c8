#include "formats/readers.hpp"

#include "core/text.hpp"
#include "formats/image.hpp"

namespace upland {
namespace {

/// Takes the next whole number off the front of `text`, and the one blank after it.
double take_netpbm_number(std::string_view& text) {
  while (!text.empty() && (text[0] == '#' || static_cast<unsigned char>(text[0]) <= ' '))
    text.remove_prefix(text[0] == '#' ? std::min(text.find_first_of("\r\n"), text.size()) : 1);
  const std::string_view digits = text.substr(0, 15).substr(0, text.substr(0, 15).find_first_not_of("0123456789"));
  if (digits.empty())
    throw Error(text.empty() ? "it is cut off." : "\"" + one_line(text, 12) + "\" stands where a whole number should.");
  text.remove_prefix(std::min(digits.size() + 1, text.size()));
  return parse_number(digits).value_or(0.0);
}

}  // namespace

bool is_netpbm(ByteView file) {
  return file.size() > 8 && file[0] == 'P' && std::string_view("2356").find(file[1]) != std::string_view::npos &&
         std::string_view(" \r\n").find(file[2]) != std::string_view::npos &&
         std::string_view("#0123456789 \n").find(file[3]) != std::string_view::npos;
}

void read_netpbm(ByteView file, Dataset& dataset) {
  const bool is_text = file[1] < '4';
  const int channels = file[1] == '3' || file[1] == '6' ? 3 : 1;
  std::string_view rest = as_text(file).substr(2);
  const double width = take_netpbm_number(rest);
  const double height = take_netpbm_number(rest);
  const double top = take_netpbm_number(rest);
  if (top < 1 || top > 65535) throw Error("its largest value is " + to_text(top) + ", and must be from 1 to 65,535.");
  dataset.format = channels == 3 ? "PPM" : "PGM";
  dataset.bits = top > 255 ? 16 : 8;
  const Size size = checked_image_size(width, height, channels * (is_text ? 8 : dataset.bits), rest.size(), 1.0);
  const auto take_byte = [&]() -> double { return static_cast<std::uint8_t>(std::exchange(rest, rest.substr(1))[0]); };
  PixelSink sink(dataset, size, channels == 3);
  for (int i = 0; i < size.count(); ++i) {
    std::array<std::uint16_t, 4> pixel = {0, 0, 0, 65535};
    for (int channel = 0; channel < channels; ++channel) {
      double value = is_text ? take_netpbm_number(rest) : take_byte();
      if (!is_text && dataset.bits == 16) value = 256.0 * value + take_byte();
      std::fill(&pixel[channel], &pixel[3],
                static_cast<std::uint16_t>(round_to_int(std::min(value / top, 1.0) * 65535.0)));
    }
    sink.put(i % size.width, i / size.width, pixel.data());
  }
  sink.finish();
}

}  // namespace upland
