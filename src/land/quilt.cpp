#include "land/quilt.hpp"

namespace upland {

std::int64_t Quilt::Cuts::block_at(std::int64_t index) const {
  return std::clamp(floor_divide(index - origin, cells), first, last);
}

std::vector<float> Quilt::Cuts::shares(std::int64_t block, std::int64_t from, int count) const {
  const auto past = [](std::int64_t offset) { return smoothstep(-kFade, kFade, static_cast<float>(offset)); };
  std::vector<float> found(count);
  for (int i = 0; i < count; ++i)
    found[i] =
        (block == first ? 1.0F : past(from + i - start(block))) - (block == last ? 0.0F : past(from + i - end(block)));
  return found;
}

Quilt::Quilt(int rung, double extent, int block_cells, const std::optional<Window>& outline)
    : rung_(rung), spacing_(std::ldexp(extent, -rung)) {
  // Without an outline, blocks are centred on the corners of the view's tiles, so that a tile needs four and not nine.
  across_ = down_ = {-block_cells / 2, block_cells};
  if (!outline) return;
  const auto cuts = [block_cells](std::int64_t origin, int cells) {
    return Cuts{origin, block_cells, 0, std::max((cells + block_cells / 2) / block_cells - 1, 0), origin + cells};
  };
  const Window all = outline->covering(spacing_, 0);
  across_ = cuts(all.left, all.size.width - 1);
  down_ = cuts(all.top, all.size.height - 1);
}

std::vector<BlockKey> Quilt::blocks_on(const Window& window) const {
  const auto [width, height] = window.size;
  std::vector<BlockKey> keys;
  for (auto y = down_.block_at(window.top - kFade + 1); y <= down_.block_at(window.top + height + kFade - 2); ++y) {
    for (auto x = across_.block_at(window.left - kFade + 1); x <= across_.block_at(window.left + width + kFade - 2);
         ++x)
      keys.push_back({rung_, x, y});
  }
  return keys;
}

Window Quilt::window_of(BlockKey key) const {
  const Size size = {static_cast<int>(across_.end(key.x) - across_.start(key.x)) + 1,
                     static_cast<int>(down_.end(key.y) - down_.start(key.y)) + 1};
  return Window{size, spacing_, across_.start(key.x), down_.start(key.y)}.grown(kMargin);
}

void Quilt::add(Rung& sum, BlockKey key, const Rung& block) const {
  const Window& window = sum.window;
  const Window& own = block.window;
  const std::int64_t left = std::max(window.left, own.left);
  const std::int64_t top = std::max(window.top, own.top);
  const auto columns = static_cast<int>(std::min(window.left + window.size.width, own.left + own.size.width) - left);
  const auto rows = static_cast<int>(std::min(window.top + window.size.height, own.top + own.size.height) - top);
  const std::vector<float> column_shares = across_.shares(key.x, left, columns);
  const std::vector<float> row_shares = down_.shares(key.y, top, rows);
  for (const auto field : {&Rung::rock, &Rung::fill, &Rung::area}) {
    for (int row = 0; row < rows && !(sum.*field).empty(); ++row) {
      if (row_shares[row] == 0.0F) continue;
      update_run(
          &(sum.*field)(static_cast<int>(left - window.left), static_cast<int>(top - window.top) + row), columns,
          [row_share = row_shares[row]](F4 total, F4 value, F4 share) { return total + value * (share * row_share); },
          &(block.*field)(static_cast<int>(left - own.left), static_cast<int>(top - own.top) + row),
          column_shares.data());
    }
  }
}

}  // namespace upland
