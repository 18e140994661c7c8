#include "formats/readers.hpp"

#include "formats/image.hpp"

namespace upland {
namespace {

constexpr std::array<const char*, kColourCodings.size()> kCodingTitles = {
    "", "Terrain-RGB", "Terrarium", "centimetres, as Japan's GSI tiles are", "16 bits, in red and green"};

/// NaN where the coding says that there is none.
double coded_height(Rgba colour, std::string_view coding) {
  const double packed = colour.r * 65536.0 + colour.g * 256.0 + colour.b;
  if (coding == "rg16") return (colour.r * 256.0 + colour.g) / 65535.0;
  if (coding == "gsi") return packed == 0x800000 ? NAN : (packed > 0x800000 ? packed - 0x1000000 : packed) / 100.0;
  return coding == "terrain_rgb" ? packed / 10.0 - 10000.0 : packed / 256.0 - 32768.0;
}

/// Whether the `low` channel is the lesser digit of a number: it is noise, or falls where the `high` one steps up. In a
/// picture, channels mostly rise together.
bool is_low_digit(const Picture& colours, std::uint8_t Rgba::*high, std::uint8_t Rgba::*low) {
  int steps = 0;
  int carried = 0;
  std::array<bool, 256> is_used{};
  for (int i = 1; i < colours.count(); i += 1 + colours.count() / 200000) {
    is_used[colours[i].*low] = true;
    const int step = colours[i].*high - colours[i - 1].*high;
    if (std::abs(step) != 1) continue;
    ++steps;
    carried += (colours[i - 1].*low - colours[i].*low) * step;
  }
  const bool is_noise = roughness([&](int x, int y) { return colours(x, y).*low; }, colours.size()) > 0.75;
  return (is_noise || (steps > 8 && carried > 12 * steps)) && count_of(is_used, true) > 128;
}

/// Heights packed into colours look like noise or stripes as a picture, and like land once unpacked.
std::string_view guess_coding(const Dataset& dataset) {
  const Picture& colours = dataset.colours;
  const auto all = [&](const auto& holds) { return all_of(colours, holds); };
  const double as_picture = roughness([&](int x, int y) { return dataset.values(x, y); }, colours.size());
  const auto is_smoother = [&](std::string_view coding) {
    const auto height = [&](int x, int y) { return std::fmax(coded_height(colours(x, y), coding), -1e5); };
    return roughness(height, colours.size()) < 0.75 * as_picture;
  };
  for (const std::string_view coding : {kColourCodings[1], kColourCodings[2]}) {
    const bool on_earth = all([&](Rgba colour) {
      return colour == Rgba{} ||
             std::abs(coded_height(colour, coding) + 1000.0) < (coding == "terrarium" ? 10100.0 : 9990.0);
    });
    if (!on_earth) continue;
    const bool mostly_heights =
        count_where(colours, [&](Rgba colour) { return coded_height(colour, coding) > -3400.0; }) > colours.count() / 2;
    if ((mostly_heights || coding == "terrarium") &&
        (is_smoother(coding) || (coding == "terrain_rgb" && all([](Rgba c) { return c.r == 1; }))))
      return coding;
  }
  if (all([](Rgba c) { return !(std::abs(coded_height(c, "gsi") - 4000.0) > 5000.0); }) &&
      is_low_digit(colours, &Rgba::g, &Rgba::b))
    return "gsi";
  const bool has_spare_blue =
      all([&](Rgba c) { return c.b == colours[0].b; }) || is_low_digit(colours, &Rgba::g, &Rgba::b);
  if (has_spare_blue && is_low_digit(colours, &Rgba::r, &Rgba::g) && is_smoother("rg16")) return "rg16";
  return kColourCodings[0];
}

}  // namespace

void unpack_colour_coding(Dataset& dataset) {
  std::string& coding = dataset.options.format;
  const auto place = [&] { return index_of(kColourCodings, coding); };
  const bool was_told = place() < kColourCodings.size();
  const bool may_be_packed = dataset.bits == 8 && dataset.format != "JPEG";
  if (!was_told) coding = may_be_packed ? guess_coding(dataset) : kColourCodings[0];
  if (coding == kColourCodings[0]) return;
  if (!was_told) {
    dataset.notes.push_back(std::string("Its colours look like heights packed as ") + kCodingTitles[place()] +
                            ", so it is read that way.");
  }
  const bool is_black_void = coding.starts_with("terra");
  dataset.values = map_samples(
      [&](Rgba colour) {
        return is_black_void && colour == Rgba{} ? NAN : static_cast<float>(coded_height(colour, coding));
      },
      std::exchange(dataset.colours, {}));
  for (int i = 0; i < dataset.opacity.count(); ++i)
    dataset.values[i] = dataset.opacity[i] == 0 ? NAN : dataset.values[i];
  dataset.opacity = {};
  dataset.in_metres = coding != "rg16";
  dataset.samples = dataset.in_metres ? Samples::kStated : Samples::kShares;
  dataset.bits = dataset.in_metres ? 24 : 16;
}

}  // namespace upland
