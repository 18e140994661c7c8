#include "model/block_maker.hpp"

#include "land/region.hpp"
#include "land/river_valleys.hpp"
#include "layers/driver.hpp"
#include "model/finishing.hpp"

namespace upland {
namespace {

/// How far erosion has cut below the guide.
ByteGrid wear_mask(const Heightfield& guide, const Terrain& eroded, float span) {
  const Size size = eroded.flow.size().at_most(2049);
  const Heightfield shrunk =
      size == eroded.heights.size() ? Heightfield{} : resize(eroded.heights, size, Interpolation::kBilinear);
  Heightfield wear = resize(guide, size, Interpolation::kBilinear);
  update_lanes(
      wear, [span](F4 before, F4 after) { return wear_share(before - after, span); },
      shrunk.empty() ? eroded.heights : shrunk);
  return to_byte_grid(wear);
}

}  // namespace

BlockMaker::BlockMaker(std::shared_ptr<NaturalLand> natural, std::optional<ModelEdits> edits)
    : natural_(std::move(natural)),
      country_(edits ? with_regions(natural_->country, edits->input.recipe(), edits->input.edits) : natural_->country),
      surface_(country_),
      waters_(&natural_->waters) {
  if (edits) {
    edited_.emplace(*natural_, country_, surface_, std::move(*edits));
    waters_ = &edited_->find_waters(own_ladder_.emplace(country_, *edited_, edited_->plan()));
    wanted_ = edited_->take_wanted();
  }
  if (keeps_survey(natural_->recipe, *natural_->base)) return;
  // The rung that the rivers were found on obeys them too, so that a gorge has its sides at every size.
  const Window window = natural_->asked.outline().covering(ladder().spacing(kGuideRung), Quilt::kMargin);
  valleyed_ = ladder().land(kGuideRung, window);
  const RiverValleys valleys({{natural_, waters_}}, window, country_, surface_.tableland());
  valleys.trim(valleyed_);
}

Rung BlockMaker::coarse_land(const Window& window) {
  if (valleyed_.rock.empty()) return ladder().land(last_coarse_rung(), window);
  const auto part = [&](const Heightfield& field) { return crop(field, valleyed_.window, window); };
  return {window, part(valleyed_.rock), part(valleyed_.fill), part(valleyed_.area)};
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
  keep_shore(patch.heights, window, constraints().limits(window), country_);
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

std::uint64_t BlockMaker::piece_digest(const Window& window) {
  return digest_of(digest_regions(country_, Bounds::of(surface_.land_under(window.grown(8), window.spacing))),
                   surface_.is_plain() ? 1 : 0, edited_ ? edited_->digest(window) : 0);
}

void BlockMaker::finish(Terrain& terrain) {
  const NaturalLand& natural = *natural_;
  const Heightfield edited_guide =
      edited_ ? *natural.guide + edited_->change(Window::centred(natural.guide->size(), country_.extent))
              : Heightfield{};
  const Heightfield& guide = edited_ ? edited_guide : *natural.guide;

  terrain.waters = *waters_;
  terrain.wanted = terrain.wanted.with(wanted_);
  if (!natural.frozen && keeps_survey(natural.recipe, *natural.base)) {
    const Heightfield eroded = edited_ ? terrain.heights : Heightfield{};
    hold_samples(terrain.heights, guide);
    if (edited_)
      blend_in(terrain.heights, eroded, edited_->eroded_anew(Window::centred(eroded.size(), country_.extent)));
  }
  if (!terrain.flow.empty()) terrain.wear = wear_mask(guide, terrain, natural.recipe.bounds().span());
  const Window coarse = Window::centred(natural.recipe.size().with_longer(kCoarseSide), country_.extent);
  terrain.coarse = ladder().sample(kGuideRung, coarse).heights;
}

}  // namespace upland
