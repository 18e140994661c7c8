#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/image.hpp"
#include "formats/json.hpp"
#include "formats/readers.hpp"
#include "formats/writers.hpp"

namespace upland {

bool is_sidecar(ByteView file) {
  if (file.size() > limits::kMaxCompanionBytes || !looks_like_json(file)) return false;
  const std::string text = lower_case(decode_text(file));
  return text.find("\"width\"") != std::string::npos && text.find("\"settings\"") == std::string::npos &&
         text.find("\"size\"") == std::string::npos && text.find("\"layers\"") == std::string::npos;
}

ReadOptions read_sidecar(ByteView sidecar, const std::string& sidecar_name, std::size_t raw_bytes,
                         ReadOptions options) {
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
  options.format = bits == 8 ? "u8" : bits == 16 ? "u16" : "f32";
  options.width = size.width;
  options.south_first = member(json, "first_row") == "south";
  options.metres = {static_cast<float>(std::clamp(number("min_height", 0), -1e5, 1e5)),
                    static_cast<float>(std::clamp(number("max_height", 0), -1e5, 1e5))};
  options.extent = number("extent", 0);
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
