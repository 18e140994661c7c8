#pragma once

#include "gpu/gpu_backend.hpp"

namespace upland {

/// A worker's GPU back end, on a new context if the last was lost. Throws GpuUnavailable with the reason, if there is
/// none or if `hardware_only` is set and it would run in software.
GpuBackend& worker_gpu(bool hardware_only);

/// Forgets the back end, after it has failed.
void drop_worker_gpu();

}  // namespace upland
