#pragma once

#include <string>

#include "core/bytes.hpp"

namespace upland {

/// If the file is in a common format that Upland does not read, an Error that names it and the way out.
void refuse_foreign_format(ByteView file, const std::string& name);

}  // namespace upland
