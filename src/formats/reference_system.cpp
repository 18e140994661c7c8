// The formulas are those of Snyder, "Map Projections: A Working Manual".
#include "formats/reference_system.hpp"

#include "core/maths.hpp"
#include "core/text.hpp"

namespace upland {
namespace {

constexpr double kNearlyPole = 89.9999 * kDegree;

struct Method {
  Projection projection;
  std::string_view word;  // That its names have, and those of no later row.
  std::string_view proj_name;
  bool is_spherical = false;  // It is defined on a sphere, or flattening changes its scale too little to count.
};

constexpr std::array<Method, 22> kMethods = {{
    {Projection::kOther, "orientated"},
    {Projection::kOther, "zoned"},
    {Projection::kTransverseMercator, "transverse mercator", "tmerc", true},
    {Projection::kTransverseMercator, "gauss kruger"},
    {Projection::kOther, "oblique mercator"},
    {Projection::kWebMercator, "pseudo mercator", "webmerc", true},
    {Projection::kWebMercator, "auxiliary sphere"},
    {Projection::kMercator, "mercator", "merc"},
    {Projection::kEquirectangular, "equirectangular", "eqc", true},
    {Projection::kEquirectangular, "equidistant cylindrical"},
    {Projection::kEquirectangular, "plate carr"},
    {Projection::kCylindricalEqualArea, "cylindrical equal", "cea"},
    {Projection::kCylindricalEqualArea, "behrmann"},
    {Projection::kSinusoidal, "sinusoidal", "sinu", true},
    {Projection::kMollweide, "mollweide", "moll", true},
    {Projection::kAzimuthalEqualArea, "azimuthal equal", "laea", true},
    {Projection::kAzimuthalEquidistant, "azimuthal equidistant", "aeqd", true},
    {Projection::kConformalCone, "lambert con", "lcc"},
    {Projection::kEqualAreaCone, "albers", "aea"},
    {Projection::kPolarStereographic, "polar stereographic", "stere"},
    {Projection::kPolarStereographic, "th pole"},
    {Projection::kStereographic, "stereographic", "sterea", true},
}};

std::string plain_words(std::string_view name) {
  std::string words = lower_case(name);
  std::replace(words.begin(), words.end(), '_', ' ');
  return words;
}

/// Null for one that has no formulas here.
const Method* method_of(const ReferenceSystem& system) {
  return find_where(kMethods,
                    [&](const Method& own) { return own.projection == system.projection && !own.proj_name.empty(); });
}

/// Functions of latitude on an ellipsoid whose equator has a radius of 1.
class Ellipsoid {
 public:
  explicit Ellipsoid(const ReferenceSystem& system) {
    const Method* method = method_of(system);
    if (method == nullptr || !method->is_spherical)
      eccentricity_ = std::sqrt(system.flattening * (2.0 - system.flattening));
  }

  [[nodiscard]] double parallel_radius(double latitude) const {
    return std::cos(latitude) / std::sqrt(1.0 - square(eccentricity_ * std::sin(latitude)));
  }
  /// How far north Mercator's projection puts it.
  [[nodiscard]] double isometric(double latitude) const {
    return std::atanh(std::sin(latitude)) - eccentricity_ * std::atanh(eccentricity_ * std::sin(latitude));
  }
  /// The area between it and the equator, over pi.
  [[nodiscard]] double zone_area(double latitude) const {
    const double sine = std::sin(latitude);
    const double e = std::max(eccentricity_, 1e-9);
    return (1.0 - e * e) * (sine / (1.0 - square(e * sine)) + std::atanh(e * sine) / e);
  }
  /// The latitude at which one of those two has this value.
  [[nodiscard]] double latitude_where(double (Ellipsoid::*rising)(double) const, double value) const {
    double latitude = 0.0;
    for (int halvings = 2; halvings < 56; ++halvings)
      latitude += std::ldexp((this->*rising)(latitude) < value ? std::numbers::pi : -std::numbers::pi, -halvings);
    return std::isnan(value) ? value : latitude;
  }
  [[nodiscard]] glm::dvec3 point(glm::dvec2 angles) const {
    const double across = parallel_radius(angles.y);
    return {across * std::cos(angles.x), across * std::sin(angles.x),
            across * std::tan(angles.y) * (1.0 - square(eccentricity_))};
  }

