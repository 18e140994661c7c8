#include "model/block_maker.hpp"

#include "land/region.hpp"
#include "land/river_valleys.hpp"
#include "layers/driver.hpp"

namespace upland {
namespace {

constexpr int kStripRows = 64;

/// Ledges lower the ground, and sand raises it. This takes out as much of that as is broader than the survey's pixels.
void level_with(const Heightfield& survey, Heightfield& heights, double extent) {
  const Window coarse = Window::centred(survey.size().at_most(std::min(heights.size().longer(), 1025)), extent);
  const Heightfield drift = blur(resize(survey, coarse.size) - resize(heights, coarse.size), 1.5F);
  const Window map = Window::centred(heights.size(), extent);
  for (const Window& strip : map.pieces({heights.width(), kStripRows})) {
    const Heightfield more = reproject(drift, coarse, strip);
    update_run(heights.row(static_cast<int>(strip.top)), more.count(), std::plus<>(), more.data());
  }
}

/// How far erosion has cut below the guide.
ByteGrid wear_mask(const Heightfield& guide, const Terrain& eroded, float span) {
  const Size size = eroded.flow.size().at_most(2049);
  const Heightfield shrunk =
      size == eroded.heights.size() ? Heightfield{} : resize(eroded.heights, size, Interpolation::kBilinear);
  Heightfield wear = resize(guide, size, Interpolation::kBilinear);
  update_lanes(
      wear, [span](F4 before, F4 after) { return 0.25F + (before - after) * (8.0F / span); },
      shrunk.empty() ? eroded.heights : shrunk);
  return to_byte_grid(wear);
}

}  // namespace

BlockMaker::BlockMaker(std::shared_ptr<NaturalLand> natural, std::optional<ModelEdits> edits)
    : natural_(std::move(natural)),
      country_(edits ? with_regions(natural_->country, edits->input.recipe(), edits->input.edits) : natural_->country),
      surface_(country_),
      waters_(&natural_->waters) {
  if (!edits) return;
  edited_.emplace(*natural_, country_, surface_, std::move(*edits));
  LadderPlan plan = natural_->asked.plan();
  plan.first_rung = kFirstRung;
  plan.last_guided_rung = kGuideRung;
  waters_ = &edited_->find_waters(own_ladder_.emplace(country_, *edited_, plan));
  wanted_ = edited_->take_wanted();
}

Quilt BlockMaker::quilt(int rung) const {
  return {rung, country_.extent, LadderPlan{}.block_cells, natural_->asked.outline()};
}

MadeBlock BlockMaker::make_block(int rung, const Window& window, const Rung& below) {
  MadeBlock made;
  made.land = ladder().climb(rung, window, below, &made.has_shore);
  if (edited_) made.wanted = edited_->take_wanted();
  return made;
}

MadePiece BlockMaker::make_piece(const Rung& land, const Window& window) {
  Patch patch = surface_.sample(land, window);
  natural_->asked.restore_survey(patch.heights, window, land.window.spacing);
  return {std::move(patch.heights), to_byte_grid(patch.flow), to_byte_grid(patch.sediment)};
}

std::uint64_t BlockMaker::block_digest(const Window& window) {
  // A river's level is taken from the beds at the ends of a reach, which may lie well outside the window.
  const Bounds near = Bounds::of(window).grown(16.0 * window.spacing + 4.0 * ladder().spacing(kGuideRung));
  return digest_of(RiverValleys::digest({std::shared_ptr<const Waters>(natural_, waters_)}, window),
                   digest_regions(country_, near), edited_ ? edited_->digest(window) : 0);
}

std::uint64_t BlockMaker::shore_digest(const Window& window) {
  return digest_of(upland::as_bytes(ladder().exposure(window).first.samples()));
}

std::uint64_t BlockMaker::piece_digest(const Window& window) const {
  return digest_of(digest_regions(country_, Bounds::of(surface_.land_under(window.grown(8), window.spacing))),
                   surface_.is_plain() ? 1 : 0);
}

void BlockMaker::finish(Terrain& terrain) {
  const NaturalLand& natural = *natural_;
  const Heightfield edited_guide =
      edited_ ? *natural.guide + edited_->change(Window::centred(natural.guide->size(), country_.extent))
              : Heightfield{};
  const Heightfield& guide = edited_ ? edited_guide : *natural.guide;
  terrain.water = natural.asked.water_levels();
  terrain.waters = *waters_;
  terrain.wanted = terrain.wanted.with(wanted_);
  if (keeps_survey(natural.recipe, *natural.base) && !natural.surface.is_plain() && country_.style.caprock == 0.0F)
    level_with(guide, terrain.heights, country_.extent);
  if (!terrain.flow.empty()) terrain.wear = wear_mask(guide, terrain, natural.recipe.bounds().span());
  const Window coarse = Window::centred(natural.recipe.size().with_longer(kCoarseSide), country_.extent);
  terrain.coarse = surface_.sample(ladder(), kGuideRung, coarse).heights;
  if (edited_ && (!natural.base->is_absolute || edited_->recipe()->finish.bounds == "stretch"))
    terrain.unedited = edited_->unedited_range(terrain.heights);
}

}  // namespace upland
