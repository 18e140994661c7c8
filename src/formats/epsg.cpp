#include <cstdint>

#include "core/ranges.hpp"
#include "formats/reference_system.hpp"

namespace upland {
namespace {

using Code = std::uint16_t;

struct EpsgUnit {
  Code code;
  double size;
};
struct EpsgEllipsoid {
  Code code;
  double radius, flattening;
};
struct EpsgDatum {
  Code code, ellipsoid;
};
struct EpsgGeographic {
  Code code, datum, unit;
};
struct EpsgConversion {
  static constexpr int kMostParameters = 7;
  Code code;
  std::uint8_t method;  // This and the parameters are places in kEpsgNames.
  std::array<std::uint8_t, kMostParameters> parameters;
  std::array<double, kMostParameters> values;
};
struct EpsgProjected {
  Code code, geographic, conversion, unit;
};
struct EpsgVertical {
  Code code, unit, is_depth;
};

#include "epsg_tables.inc"

/// Null if there is none.
template <class Row, std::size_t Count>
const Row* epsg_row(const std::array<Row, Count>& table, int code) {
  return find_where(table, [code](const Row& row) { return row.code == code; });
}

}  // namespace

double epsg_unit(int code) {
  const auto* row = epsg_row(kEpsgUnitTable, code);
  return row != nullptr ? row->size : 1.0;
}

void apply_epsg_ellipsoid(ReferenceSystem& system, int code) {
  if (const auto* row = epsg_row(kEpsgEllipsoidTable, code)) {
    system.radius = row->radius;
    system.flattening = row->flattening;
  }
}

void apply_epsg_datum(ReferenceSystem& system, int code) {
  if (const auto* row = epsg_row(kEpsgDatumTable, code)) apply_epsg_ellipsoid(system, row->ellipsoid);
}

void apply_epsg_geographic(ReferenceSystem& system, int code) {
  if (const auto* row = epsg_row(kEpsgGeographicTable, code)) {
    apply_epsg_datum(system, row->datum);
    system.unit = epsg_unit(row->unit) == 1.0 ? kDegree : epsg_unit(row->unit);  // Sexagesimal units have no size.
  }
}

void apply_epsg_conversion(ReferenceSystem& system, int code) {
  if (const auto* row = epsg_row(kEpsgConversionTable, code)) {
    system.projection = projection_named(kEpsgNames[row->method]);
    for (int i = 0; i < EpsgConversion::kMostParameters; ++i)
      set_parameter(system, kEpsgNames[row->parameters[i]], row->values[i]);
  }
}

void apply_epsg_projected(ReferenceSystem& system, int code) {
  if (const auto* row = epsg_row(kEpsgProjectedTable, code)) {
    apply_epsg_geographic(system, row->geographic);
    apply_epsg_conversion(system, row->conversion);
    system.unit = epsg_unit(row->unit);
  }
}

void apply_epsg_vertical(ReferenceSystem& system, int code) {
  if (const auto* row = epsg_row(kEpsgVerticalTable, code))
    system.height_unit = (row->is_depth != 0 ? -1.0 : 1.0) * epsg_unit(row->unit);
}

}  // namespace upland
