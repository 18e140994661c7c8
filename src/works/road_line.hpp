#pragma once

#include "works/surroundings.hpp"

namespace upland {

struct Road {
  Path points;
  double width, max_grade;
};

/// The middle of a road's bed. It is level on the sites that it crosses, and meets earlier roads at their own height
/// where it can. One that cannot keep to its grade is an Error.
std::vector<WorkPoint> lay_out_road(const Road& road, const Surroundings& around, const Works& works);

}  // namespace upland
