#pragma once

#include "export/export.hpp"
#include "world/lazy_model.hpp"

namespace upland {

constexpr Size kDefaultTileSize = {513, 513};

/// A rectangle of tiles, corners included, to be written one file each.
struct TileBlock {
  bool of_model = false;  // The model cut into tiles, counted from its north-west corner, rather than the world.
  std::int64_t left = 0, top = 0, right = 0, bottom = 0;
  ExportRequest request;
  /// The tile that loose files count from, if it is not the block's own first.
  std::optional<std::array<std::int64_t, 2>> first_loose;

  [[nodiscard]] std::int64_t count() const { return (right - left + 1) * (bottom - top + 1); }
  /// The x and y of a tile. They are counted down narrow strips, so that the land that each shares with the row above
  /// is still in the cache.
  [[nodiscard]] std::array<std::int64_t, 2> place(std::int64_t index) const;
  /// A tile's files: one like tile_x0_y0.png, and then any loose ones in loose_folder().
  [[nodiscard]] std::vector<std::string> file_names(std::int64_t index) const;
  /// For an engine that imports a block's tiles itself; empty for any other. Their numbers must start at 0, so the
  /// folder is named after the tile that they count from.
  [[nodiscard]] std::string loose_folder() const;
};

/// The samples of one tile of the world, in this format.
Window world_tile(const Recipe& recipe, const ExportRequest& request, std::int64_t x, std::int64_t y);

/// Gives `result` if it is not null, or else computes the model when it is first needed.
ModelProvider model_provider(const Project& project, const SharedTerrain& result);

/// A tile that is a piece of the model's own heights: all that another thread needs to write it.
struct CutTile {
  std::string format;
  Heightfield heights;
  Range range;
  double extent = 0.0;
  Georeference place;

  [[nodiscard]] Bytes file() const { return write_heights(format_named(format), heights, range, extent, place); }
};

/// Makes a block's tiles in any order, holding one at a time.
class TileExporter {
 public:
  TileExporter(TileBlock block, Project project, const SharedTerrain& result);

  [[nodiscard]] const TileBlock& block() const { return block_; }
  /// As it was given.
  [[nodiscard]] const Project& project() const { return given_; }
  [[nodiscard]] Size tile_size() const { return size_; }

  /// As Pipeline::pending(), for a model that these tiles are sure to need. Once that is null, the model is made.
  TaskSet* pending();
  LazyModel& model() { return *model_; }
  /// Whether the model lies under any of the tiles.
  [[nodiscard]] bool covers_model() const;

  /// The contents of TileBlock::file_names().
  std::vector<Bytes> tile(std::int64_t index);
  /// Whether each tile is one file, which cut() gives.
  [[nodiscard]] bool is_cut() const { return is_cut_; }
  CutTile cut(std::int64_t index);
  /// False for a file of this tile that has been cut short.
  [[nodiscard]] bool is_whole(std::int64_t index, const std::string& name, ByteView file) const;

  /// JSON that says how to read the tiles. It is the same for every block that they fit beside.
  [[nodiscard]] Bytes manifest() const;
  [[nodiscard]] std::string instructions() const;
  /// For a block that has a loose folder.
  [[nodiscard]] std::string loose_instructions() const;

 private:
  [[nodiscard]] Window window(std::int64_t index) const;
  [[nodiscard]] ExportScale scale() const;
  [[nodiscard]] Size joint_size() const;

  TileBlock block_;
  Project given_, project_;
  const Format& format_;
  Size size_;
  Range range_;
  bool is_cut_ = false;
  std::optional<LazyModel> model_;
  std::unique_ptr<Landscape> landscape_;
  std::shared_ptr<MaterialFiles> materials_;
};

}  // namespace upland
