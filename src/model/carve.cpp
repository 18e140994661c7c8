#include "model/carve.hpp"

#include <bit>

#include "kernels/filters.hpp"
#include "land/surface.hpp"
#include "model/model_guide.hpp"

namespace upland {
namespace {

/// Larger masks would cost the page several copies of them, for nothing that shows.
constexpr int kMaxMaskSide = 4097;

/// Puts a piece of a map of size `whole` into its mask. A smaller mask keeps the highest value, and so every stream.
void paste_mask(ByteGrid& mask, const Heightfield& piece, int left, int top, Size whole) {
  const ByteGrid bytes = to_byte_grid(piece);
  if (mask.size() == whole) return paste(mask, bytes, left, top);
  const auto nearest = [](int index, int from, int to) { return (index * (to - 1) + (from - 1) / 2) / (from - 1); };
  for (int y = 0; y < bytes.height(); ++y) {
    std::uint8_t* row = mask.row(nearest(top + y, whole.height, mask.height()));
    for (int x = 0; x < bytes.width(); ++x) {
      std::uint8_t& kept = row[nearest(left + x, whole.width, mask.width())];
      kept = std::max(kept, bytes(x, y));
    }
  }
}

/// Calls visit(part, left, top) for the parts of `whole` that lie in each square of the rung's blocks.
template <class Visit>
void in_pieces(const Window& whole, int side, const Progress& progress, const Visit& visit) {
  const auto [width, height] = whole.size;
  // The last piece takes in a remainder of a few samples.
  const auto length = [side](int from, int count) { return count - from < side + 16 ? count - from : side; };
  for (int top = 0; top < height; top += length(top, height)) {
    progress.report(static_cast<float>(top) / static_cast<float>(height), "Carving the land");
    for (int left = 0; left < width; left += length(left, width))
      visit(whole.part(left, top, {length(left, width), length(top, height)}), left, top);
  }
}

/// Ledges lower the ground, and sand raises it. This takes out as much of that as is broader than the survey's pixels.
void level_with(const Heightfield& survey, Heightfield& heights, double extent) {
  const Window coarse = Window::centred(survey.size().at_most(std::min(heights.size().longer(), 1025)), extent);
  const Heightfield drift = blur(map_lanes([](F4 given, F4 own) { return given - own; }, resize(survey, coarse.size),
                                           resize(heights, coarse.size)),
                                 1.5F);
  in_pieces(Window::centred(heights.size(), extent), 256, {}, [&](const Window& part, int left, int top) {
    paste(heights,
          map_lanes([](F4 own, F4 more) { return own + more; }, crop(heights, left, top, part.size),
                    reproject(drift, coarse, part)),
          left, top);
  });
}

}  // namespace

Terrain carve_model(const Project& project, const Base& base, const Heightfield& guide, Size size,
                    const Progress& progress) {
  const Recipe& recipe = project.recipe;
  Country country = country_of(project);
  if (keeps_survey(recipe, base)) {
    // A survey has its own plateaus and cliffs, and only gains ledges.
    country.style.caprock = recipe.real("erosion.caprock");
    country.bed_thickness = std::min(country.bed_thickness,
                                     0.25F * static_cast<float>(Window::centred(guide.size(), country.extent).spacing));
  }
  const Surface surface(country);
  ModelGuide asked(country, surface, recipe, base, guide);
  const Window map = Window::centred(size, country.extent);
  LadderPlan plan = asked.plan();
  // Three rows of blocks on every rung, or they would be made again for each row of pieces.
  plan.blocks_kept = 32 + 6 * std::bit_ceil<std::size_t>(size.longer() - 1) / plan.block_cells;
  Ladder ladder(country, asked, plan);
  const int rung = std::max(ladder.rung_for(map.spacing), 8);
  const Size masks = size.at_most(kMaxMaskSide);
  Terrain terrain{.heights = Heightfield(size),
                  .water = asked.water_levels(),
                  .flow = ByteGrid(masks),
                  .sediment = ByteGrid(masks),
                  .waters = asked.find_waters(ladder, recipe, base)};
  in_pieces(map, 256, progress, [&](const Window& part, int left, int top) {
    Patch patch = surface.sample(ladder, rung, part);
    asked.restore_survey(patch.heights, part, ladder.spacing(rung));
    paste(terrain.heights, patch.heights, left, top);
    paste_mask(terrain.flow, patch.flow, left, top, size);
    paste_mask(terrain.sediment, patch.sediment, left, top, size);
  });
  if (keeps_survey(recipe, base) && !surface.is_plain() && country.style.caprock == 0.0F)
    level_with(guide, terrain.heights, country.extent);
  return terrain;
}

}  // namespace upland
