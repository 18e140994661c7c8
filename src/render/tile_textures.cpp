#include "render/tile_textures.hpp"

#include "core/order.hpp"

namespace upland {
namespace {

constexpr int kAcross = 4;  // WebGL2 promises only 256 layers.

gl::Texture array_of(const TileCache& cache, GLenum format = GL_RGBA8) {
  return {{kAcross * kTileSize.width, kTileSize.height},
          {format, format != GL_R32F, false, (cache.capacity() + kAcross - 1) / kAcross}};
}

void write_slot(const gl::Texture& texture, int slot, const void* texels) {
  texture.write(texels, kTileSize, slot % kAcross * kTileSize.width, slot / kAcross);
}

}  // namespace

TileTextures::TileTextures(const TileCache& cache)
    : heights(array_of(cache, GL_R32F)),
      shapes_(array_of(cache, GL_RGBA16F)),
      currents_(array_of(cache)),
      grounds_(array_of(cache)),
      stones_(array_of(cache)),
      canopies_(array_of(cache)),
      softs_(array_of(cache)),
      hards_(array_of(cache)),
      marks_(array_of(cache)),
      written_(cache.capacity()) {}

void TileTextures::write_cover(const CoverMaps& cover_maps, int slot) {
  write_slot(grounds_, slot, cover_maps.ground.data());
  write_slot(stones_, slot, cover_maps.stone.data());
  write_slot(canopies_, slot, cover_maps.canopy.data());
  write_slot(softs_, slot, cover_maps.soft.data());
  write_slot(hards_, slot, cover_maps.hard.data());
  write_slot(marks_, slot, cover_maps.marks.data());
  written_[slot] = {cover_maps.rules, turn_};
}

bool TileTextures::update(TileCache& cache, const Selection& selection, const Recipe& recipe, bool all) {
  constexpr std::size_t kMostInFrame = 16;
  std::vector<int> changed = cache.take_changed();
  if (turn_++ == 0) {
    changed.clear();
    for (const auto& [key, slot] : cache.held()) changed.push_back(slot);
    all = true;
  }
  for (const int slot : changed) {
    const Tile& tile = cache[slot].tile;
    write_slot(heights, slot, tile.heights.data());
    write_slot(shapes_, slot, tile.shapes.data());
    write_slot(currents_, slot, tile.currents.data());
    written_[slot] = {};
    if (const CoverMaps cover_maps = cache.take_cover_maps(slot); cover_maps.rules != 0) write_cover(cover_maps, slot);
  }
  const std::uint64_t rules = cover_digest(recipe);
  std::vector<int> stale;
  for (const int slot : selection.slots) {
    if (written_[slot].rules != rules) stale.push_back(slot);
  }
  // The longest unchanged first, so that none is left behind while a slider moves.
  put_in_order(stale, [&](int a, int b) { return written_[a].turn < written_[b].turn; });
  const std::size_t count = all ? stale.size() : std::min(stale.size(), kMostInFrame);
  for (std::size_t i = 0; i < count; ++i)
    write_cover(make_cover_maps(cache[stale[i]].tile.measure_ground(recipe.extent()), recipe), stale[i]);
  return count < stale.size();
}

gl::Program& TileTextures::bind(gl::Program& program) const {
  return program.set("u_heights", heights)
      .set("u_shapes", shapes_)
      .set("u_currents", currents_)
      .set("u_grounds", grounds_)
      .set("u_stones", stones_)
      .set("u_canopies", canopies_)
      .set("u_softs", softs_)
      .set("u_hards", hards_)
      .set("u_marks", marks_);
}

}  // namespace upland
