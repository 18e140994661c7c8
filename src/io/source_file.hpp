#pragma once

#include "project/project.hpp"

namespace upland {

/// Reads an image or an elevation file, going by its content. Any Error starts with `name`.
std::shared_ptr<const Source> read_source(const std::string& name, Bytes file, const ReadOptions& options = {});

/// Refuses a file that is empty or past the limit.
void check_file_size(double bytes);

}  // namespace upland
