#include "project/preset_tables.hpp"

namespace upland {

const std::vector<Preset>& generator_2_presets() { return generator_1_presets(); }
}  // namespace upland
