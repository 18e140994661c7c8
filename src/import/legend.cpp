#include "import/legend.hpp"

#include <map>
#include "core/order.hpp"

namespace upland {
namespace {

struct Meaning {
  const char* name;
  double height, roughness, hardness;
  const char* cover;
};

Meaning meaning_of(Rgba colour) {
  const int high = std::max({colour.r, colour.g, colour.b});
  const int chroma = high - std::min({colour.r, colour.g, colour.b});
  const double dark = 1.0 - high / 255.0;
  if (chroma < 30) {
    if (high > 225) return {"Snow", 1.0, 1.0, 0.7, "snow"};
    if (high < 30) return {"Water", 0.0, 0.3, 0.3, "natural"};
    return {"Rock", 0.9 - 0.25 * dark, 1.8, 0.9, "rock"};
  }
  if (colour.b == high && colour.r < colour.g + 40) return {"Water", 0.0, 0.3, 0.3, "natural"};
  if (colour.g == high && colour.r < colour.g - 15) {
    return high < 125 ? Meaning{"Forest", 0.1 + 0.35 * dark, 1.0, 0.5, "forest"}
                      : Meaning{"Grass", 0.1 + 0.3 * dark, 0.6, 0.35, "grass"};
  }
  if (high > 185 && colour.g > colour.r * 3 / 4) return {"Sand", 0.05, 0.3, 0.1, "sand"};
  return {"Earth", 0.4 + 0.4 * dark, 1.2, 0.6, "colour"};
}

}  // namespace

Picture colours_of(const Source& source) {
  if (!source.colours.empty()) return source.colours;
  return in_greys(source.values, source.in_metres ? min_max(source.values) : Range{0.0F, 1.0F});
}

MainColours find_main_colours(const Picture& picture) {
  constexpr std::size_t kMaxColours = 16;
  constexpr int kSameColour = 24 * 24;
  std::map<int, int> counts;
  const int stride = picture.count() / 50000 | 1;
  int total = 0;
  for (int i = 0; i < picture.count(); i += stride, ++total)
    ++counts[picture[i].r << 16 | picture[i].g << 8 | picture[i].b];
  auto ranked = mapped(counts, [](const auto& entry) { return std::pair(-entry.second, entry.first); });
  put_in_order(ranked);
  // With few colours each one is meant, however rare or alike. Among many, the rare ones are an edge's blends.
  const bool exact = ranked.size() <= kMaxColours;
  MainColours main;
  for (const auto& [negated_count, packed] : ranked) {
    const Rgba colour = {static_cast<std::uint8_t>(packed >> 16), static_cast<std::uint8_t>(packed >> 8),
                         static_cast<std::uint8_t>(packed)};
    const bool known = !exact && any_of(main.colours, [&](Rgba other) {
      return colour_distance_squared(colour, other) < kSameColour;
    });
    const bool added =
        !known && main.colours.size() < kMaxColours && (exact || main.colours.empty() || -negated_count * 500 > total);
    if (added) main.colours.push_back(colour);
    if (known || added) main.coverage -= static_cast<float>(negated_count) / static_cast<float>(total);
  }
  return main;
}

Table guess_legend(const Picture& picture) {
  Table legend;
  for (const Rgba colour : find_main_colours(picture).colours)
    legend.push_back({colour_text(colour), std::round(meaning_of(colour).height * 100.0) / 100.0});
  put_in_order(legend, [](const Row& a, const Row& b) { return cell_number(a, 1) < cell_number(b, 1); });
  return legend;
}

Table guess_types(const Picture& picture) {
  Table types;
  for (const Rgba colour : find_main_colours(picture).colours) {
    const Meaning meaning = meaning_of(colour);
    types.push_back({meaning.name, colour_text(colour), meaning.roughness, meaning.hardness, meaning.cover});
  }
  return types;
}

ByteGrid match_colours(const Picture& picture, const Table& table, int column) {
  const auto colours =
      mapped(table, [&](const Row& row) { return parse_colour(cell_text(row, column)).value_or(Rgba{}); });
  return map_samples(
      [&](Rgba pixel) {
        return static_cast<std::uint8_t>(
            index_of_least(colours, [&](Rgba own) { return colour_distance_squared(own, pixel); }));
      },
      picture);
}

}  // namespace upland
