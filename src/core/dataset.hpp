#pragma once

#include <array>
#include <cmath>
#include <string>

#include "core/colour.hpp"
#include "core/grid.hpp"

/// What the readers of files fill in, and what they can be told.
namespace upland {

/// A part of a file, in its samples from the north-west corner. An empty one stands for the whole.
struct Crop {
  int left = 0;
  int top = 0;
  Size size;

  bool operator==(const Crop&) const = default;
};

/// The user's corrections for a file that does not say how to read it. Zero or empty means "work it out".
struct ReadOptions {
  std::string format;  // One of kSampleFormats for a RAW file, or of kColourCodings for an RGB image.
  int width = 0;       // This and the next five are for RAW files.
  bool south_first = false;
  Range metres;  // What the lowest and highest integer stand for.
  double extent = 0.0;
  int height = 0;  // Only of one that is cut off or padded.
  int channels = 1;
  std::string heights_in;  // One of kHeightUnits.
  Crop crop;
  /// Every comma within a grid's number is a decimal point, and a companion that cannot be read is passed over.
  bool is_lenient = false;

  bool operator==(const ReadOptions&) const = default;
};

constexpr std::array<std::string_view, 9> kSampleFormats = {"u16le", "u16be", "f32le", "f32be", "u8",
                                                            "s16le", "s16be", "u32le", "u32be"};
constexpr std::array<std::string_view, 5> kColourCodings = {"luminance", "terrain_rgb", "terrarium", "gsi", "rg16"};
constexpr std::array<std::string_view, 3> kHeightUnits = {"metres", "feet", "shares"};

/// As much of a coordinate reference system as it takes to measure the ground. Angles are radians, and lengths metres.
struct ReferenceSystem {
  enum class Projection {
    kNone,  // A local plane, or a system that is not known.
    kAngles,
    kMercator,
    kWebMercator,
    kEquirectangular,
    kCylindricalEqualArea,
    kSinusoidal,
    kMollweide,
    kTransverseMercator,
    kConformalCone,
    kEqualAreaCone,
    kPolarStereographic,
    kStereographic,
    kAzimuthalEqualArea,
    kAzimuthalEquidistant,
    kOther  // Taken to be true to scale, as a national grid is.
  };

  Projection projection = Projection::kNone;
  double unit = 1.0;         // Of positions.
  double height_unit = 0.0;  // Below zero for depths, and zero if it names none.
  double radius = 6378137.0;
  double flattening = 1.0 / 298.257223563;
  double origin_latitude = 0.0, origin_longitude = 0.0;
  double first_parallel = NAN, second_parallel = NAN;
  double scale = 1.0;
  double false_easting = 0.0, false_northing = 0.0;
};

/// Where a grid lies on a planet, or on a local plane.
struct Georeference {
  /// In GDAL's order: x = [0] + [1] · column + [2] · row, and y likewise from [3]. Pixels' corners are whole numbers.
  std::array<double, 6> transform{};
  ReferenceSystem system;
  /// That system, as GeoTIFF holds it: four numbers to a key, and the numbers and text that keys point into.
  std::vector<std::array<std::uint16_t, 4>> keys;
  std::vector<double> numbers;
  std::string text;

  [[nodiscard]] bool is_known() const { return transform[1] != 0.0 || transform[2] != 0.0; }
};

/// What a reader knows of the numbers that it found.
enum class Samples {
  kShares,  // From 0 to 1 of the largest integer.
  kUnsigned,
  kSigned,
  kFloats,
  kStated,  // The file gives their unit.
};

/// A decoded image or elevation file, with all that it says of itself.
struct Dataset {
  std::string name;
  ReadOptions options;  // With what was worked out filled in.
  std::string format;
  Heightfield values;  // Metres if `in_metres`, or else from about 0 to about 1. Readers leave voids as NaN.
  bool in_metres = false;
  Range stated_range;  // The heights that the file says it spans, if it does.
  int bits = 8;
  Picture colours;          // Empty for a grey image.
  double width_metres = 0;  // From the first sample to the last; 0 if the file does not say.
  double height_metres = 0;
  std::vector<std::string> notes;  // What was assumed or mended in reading it.
  Samples samples = Samples::kShares;
  double metres_per_value = 1.0;  // As the file states it. It has been applied once reading is done.
  ByteGrid opacity;               // Empty if it is all opaque.
  Georeference place;
  double latitude = NAN;  // Of its middle, in degrees, if it lies on the Earth.
};

}  // namespace upland
