#pragma once

#include "export/export.hpp"

namespace upland {

/// The files that the engine's row lists, with a README.txt. The remark says what the engine's heights cut off.
Exported write_engine_zip(const Scene& scene, const Format& format, const SceneOptions& options,
                          const Progress& progress);

/// What Exported::loose holds, in its order, for an engine that takes loose tiles.
std::vector<std::string> loose_layers();

}  // namespace upland
