#pragma once

#include "cover/survey.hpp"

namespace upland {

/// Divides the ground into farmers' fields: sets `parcel` and `hedge`.
void lay_out_parcels(Survey& ground, std::uint32_t seed);

}  // namespace upland
