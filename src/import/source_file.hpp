#pragma once

#include "core/dataset.hpp"
#include "project/project.hpp"

/// Makes a Source of a file.
namespace upland {

/// Reads an image or an elevation file, or a ZIP of tiles and their companions, going by its content. Any Error starts
/// with `name`.
SharedSource read_source(const std::string& name, Bytes file, ReadOptions options = {});

/// Refuses a file that is empty or past the limit.
void check_file_size(double bytes);
/// Refuses files among which there is no grid, or more than a mosaic may have.
void check_grid_count(std::size_t count);

// What a file's numbers stand for.

/// Applies the unit that the user gave, or else the one that the file states.
void apply_known_unit(Dataset& dataset);

/// Where neither did, decides between metres and shares of the height range, and notes any doubt.
void guess_unit(Dataset& dataset);

/// Joins neighbouring tiles, each north up, by their places, or else by names like land_x0_y1. The result has the
/// finest of their cells, and voids where there is no tile. Tiles that do not belong together are an Error.
Dataset join_tiles(std::vector<Dataset> tiles);

}  // namespace upland
