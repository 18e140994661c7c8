#pragma once

#include "core/bytes.hpp"
#include "core/grid.hpp"

/// Meshes in metres, centred on the origin. No sample is more than `max_error` above or below them.
namespace upland {

/// Y is up and north is −Z, as glTF has it. `bordered` has one more sample on every side, for the normals.
Bytes write_glb(const Heightfield& heights, const Heightfield& bordered, double cell_size, float max_error,
                ByteView texture_png);

/// A closed solid with a flat bottom, a little below `lowest`. Z is up and north is +Y.
Bytes write_stl(const Heightfield& heights, double cell_size, float max_error, float lowest);

}  // namespace upland
