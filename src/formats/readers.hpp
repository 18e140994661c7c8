#pragma once

#include <functional>
#include <string>

#include "core/bytes.hpp"
#include "core/dataset.hpp"
#include "core/error.hpp"

/// The formats that can be opened, each in a file of its own. readers.cpp has their table.
namespace upland {

/// Whether the file is in one that says what it is, as RAW does not.
bool is_readable(ByteView file);

/// Decodes one file by its content, as it is stored: with its voids, in its own unit and whichever way up.
void decode_file(ByteView file, Dataset& dataset);

/// Any valid PNG, at its full depth. Gamma and colour profiles are ignored: they would bend heights.
bool is_png(ByteView file);
void read_png(ByteView file, Dataset& dataset);

/// TIFF and GeoTIFF.
bool is_tiff(ByteView file);
void read_tiff(ByteView file, Dataset& dataset);

bool is_exr(ByteView file);
void read_exr(ByteView file, Dataset& dataset);

/// ESRI's ASCII grid, .asc.
bool is_ascii_grid(ByteView file);
void read_ascii_grid(ByteView file, Dataset& dataset);

/// ESRI's .bil, .bip, .bsq and .flt, with the .hdr file that describes them.
void read_band_grid(ByteView file, ByteView header_file, Dataset& dataset);

/// Text with one sample of a regular grid on each line: east, north and height, in any order of lines.
bool is_xyz(ByteView file);
void read_xyz(ByteView file, Dataset& dataset);

/// PGM and PPM, as text or as bytes.
bool is_netpbm(ByteView file);
void read_netpbm(ByteView file, Dataset& dataset);

/// The Virtual Terrain Project's .bt.
bool is_binary_terrain(ByteView file);
void read_binary_terrain(ByteView file, Dataset& dataset);

/// Terragen's .ter.
bool is_terragen(ByteView file);
void read_terragen(ByteView file, Dataset& dataset);

/// JPEG, BMP and TGA. The first gives the format's name, or nothing.
std::string_view photo_format(ByteView file);
void read_photo(ByteView file, Dataset& dataset);

/// WebP, lossy or not.
bool is_webp(ByteView file);
void read_webp(ByteView file, Dataset& dataset);

/// Files that are nothing but samples: RAW, and SRTM's .hgt. Works out whatever `dataset.options` leaves open, by
/// finding the reading that looks most like land.
void read_raw(ByteView file, Dataset& dataset);

/// If a colour image holds heights that are packed into its channels, or is said to, unpacks them.
void unpack_colour_coding(Dataset& dataset);

/// If the file is in a common format that Upland does not read, an Error that names it and the way out.
void refuse_foreign_format(ByteView file, const std::string& name);

/// Calls to_plain_tiff() of codecs/, which is a module of its own. The program that reads files sets it.
inline std::function<Bytes(ByteView)>& transcoder() {
  static std::function<Bytes(ByteView)> own = [](ByteView) -> Bytes {
    throw Error("this build has no reader for its compression.");
  };
  return own;
}

// The files that may lie beside a grid.

/// GDAL's .aux.xml: a place, a scale, a unit and the mark of voids.
void apply_auxiliary_file(ByteView file, Dataset& dataset);
/// GDAL's .msk: a TIFF that is 0 at the voids.
void apply_mask_file(ByteView file, Dataset& dataset);
/// `options` with what a JSON file beside a RAW one says about it. It is an Error for the two to disagree. `notes`
/// gains one for each key that is not used.
ReadOptions read_sidecar(ByteView sidecar, const std::string& sidecar_name, std::size_t raw_bytes, ReadOptions options,
                         std::vector<std::string>& notes);
bool is_sidecar(ByteView file);

}  // namespace upland
