#pragma once

#include <glm/glm.hpp>
#include <numbers>
#include <string>

#include "core/dataset.hpp"

/// What reference systems mean. Nothing is ever reprojected: a system is only measured, compared and passed on.
namespace upland {

using Projection = ReferenceSystem::Projection;

constexpr double kDegree = std::numbers::pi / 180.0;
constexpr double kFoot = 0.3048;
constexpr double kSurveyFoot = 1200.0 / 3937.0;

// These take the names of EPSG, of GDAL and of Esri alike.

Projection projection_named(std::string_view method);
/// `value` counts `angle_unit` or `length_unit`, whichever the parameter is measured in.
void set_parameter(ReferenceSystem& system, std::string_view name, double value, double angle_unit = 1.0,
                   double length_unit = 1.0);

/// The longitude from the system's origin, and the latitude, of a position in its units. NaN off the planet.
glm::dvec2 unproject(const ReferenceSystem& system, glm::dvec2 position);
/// In metres, between two positions that are close together.
double ground_distance(const ReferenceSystem& system, glm::dvec2 from, glm::dvec2 to);
bool is_on_earth(const ReferenceSystem& system);
/// As PROJ writes it. Empty for Projection::kOther.
std::string proj_definition(const ReferenceSystem& system);

// The EPSG Geodetic Parameter Dataset, which IOGP owns. A code that it lacks leaves the system as it is.

/// In metres or radians; 1 if it is not known.
double epsg_unit(int code);
void apply_epsg_ellipsoid(ReferenceSystem& system, int code);
void apply_epsg_datum(ReferenceSystem& system, int code);
void apply_epsg_geographic(ReferenceSystem& system, int code);
void apply_epsg_conversion(ReferenceSystem& system, int code);
void apply_epsg_projected(ReferenceSystem& system, int code);
void apply_epsg_vertical(ReferenceSystem& system, int code);

}  // namespace upland
