#pragma once

#include "cover/ground_fields.hpp"

namespace upland {

/// Divides the ground into farmers' fields: sets `parcel` and `hedge`.
void lay_out_parcels(GroundFields& ground, std::uint32_t seed);

}  // namespace upland
