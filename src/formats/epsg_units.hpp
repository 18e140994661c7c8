#pragma once

/// The units of reference systems, from the EPSG Geodetic Parameter Dataset, which IOGP owns. Unknown codes are metres.
namespace upland {

double epsg_unit_metres(int unit);
/// The length of the unit of a projected or vertical system.
double epsg_system_metres(int system);

}  // namespace upland
