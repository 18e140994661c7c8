#pragma once

#include "project/presets.hpp"

namespace upland {

const std::vector<Preset>& generator_1_presets();
const std::vector<Preset>& generator_2_presets();
const std::vector<Preset>& places();

}  // namespace upland
