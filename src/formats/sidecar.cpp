#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/image.hpp"
#include "formats/json.hpp"
#include "formats/readers.hpp"
#include "formats/writers.hpp"

namespace upland {

namespace {

constexpr std::array<std::string_view, 10> kSidecarKeys = {
    "width", "height", "bbp", "bpp", "bits", "byte_order", "first_row", "min_height", "max_height", "extent"};

/// Other programs' sidecars have keys of their own, so only one that is nearly ours is a fault.
void check_sidecar_keys(const Json& json, const std::string& name, std::vector<std::string>& notes) {
  for (const auto& [key, value] : json.items()) {
    if (contains(kSidecarKeys, key)) continue;
    const std::string shown = "\"" + one_line(key, 40) + "\"";
    const std::string meant(nearest_word(key, kSidecarKeys));
    if (is_misspelling(key, meant))
      throw Error(naming(name, shown + " is not one of its keys. Did you mean ").append(meant) + "?");
    if (notes.size() < kSidecarKeys.size()) notes.push_back(naming(name, shown + " is not used."));
  }
}

}  // namespace

bool is_sidecar(ByteView file) {
  if (file.size() > limits::kMaxCompanionBytes || !looks_like_json(file)) return false;
  const std::string text = lower_case(decode_text(file));
  const auto has = [&](std::string_view key) { return text.find("\"" + std::string(key) + "\"") != std::string::npos; };
  constexpr std::array<std::string_view, 5> kOnlyInRecipes = {"settings", "size", "layers", "terrain", "seed"};
  return any_of(kSidecarKeys, has) && none_of(kOnlyInRecipes, has);
}

ReadOptions read_sidecar(ByteView sidecar, const std::string& sidecar_name, std::size_t raw_bytes, ReadOptions options,
                         std::vector<std::string>& notes) {
  const Json json = naming_errors(sidecar_name, [&] { return parse_json(sidecar, limits::kMaxRecipeBytes); });
  check_sidecar_keys(json, sidecar_name, notes);
  if (member(json, "width").is_null()) throw Error(sidecar_name + " gives no width.");
  const auto number = [&](const char* key, double fallback, std::string_view unit = "px") {
    return json_number(member(json, key), sidecar_name + "'s " + key, fallback, unit);
  };
  // Whether it is the second of two words, or starts with it, as "big-endian" does.
  const auto is_second = [&](const char* key, const std::string& first, const std::string& second) {
    const std::string word = member(json, key).is_null() ? first : lower_case(trimmed(json_string(member(json, key))));
    if (!word.starts_with(first) && !word.starts_with(second))
      throw Error(sidecar_name + "'s " + key + " is neither " + first + " nor " + second + ".");
    return word.starts_with(second);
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
  options.south_first = is_second("first_row", "north", "south");
  options.metres = {static_cast<float>(std::clamp(number("min_height", 0, "m"), -1e5, 1e5)),
                    static_cast<float>(std::clamp(number("max_height", 0, "m"), -1e5, 1e5))};
  if (options.metres.span() <= 0.0F && options.metres != Range{})
    throw Error(sidecar_name + "'s max_height must be above its min_height.");
  options.extent = number("extent", 0, "m");
  if (bits > 8 && !member(json, "byte_order").is_null())
    options.format += is_second("byte_order", "little", "big") ? "be" : "le";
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
