#pragma once

#include "import/zip_folder.hpp"
#include "project/project.hpp"

namespace upland {

/// Reads a ZIP of the 2016 thesis tool, which holds a data.json. Its result is frozen, as the tool kept no seed.
Project read_thesis_project(const ZipFolder& folder);

}  // namespace upland
