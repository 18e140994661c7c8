#pragma once

#include "io/export.hpp"

namespace upland {

constexpr Size kDefaultTileSize = {513, 513};

/// A rectangle of tiles, corners included, to be written one file each.
struct TileBlock {
  bool of_model = false;  // The model cut into tiles, counted from its north-west corner, rather than the world.
  std::int64_t left = 0, top = 0, right = 0, bottom = 0;
  ExportRequest request;

  [[nodiscard]] std::int64_t count() const { return (right - left + 1) * (bottom - top + 1); }
  /// The x and y of a tile. They are counted down narrow strips, so that the land that each shares with the row above
  /// is still in the cache.
  [[nodiscard]] std::array<std::int64_t, 2> place(std::int64_t index) const;
  /// Like tile_x0_y0.png, which is what Unreal looks for.
  [[nodiscard]] std::string file_name(std::int64_t index) const;

  void fields(auto& archive) { archive(of_model, left, top, right, bottom, request); }
};

/// Gives `result` if it is not null, or else computes the model when it is first needed.
ModelProvider model_provider(const Project& project, const std::shared_ptr<const Terrain>& result);

/// Makes a block's tiles in any order, holding one at a time.
class TileExporter {
 public:
  TileExporter(TileBlock block, Project project, const std::shared_ptr<const Terrain>& result);

  Bytes tile(std::int64_t index);
  /// JSON that says how to read the tiles. It is the same for every block that they fit beside.
  [[nodiscard]] Bytes manifest() const;
  [[nodiscard]] std::string instructions() const;

 private:
  [[nodiscard]] Window window(std::int64_t index) const;

  TileBlock block_;
  Project project_;
  Size size_;
  Range range_;
  ModelProvider model_;  // For a block of the model.
  std::unique_ptr<Landscape> landscape_;
};

}  // namespace upland
