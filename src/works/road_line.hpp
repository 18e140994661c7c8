#pragma once

#include "works/setting.hpp"

namespace upland {

/// The middle of a road's bed. It is level on the sites that it crosses, and meets earlier roads at their own height
/// where it can. One that cannot keep to its grade is an Error.
std::vector<WorkPoint> lay_out_road(const Layer& layer, const Setting& setting, const Works& works);

}  // namespace upland
