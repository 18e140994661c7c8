#include "model/carve.hpp"

#include <bit>

#include "edits/outline_fields.hpp"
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

Terrain sample_model(NaturalLand& natural, Ladder& ladder, const Surface& surface, const Waters& waters,
                     const Heightfield& guide, Size size, const Progress& progress) {
  const Country& country = natural.country;
  const Window map = Window::centred(size, country.extent);
  const int rung = ModelGuide::rung_for(ladder, size, country.extent);
  const Size masks = size.at_most(kMaxMaskSide);
  Terrain terrain{.heights = Heightfield(size),
                  .water = natural.asked.water_levels(),
                  .flow = ByteGrid(masks),
                  .sediment = ByteGrid(masks),
                  .waters = waters};
  in_pieces(map, 256, progress, [&](const Window& part, int left, int top) {
    Patch patch = surface.sample(ladder, rung, part);
    natural.asked.restore_survey(patch.heights, part, ladder.spacing(rung));
    paste(terrain.heights, patch.heights, left, top);
    paste_mask(terrain.flow, patch.flow, left, top, size);
    paste_mask(terrain.sediment, patch.sediment, left, top, size);
  });
  if (keeps_survey(natural.recipe, *natural.base) && !natural.surface.is_plain() && country.style.caprock == 0.0F)
    level_with(guide, terrain.heights, country.extent);
  terrain.wear = wear_mask(guide, terrain, natural.recipe.bounds().span());
  terrain.coarse =
      surface
          .sample(ladder, kGuideRung, Window::centred(natural.recipe.size().with_longer(kCoarseSide), country.extent))
          .heights;
  return terrain;
}

}  // namespace

ByteGrid wear_mask(const Heightfield& guide, const Terrain& eroded, float span) {
  const Size size = eroded.flow.size().at_most(2049);
  return to_byte_grid(map_lanes([span](F4 before, F4 after) { return 0.25F + (before - after) * (8.0F / span); },
                                resize(guide, size, Interpolation::kBilinear),
                                resize(eroded.heights, size, Interpolation::kBilinear)));
}

Terrain carve_model(NaturalLand& natural, Size size, const Progress& progress) {
  return sample_model(natural, natural.ladder, natural.surface, natural.waters, *natural.guide, size, progress);
}

Terrain carve_model(NaturalLand& natural, ModelEdits edits, Size size, const Progress& progress) {
  const Country country = with_regions(natural.country, edits.project);
  const Surface surface(country);
  EditedGuide edited(natural, country, surface, std::move(edits));
  LadderPlan plan = natural.asked.plan(size);
  plan.first_rung = kFirstRung;
  plan.last_guided_rung = kGuideRung;
  Ladder ladder(country, edited, plan);
  const Heightfield guide = map_lanes([](F4 own, F4 more) { return own + more; }, *natural.guide,
                                      edited.change(Window::centred(natural.guide->size(), country.extent)));
  Terrain terrain = sample_model(natural, ladder, surface, edited.find_waters(ladder), guide, size, progress);
  terrain.wanted = edited.wanted();
  if (!natural.base->is_absolute || natural.recipe.text("finish.bounds") == "stretch")
    terrain.unedited = edited.unedited_range(terrain.heights);
  return terrain;
}

}  // namespace upland
