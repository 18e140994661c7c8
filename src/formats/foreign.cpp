#include "formats/readers.hpp"

#include "core/text.hpp"

namespace upland {
namespace {

using std::string_view_literals::operator""sv;

constexpr std::string_view kSaveAsPng =
    "Open it in the program that made it, or any image editor, and save it as a PNG.";
constexpr std::string_view kSaveAsJpeg = "Share or export it as a JPEG.";
constexpr std::string_view kSaveAsExr = "Save it as an EXR or a float TIFF.";
constexpr std::string_view kTranslate = "Convert it to GeoTIFF, with QGIS or gdal_translate.";
constexpr std::string_view kUnpack = "Unpack it, and open the files inside, or a ZIP of them.";

struct ForeignFormat {
  std::string_view title;
  std::string_view way_out;
  std::string_view signature;
  std::size_t at = 0;
  std::string_view extensions = "";  // For those that have no signature.
};

constexpr std::array<ForeignFormat, 44> kForeignFormats = {{
    {"a GIF", kSaveAsPng, "GIF87a"},
    {"a GIF", kSaveAsPng, "GIF89a"},
    {"a Photoshop file (PSD)", kSaveAsPng, "8BPS\0"sv},
    {"a GIMP file (XCF)", kSaveAsPng, "gimp xcf"},
    {"a Krita or OpenRaster file", kSaveAsPng, "mimetype", 30},
    {"a Paint.NET file", kSaveAsPng, "PDN3"},
    {"a Clip Studio file", kSaveAsPng, "CSFCHUNK"},
    {"a Procreate, Affinity or Aseprite file", kSaveAsPng, "", 0, " procreate afphoto afdesign ase aseprite "},
    {"an AVIF", kSaveAsPng, "ftypavi", 4},
    {"a HEIC photograph", kSaveAsJpeg, "ftyphe", 4},
    {"a HEIC photograph", kSaveAsJpeg, "ftypmif1", 4},
    {"a camera's raw photograph", kSaveAsJpeg, "ftypcrx", 4, " raf rw2 orf "},
    {"a video", "Save one frame of it as a PNG.", "ftyp", 4},
    {"a JPEG XL", kSaveAsPng, "\0\0\0\x0CJXL "sv, 0, " jxl "},
    {"a JPEG 2000", kTranslate, "\0\0\0\x0CjP  "sv},
    {"a JPEG 2000", kTranslate, "\xFF\x4F\xFF\x51"},
    {"an SVG", kSaveAsPng, "<svg", 0, " svg svgz "},
    {"a PDF", "Export its page as a PNG.", "%PDF-"},
    {"a PostScript file (EPS)", kSaveAsPng, "%!PS"},
    {"a DDS texture", kSaveAsPng, "DDS |"},
    {"a KTX texture", kSaveAsPng, "\xABKTX "},
    {"a QOI image", kSaveAsPng, "qoif"},
    {"an icon (ICO)", kSaveAsPng, "", 0, " ico cur icns "},
    {"a PCX image", kSaveAsPng, "", 0, " pcx "},
    {"a PBM or PAM image", kSaveAsPng, "P7\nWIDTH", 0, " pbm pam "},
    {"a PFM image", kSaveAsExr, "", 0, " pfm "},
    {"a Radiance HDR image", kSaveAsExr, "#?RADIANCE"},
    {"a Radiance HDR image", kSaveAsExr, "#?RGBE"},
    {"an ERDAS Imagine grid", kTranslate, "EHFA_HEADER"},
    {"an HDF5 or NetCDF file", kTranslate, "\x89HDF\r\n"},
    {"a NetCDF file", kTranslate, "", 0, " nc "},
    {"a GeoPackage or MBTiles file", kTranslate, "SQLite format 3"},
    {"a DTED grid", kTranslate, "UHL1"},
    {"an ESRI grid without its header", "Open it together with its .hdr file.", "", 0, " bil bip bsq flt "},
    {"a Surfer grid", kTranslate, "DSAA"},
    {"an ArcInfo grid", kTranslate, "", 0, " adf "},
    {"a point cloud (LAS or LAZ)", "Make a grid of it, with QGIS or PDAL, and save that as a GeoTIFF.", "LASF"},
    {"a shapefile", "Make a grid of it, with QGIS or gdal_grid, and save that as a GeoTIFF.", "", 0, " shp "},
    {"a 7z archive", kUnpack, "7z\xBC\xAF\x27\x1C"},
    {"a RAR archive", kUnpack, "Rar!\x1A\x07"},
    {"a TAR archive", kUnpack, "ustar", 257},
    {"an xz archive", kUnpack, "\xFD\x37zXZ"},
    {"a bzip2 archive", kUnpack, "1AY&SY", 4},
    {"a web page, as a failed download often is", "Download the file again.", "<!DOCTYPE html"},
}};

}  // namespace

void refuse_foreign_format(ByteView file, const std::string& name) {
  const std::string type = " " + extension(name) + " ";
  for (const ForeignFormat& format : kForeignFormats) {
    if ((!format.signature.empty() && format.at < file.size() &&
         starts_with(file.subspan(format.at), format.signature)) ||
        format.extensions.find(type) != std::string_view::npos)
      throw Error("it is " + std::string(format.title) + ", which Upland does not read. " +
                  std::string(format.way_out));
  }
}

}  // namespace upland
