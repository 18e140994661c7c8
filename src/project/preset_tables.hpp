#pragma once

#include "project/presets.hpp"

namespace upland {

const std::vector<Preset>& landform_presets();
const std::vector<Preset>& places();

}  // namespace upland
