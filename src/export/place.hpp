#pragma once

#include "project/project.hpp"

namespace upland {

/// Where a window of the project's land lies: beside its base, if that has a place and has kept its scale, or else in
/// metres from the model's centre.
Georeference place_of(const Project& project, const Window& window);

}  // namespace upland
