#include "render/forest.hpp"

#include "core/hash.hpp"
#include "world/trees.hpp"

namespace upland {
namespace {

/// A block's box is larger than its ground by this much.
constexpr double kTallest = 30.0;
/// An instance is a row of this many trees, as every GPU is slow with instances of only two triangles.
constexpr int kTreesInRow = 256;

}  // namespace

float Forest::reach(const Frame& frame) {
  const std::string& palette = frame.recipe.text("view.palette");
  if (!frame.recipe.is_on("view.trees") || palette == "clay" || palette == "classic") return 0.0F;
  return frame.quality == Quality::kLow ? 500.0F : frame.quality == Quality::kMedium ? 1000.0F : 1400.0F;
}

void Forest::plant(Block& block, const Tile& tile, const Window& part, const Frame& frame, const Tiling& tiling) {
  const glm::vec2 offset(part.left - tile.key.x * kTileCells, part.top - tile.key.y * kTileCells);
  std::vector<glm::vec4> instances;
  for (const Tree& tree : plant_trees(
           part, [&](float x, float y) { return tile.spot(x + offset.x, y + offset.y); }, CoverRules(frame.recipe),
           frame.recipe.seed())) {
    if (tiling.block && (std::abs(tree.x) > -tiling.block->origin_x || std::abs(tree.y) > -tiling.block->origin_y))
      continue;
    const float kind = (std::round(8.0F * tree.height) + 0.99F * tree.variety) * (tree.conifer > 0.5F ? -1.0F : 1.0F);
    instances.emplace_back(tree.x - part.x(0), tree.ground, tree.y - part.y(0), kind);
  }
  block.trees = static_cast<int>(instances.size());
  if (block.trees == 0) return;
  const Size size = {kTreesInRow, (block.trees + kTreesInRow - 1) / kTreesInRow};
  instances.resize(size.count(), glm::vec4(0.0F));
  block.rows.emplace(size, gl::TextureOptions{GL_RGBA32F}, instances.data());
}

bool Forest::update(const Frame& frame, const Tiling& tiling, const TileCache& cache, const Selection& selection,
                    bool all) {
  constexpr double kBlockMetres = 560.0;
  // Trees always come from tiles of one level, so they are the same from wherever they are seen.
  const int block_level =
      std::min(round_to_int(std::log2(kBlockMetres * 1024.0 / kTileCells / tiling.extent)), tiling.root_level);
  const int tile_level = std::max(block_level, tiling.finest_level);
  const int across = 1 << std::min(tile_level - block_level, 7);
  const std::uint64_t rules = frame.recipe.digest(Section::kGround);
  int allowance = all ? 1000 : 1;
  for (auto& [key, block] : blocks_) block.is_wanted = false;
  for (const int slot : selection.slots) {
    const Tile& tile = cache[slot].tile;
    if (tile.key.level != tile_level || reach(frame) == 0.0F || across > 16) continue;
    for (int i = 0; i < across * across; ++i) {
      const int cells = kTileCells / across;
      const Window part =
          tile.key.window(tiling.extent).part(i % across * cells, i / across * cells, {cells + 1, cells + 1});
      const Range heights = tile.patches[0].heights;
      const Box box{{part.x(0) - kTallest, heights.low, part.y(0) - kTallest},
                    {part.x(cells) + kTallest, heights.high + kTallest, part.y(cells) + kTallest}};
      if (box.distance_to(frame.camera.eye) > reach(frame)) continue;
      Block& block = blocks_[{block_level, tile.key.x * across + i % across, tile.key.y * across + i / across}];
      block.is_wanted = true;
      const std::uint64_t made_from = Digest().add(rules).add(cache[slot].revision).value();
      if (block.made_from == made_from || --allowance < 0) continue;
      block.made_from = made_from;
      block.box = box;
      plant(block, tile, part, frame, tiling);
    }
  }
  std::erase_if(blocks_, [](const auto& entry) { return !entry.second.is_wanted; });
  return allowance < 0;
}

Forest::Blocks Forest::nearest_first(glm::dvec3 eye, const std::function<bool(const Box&)>& is_needed) const {
  Blocks needed;
  for (const auto& [key, block] : blocks_) {
    if (block.trees > 0 && is_needed(block.box)) needed.push_back(&block);
  }
  std::sort(needed.begin(), needed.end(),
            [&](const Block* a, const Block* b) { return a->box.distance_to(eye) < b->box.distance_to(eye); });
  return needed;
}

void Forest::draw(const Blocks& blocks, gl::Program& program, glm::dvec2 origin, DrawCounts& counts) {
  glBindVertexArray(0);
  for (const Block* block : blocks) {
    program.set("u_corner", glm::vec2(glm::dvec2(block->box.low.x, block->box.low.z) + kTallest - origin));
    program.set("u_trees", *block->rows);
    glDrawArraysInstanced(GL_TRIANGLES, 0, 6 * kTreesInRow, block->rows->size().height);
    counts.triangles += 2 * block->trees;
    ++counts.draw_calls;
  }
}

}  // namespace upland
