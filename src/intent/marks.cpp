// Terrain types and protected ground, from maps and from strokes.
#include "core/hash.hpp"
#include "import/reading.hpp"
#include "intent/base.hpp"
#include "kernels/areas.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"

namespace upland {
namespace {

/// White is kept whole. The land eases into it from outside, or a hard edge would be a step.
Heightfield protection_from(const Source& mask, const Recipe& recipe) {
  constexpr float kNearlyWhite = 0.97F;
  constexpr float kEasing = 0.004F;  // Of the longer side.
  const Size size = recipe.size().with_longer(std::clamp(mask.values.size().longer(), kPaintSide, 2049));
  const Heightfield shares = resize_by_repeating(mask.in_metres ? stretched_to_unit(mask.values) : mask.values, size);
  const Heightfield outside = distance_to(mask_where(shares, [](float share) { return share > kNearlyWhite; }));
  return map_lanes(
      [reach = kEasing * static_cast<float>(size.longer())](F4 share, F4 out) {
        return max(smoothstep(1.0F - kNearlyWhite, kNearlyWhite, share), smoothstep(3.0F * reach, reach, out));
      },
      shares, outside);
}

}  // namespace

Marks paint_marks(const Base& base, const Recipe& recipe, const Strokes& strokes, const Source* mask) {
  const Size size = recipe.size().with_longer(kPaintSide);
  Marks marks{base.types, mask != nullptr ? protection_from(*mask, recipe) : Heightfield{}};
  if (uses_brush(strokes, Brush::kType)) {
    if (marks.types.empty()) marks.types = ByteGrid(size, kNoType);
    const Window window = Window::centred(marks.types.size(), 1.0);
    paint_types(marks.types, window, strokes, recipe.seed());
  }
  if (marks.protection.empty() && uses_brush(strokes, Brush::kProtect)) marks.protection = Heightfield(size);
  if (!marks.protection.empty())
    paint_strokes({.window = Window::centred(marks.protection.size(), 1.0), .protection = &marks.protection}, strokes);
  return marks;
}

void paint_types(ByteGrid& types, const Window& window, const Strokes& strokes, std::uint32_t seed) {
  for (const auto& stroke : strokes) {
    const Window part = stroke->bounds().part_of(window);
    if (stroke->brush != Brush::kType || stroke->dabs.empty() || part.size.count() == 0) continue;
    Heightfield reluctance = synthesise_noise(
        part, {.seed = derive_seed(seed, 93), .wavelength = 0.45 * stroke->radius, .octaves = 6, .persistence = 0.85F});
    update_lanes(reluctance, [](F4 noise) { return clamp(0.45F + 1.3F * noise, 0.01F, 0.98F); });
    ByteGrid piece = crop(types, window, part);
    for (const Dab& dab : stroke->dabs) paint_dab({part, nullptr, &piece, nullptr, &reluctance}, *stroke, dab);
    paste(types, window, piece, part);
  }
}

Heightfield type_property(const ByteGrid& types, const Recipe& recipe, int column, float without_type) {
  std::array<float, 256> values{};
  values.fill(without_type);
  const Table& table = recipe->types.table;
  for (std::size_t row = 0; row < table.size(); ++row) values[row] = cell_number(table[row], column);
  Heightfield soft = blur(map_samples([&](std::uint8_t type) { return values[type]; }, types),
                          0.006F * static_cast<float>(types.size().longer()));
  // Erosion would make something of the blur's rounding errors, far from any type.
  update_lanes(soft, [&](F4 value) { return abs(value - without_type) < 1e-3F ? splat(without_type) : value; });
  return soft;
}

}  // namespace upland
