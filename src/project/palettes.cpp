#include "project/palettes.hpp"

namespace upland {
namespace {

struct NamedPalette {
  std::string_view name;
  std::array<std::uint32_t, kSwatchNames.size()> colours;
};

// clang-format off
constexpr std::array<NamedPalette, 11> kPalettes = {{
    //             grass     dry grass heath     leaves    needles   soil      sand      pale rock rock      dark rock snow
    {"temperate", {0x526634, 0x7e7a4c, 0x544e38, 0x324624, 0x233624, 0x74624a, 0xc4b490, 0x958f84, 0x6e6a62, 0x44413e, 0xeef1f5}},
    {"alpine",    {0x526836, 0x76764a, 0x56523a, 0x324624, 0x203224, 0x6e6656, 0x9c9686, 0x9a968e, 0x6a6866, 0x403f42, 0xf0f3f8}},
    {"desert",    {0x5c683c, 0x8e8460, 0x686048, 0x46522e, 0x38452c, 0xa08262, 0xc8a478, 0xbea080, 0x987256, 0x644838, 0xf0f0f0}},
    {"arctic",    {0x5c6646, 0x7a7254, 0x584a3c, 0x424e2e, 0x26382e, 0x625c54, 0x76726c, 0x808084, 0x585a60, 0x303238, 0xeef3fa}},
    {"granite",   {0x4e6632, 0x727448, 0x524e3a, 0x344c26, 0x243826, 0x645e50, 0x949084, 0x8c8a86, 0x5e5e60, 0x34363a, 0xf0f3f8}},
    {"basalt",    {0x566c32, 0x787448, 0x4e5238, 0x42542c, 0x2e3e2a, 0x423c38, 0x343233, 0x665a52, 0x403c3c, 0x252427, 0xeef2f6}},
    {"heather",   {0x586834, 0x82764a, 0x544240, 0x40502c, 0x263a28, 0x4c4236, 0xa49a84, 0x888480, 0x625f5e, 0x3c3b3e, 0xeef1f5}},
    {"sandstone", {0x5e683c, 0x8a805c, 0x68624c, 0x4c5834, 0x3a4630, 0x9a6e54, 0xb88c68, 0xc0a282, 0x9a6244, 0x6a3e30, 0xf0f0f0}},
    {"ochre",     {0x5c6836, 0x948454, 0x6c5e42, 0x42522a, 0x3a4e30, 0x926c4c, 0xd09c66, 0xa48868, 0x7a5e46, 0x4c3a32, 0xf0f0f0}},
    {"marl",      {0x586e34, 0x988650, 0x666240, 0x384826, 0x223420, 0x8e7a60, 0xb4a688, 0xb4aa98, 0x908470, 0x705a4e, 0xeef1f5}},
    {"laterite",  {0x4c6a2e, 0x7c7a44, 0x445a2a, 0x2c4820, 0x324c26, 0x7e4e36, 0xd8c8a0, 0x746054, 0x50423c, 0x302b2b, 0xeef1f5}},
}};
// clang-format on

Swatches named_swatches(const Recipe& recipe) {
  const NamedPalette* found = kPalettes.data();
  for (const NamedPalette& palette : kPalettes) found = palette.name == recipe->view.palette ? &palette : found;
  Swatches swatches;
  for (std::size_t i = 0; i < swatches.size(); ++i) {
    const auto part = [&](int shift) { return static_cast<std::uint8_t>(found->colours[i] >> shift); };
    swatches[i] = {part(16), part(8), part(0)};
  }
  return swatches;
}

}  // namespace

Swatches swatches_of(const Recipe& recipe) {
  Swatches swatches = named_swatches(recipe);
  for (const Row& row : recipe->view.colours) {
    swatches[index_of(kSwatchNames, cell_text(row, 0))] = parse_colour(cell_text(row, 1)).value_or(Rgba{});
  }
  return swatches;
}

Table colour_rows(const Swatches& swatches, const Recipe& recipe) {
  const Swatches named = named_swatches(recipe);
  Table rows;
  for (std::size_t i = 0; i < swatches.size(); ++i) {
    if (swatches[i] != named[i]) rows.push_back({std::string(kSwatchNames[i]), colour_text(swatches[i])});
  }
  return rows;
}

bool has_materials(const Recipe& recipe) { return contains(natural_palettes(), recipe->view.palette); }

std::vector<std::string_view> natural_palettes() { return names_of(kPalettes); }

}  // namespace upland