 private:
  double eccentricity_ = 0.0;
};

/// Where the scale is true. Some programs give it as the origin.
double true_latitude(const ReferenceSystem& system) {
  const bool is_given_apart =
      system.projection == Projection::kEquirectangular || system.projection == Projection::kCylindricalEqualArea;
  const double unsaid = is_given_apart ? 0.0 : system.origin_latitude;
  return std::clamp(std::isnan(system.first_parallel) ? unsaid : system.first_parallel, -kNearlyPole, kNearlyPole);
}

double other_true_latitude(const ReferenceSystem& system) {
  return std::isnan(system.second_parallel) ? true_latitude(system) : system.second_parallel;
}

/// The longitude, and the distance from the cone's tip. `opening` is the share of a full turn that the cone unrolls to.
glm::dvec2 on_cone(glm::dvec2 at, double opening, double origin_distance) {
  const double sign = std::copysign(1.0, opening);
  return {std::atan2(sign * at.x, sign * (origin_distance - at.y)) / opening,
          sign * std::hypot(at.x, origin_distance - at.y)};
}

glm::dvec2 from_conformal_cone(const ReferenceSystem& system, const Ellipsoid& planet, glm::dvec2 at) {
  const double first = true_latitude(system);
  const double second = other_true_latitude(system);
  const bool is_polar = system.projection == Projection::kPolarStereographic;
  const double opening = is_polar          ? std::copysign(1.0, first)
                         : first == second ? std::sin(first)
                                           : std::log(planet.parallel_radius(first) / planet.parallel_radius(second)) /
                                                 (planet.isometric(second) - planet.isometric(first));
  const double equator_distance = planet.parallel_radius(first) / opening * std::exp(opening * planet.isometric(first));
  const glm::dvec2 on = on_cone(
      at, opening, is_polar ? 0.0 : equator_distance * std::exp(-opening * planet.isometric(system.origin_latitude)));
  return {on.x, planet.latitude_where(&Ellipsoid::isometric, std::log(equator_distance / on.y) / opening)};
}

glm::dvec2 from_equal_area_cone(const ReferenceSystem& system, const Ellipsoid& planet, glm::dvec2 at) {
  const double first = true_latitude(system);
  const double second = other_true_latitude(system);
  const double opening = first == second
                             ? std::sin(first)
                             : (square(planet.parallel_radius(first)) - square(planet.parallel_radius(second))) /
                                   (planet.zone_area(second) - planet.zone_area(first));
  const double constant = square(planet.parallel_radius(first)) + opening * planet.zone_area(first);
  const glm::dvec2 on =
      on_cone(at, opening, std::sqrt(constant - opening * planet.zone_area(system.origin_latitude)) / opening);
  return {on.x, planet.latitude_where(&Ellipsoid::zone_area, (constant - square(on.y * opening)) / opening)};
}

/// The place that lies `arc` radians from the origin, in the direction of `at`.
glm::dvec2 from_azimuth(const ReferenceSystem& system, glm::dvec2 at, double arc) {
  const glm::dvec2 way = std::sin(arc) * at / std::max(glm::length(at), 1e-30);
  const double sine = std::sin(system.origin_latitude);
  const double cosine = std::cos(system.origin_latitude);
  const double forwards = cosine * std::cos(arc) - sine * way.y;
  return {std::atan2(way.x, forwards), std::atan2(sine * std::cos(arc) + cosine * way.y, std::hypot(way.x, forwards))};
}

glm::dvec2 from_mollweide(glm::dvec2 at) {
  const double angle = std::asin(at.y / std::numbers::sqrt2);
  return {std::numbers::pi * at.x / (2.0 * std::numbers::sqrt2 * std::cos(angle)),
          std::asin((2.0 * angle + std::sin(2.0 * angle)) / std::numbers::pi)};
}

}  // namespace

Projection projection_named(std::string_view method) {
  const std::string words = plain_words(method);
  const Method* found = find_where(kMethods, [&](const Method& own) { return words.find(own.word) != words.npos; });
  return found != nullptr ? found->projection : Projection::kOther;
}

void set_parameter(ReferenceSystem& system, std::string_view name, double value, double angle_unit,
                   double length_unit) {
  const std::string words = plain_words(name);
  const auto has = [&](const char* word) { return words.find(word) != std::string::npos; };
  if (has("easting"))
    system.false_easting = value * length_unit;
  else if (has("northing"))
    system.false_northing = value * length_unit;
  else if (has("scale"))
    system.scale = value;
  else if (has("parallel"))
    (has("2") ? system.second_parallel : system.first_parallel) = value * angle_unit;
  else if (words.starts_with("latitude"))
    system.origin_latitude = value * angle_unit;
  else if (has("longitude") || has("meridian"))
    system.origin_longitude = value * angle_unit;
}

glm::dvec2 unproject(const ReferenceSystem& system, glm::dvec2 position) {
  const Ellipsoid planet(system);
  const glm::dvec2 at = (position * system.unit - glm::dvec2(system.false_easting, system.false_northing)) /
                        (system.radius * system.scale);
  const double true_radius = planet.parallel_radius(true_latitude(system));
  switch (system.projection) {
    case Projection::kNone: return {NAN, NAN};
    case Projection::kAngles: return position * system.unit;
    case Projection::kMercator:
      return {at.x / true_radius, planet.latitude_where(&Ellipsoid::isometric, at.y / true_radius)};
    case Projection::kWebMercator: return {at.x, std::atan(std::sinh(at.y))};
    case Projection::kEquirectangular: return {at.x / std::cos(true_latitude(system)), system.origin_latitude + at.y};
    case Projection::kCylindricalEqualArea:
      return {at.x / true_radius, planet.latitude_where(&Ellipsoid::zone_area, 2.0 * at.y * true_radius)};
    case Projection::kSinusoidal: return {at.x / std::cos(at.y), at.y};
    case Projection::kMollweide: return from_mollweide(at);
    case Projection::kTransverseMercator:
      return {std::atan2(std::sinh(at.x), std::cos(system.origin_latitude + at.y)),
              std::asin(std::sin(system.origin_latitude + at.y) / std::cosh(at.x))};
    case Projection::kConformalCone:
    case Projection::kPolarStereographic: return from_conformal_cone(system, planet, at);
    case Projection::kEqualAreaCone: return from_equal_area_cone(system, planet, at);
    case Projection::kStereographic: return from_azimuth(system, at, 2.0 * std::atan(0.5 * glm::length(at)));
    case Projection::kAzimuthalEqualArea: return from_azimuth(system, at, 2.0 * std::asin(0.5 * glm::length(at)));
    case Projection::kAzimuthalEquidistant: return from_azimuth(system, at, glm::length(at));
    case Projection::kOther: break;
  }
  return {0.0, system.origin_latitude != 0.0 ? system.origin_latitude : NAN};
}

double ground_distance(const ReferenceSystem& system, glm::dvec2 from, glm::dvec2 to) {
  if (system.projection == Projection::kNone || system.projection == Projection::kOther)
    return system.unit * glm::distance(from, to);
  const Ellipsoid planet(system);
  return system.radius * glm::distance(planet.point(unproject(system, from)), planet.point(unproject(system, to)));
}

bool is_on_earth(const ReferenceSystem& system) {
  return std::abs(system.radius / ReferenceSystem().radius - 1.0) < 0.01;
}

std::string proj_definition(const ReferenceSystem& system) {
  const Method* method = method_of(system);
  if (method == nullptr && system.projection != Projection::kAngles) return "";
  std::string text = "+proj=" + std::string(method != nullptr ? method->proj_name : "longlat");
  const auto add = [&](const std::string& key, double value) { text += " +" + key + "=" + to_text(value); };
  add("a", system.radius);
  add("f", system.flattening);
  if (method == nullptr) return text;
  const bool is_polar = system.projection == Projection::kPolarStereographic;
  const bool is_cone =
      system.projection == Projection::kConformalCone || system.projection == Projection::kEqualAreaCone;
  const double parallel = std::abs(true_latitude(system)) == kNearlyPole ? NAN : true_latitude(system) / kDegree;
  add("lat_0", is_polar ? std::copysign(90.0, true_latitude(system)) : system.origin_latitude / kDegree);
  add("lon_0", system.origin_longitude / kDegree);
  if (std::abs(parallel) > 0.0) add(is_cone ? "lat_1" : "lat_ts", parallel);
  if (is_cone) add("lat_2", other_true_latitude(system) / kDegree);
  if (system.scale != 1.0) add("k_0", system.scale);
  add("x_0", system.false_easting);
  add("y_0", system.false_northing);
  add("to_meter", system.unit);
  return text;
}

}  // namespace upland
