#include "render/forest.hpp"

#include "core/order.hpp"
#include "project/palettes.hpp"

namespace upland {
namespace {

/// A block's box is larger than its ground by this much.
constexpr double kTallest = 36.0;
/// An instance is a row of this many props, as every GPU is slow with instances of only two triangles.
constexpr int kPropsInRow = 256;

}  // namespace

float Forest::reach(const Frame& frame) const {
  if (!frame.assets || !frame.recipe->view.trees || !has_materials(frame.recipe)) return 0.0F;
  const auto quality = static_cast<int>(frame.quality);
  return storey_ == Storey::kTrees ? std::array{500.0F, 1000.0F, 1400.0F}[quality]
                                   : std::array{0.0F, 220.0F, 420.0F}[quality];
}

float Forest::mesh_reach(const Frame& frame) const {
  const auto quality = static_cast<int>(frame.quality);
  return storey_ == Storey::kTrees ? std::array{0.0F, 60.0F, 150.0F}[quality] : std::array{0.0F, 35.0F, 75.0F}[quality];
}

void Forest::plant(Block& block, const GroundFields& ground, const Frame& frame, const Tiling& tiling) const {
  const std::vector<Stand> stands =
      storey_ == Storey::kTrees ? std::vector{Stand::kTrees} : std::vector{Stand::kBushes, Stand::kRocks};
  block.props.clear();
  for (const PlacedProp& prop : place_props(ground, frame.recipe, stands)) {
    if (tiling.block && !Bounds::of(*tiling.block).holds(prop.x, prop.y)) continue;
    block.props.push_back({{prop.x - ground.window.x(0), prop.ground, prop.y - ground.window.y(0)},
                           prop.height,
                           prop.colour,
                           static_cast<float>(prop.kind) + 0.99F * prop.variety});
  }
  if (block.props.empty()) return;
  const int rows = (static_cast<int>(block.props.size()) + kPropsInRow - 1) / kPropsInRow;
  std::vector<PackedProp> padded = block.props;
  padded.resize(static_cast<std::size_t>(rows) * kPropsInRow, {});
  block.rows.emplace(Size{2 * kPropsInRow, rows}, gl::TextureOptions{GL_RGBA32F}, padded.data());
}

bool Forest::update(const Frame& frame, const Tiling& tiling, const TileCache& cache, const Selection& selection,
                    bool all) {
  const double block_metres = storey_ == Storey::kTrees ? 280.0 : 140.0;
  // Props always come from tiles of one level, so they are the same from wherever they are seen.
  const int block_level =
      std::min(round_to_int(std::log2(block_metres * 1024.0 / kTileCells / tiling.extent)), tiling.root_level - 1);
  const int tile_level = std::max(block_level + 1, tiling.finest_level);
  const int across = 1 << std::min(tile_level - block_level, 7);
  const std::uint64_t rules = cover_digest(frame.recipe);
  const float own_reach = reach(frame);
  int allowance = all ? 1000 : 1;
  for (auto& [key, block] : blocks_) block.is_wanted = false;
  for (const int slot : selection.slots) {
    const Tile& tile = cache[slot].tile;
    if (tile.key.level != tile_level || own_reach == 0.0F || across > 64) continue;
    const auto box_of = [heights = tile.patches[0].heights](const Window& part) {
      const Bounds bounds = Bounds::of(part).grown(kTallest);
      return Box{{bounds.west, heights.low, bounds.north}, {bounds.east, heights.high + kTallest, bounds.south}};
    };
    const Window whole = tile.key.window(tiling.extent);
    if (box_of(whole).distance_to(frame.camera.eye) > own_reach) continue;
    for (int i = 0; i < across * across; ++i) {
      const int cells = kTileCells / across;
      const glm::ivec2 corner = cells * glm::ivec2(i % across, i / across);
      const Window part = whole.part(corner.x, corner.y, {cells + 1, cells + 1});
      const Box box = box_of(part);
      if (box.distance_to(frame.camera.eye) > own_reach) continue;
      Block& block = blocks_[{block_level, tile.key.x * across + i % across, tile.key.y * across + i / across}];
      block.is_wanted = true;
      const std::uint64_t made_from = digest_of(rules, cache[slot].revision);
      if (block.made_from == made_from || --allowance < 0) continue;
      block.made_from = made_from;
      block.box = box;
      plant(block, tile.measure_ground(tiling.extent, corner, part.size), frame, tiling);
    }
  }
  std::erase_if(blocks_, [](const auto& entry) { return !entry.second.is_wanted; });
  return allowance < 0;
}

Forest::Blocks Forest::nearest_first(glm::dvec3 eye, const std::function<bool(const Box&)>& is_needed) const {
  Blocks needed;
  for (const auto& [key, block] : blocks_) {
    if (!block.props.empty() && is_needed(block.box)) needed.push_back(&block);
  }
  put_in_order(needed,
               [&](const Block* a, const Block* b) { return a->box.distance_to(eye) < b->box.distance_to(eye); });
  return needed;
}

std::vector<PackedProp> Forest::props_near(const Blocks& blocks, glm::dvec3 place, double reach) {
  std::vector<PackedProp> near;
  for (const Block* block : blocks) {
    const glm::vec3 shift(block->box.low.x + kTallest - place.x, 0.0F, block->box.low.z + kTallest - place.z);
    for (PackedProp prop : block->props) {
      prop.foot += shift;
      if (glm::distance(prop.foot, {0.0F, place.y, 0.0F}) <= reach) near.push_back(prop);
    }
  }
  return near;
}

std::vector<PackedProp> Forest::nearest_props(const Frame& frame, const Tiling& tiling, const TileCache& cache) const {
  const glm::dvec3 eye = frame.camera.eye;
  const float reach = mesh_reach(frame);
  const Frustum frustum(frame.camera, frame.size);
  std::vector<PackedProp> nearest;
  for (PackedProp prop :
       props_near(nearest_first(eye, [&](const Box& box) { return box.distance_to(eye) < reach; }), eye, reach)) {
    const glm::dvec3 foot = glm::dvec3(eye.x, 0.0, eye.z) + glm::dvec3(prop.foot);
    const double out = prop.height * prop_outline(static_cast<Prop>(prop.kind)).x + 1.0;
    if (frustum.test({foot - out, foot + glm::dvec3(out, prop.height + 1.0, out)}) == Frustum::Overlap::kOutside)
      continue;
    if (const auto ground = cache.ground_at(tiling.extent, foot.x, foot.z, tiling.finest_level, tiling.root_level))
      prop.foot.y = ground->height;
    nearest.push_back(prop);
  }
  return nearest;
}

void Forest::draw(const Blocks& blocks, gl::Program& program, glm::dvec2 origin, DrawCounts& counts) {
  glBindVertexArray(0);
  for (const Block* block : blocks) {
    program.set("u_corner", glm::vec2(glm::dvec2(block->box.low.x, block->box.low.z) + kTallest - origin));
    program.set("u_props", *block->rows);
    glDrawArraysInstanced(GL_TRIANGLES, 0, 6 * kPropsInRow, block->rows->size().height);
    counts.triangles += 2 * static_cast<int>(block->props.size());
    ++counts.draw_calls;
  }
}

}  // namespace upland
