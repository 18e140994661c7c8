#pragma once

#include "project/recipe.hpp"
#include "water/network.hpp"

/// Makes the recipe's river lines part of the model's graph.
namespace upland {

/// The samples along one line, from its higher end.
using DrawnCourse = std::vector<int>;

/// Sinks each line into the ground, and gives it the water of a stream.
std::vector<DrawnCourse> sink_drawn_rivers(Catchment& catchment, const Recipe& recipe, float wet_area);

/// Makes water keep to the course, even past a lower way out, and finds its way on from the end. If that leads back
/// along the course, the last part runs backwards. `width` is the grid's.
void follow_course(Watershed& watershed, const DrawnCourse& course, int width);

}  // namespace upland
