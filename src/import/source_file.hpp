#pragma once

#include "project/project.hpp"

namespace upland {

/// Reads an image or an elevation file, or a ZIP of tiles and their companions, going by its content. Any Error starts
/// with `name`.
SharedSource read_source(const std::string& name, Bytes file, ReadOptions options = {});

/// Refuses a file that is empty or past the limit.
void check_file_size(double bytes);
/// Refuses files among which there is no grid, or more than a mosaic may have.
void check_grid_count(std::size_t count);

}  // namespace upland
