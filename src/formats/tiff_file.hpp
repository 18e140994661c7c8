#pragma once

#include <tiffio.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <utility>

#include "core/dataset.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/memory_file.hpp"

namespace upland {

/// A TIFF that is read from `input`, or written.
class TiffFile {
 public:
  TiffFile(ByteView input, const char* mode) : memory{input} {
    TIFFOpenOptions* options = TIFFOpenOptionsAlloc();
    TIFFOpenOptionsSetMaxSingleMemAlloc(options, 1 << 30);
    TIFFOpenOptionsSetWarningHandlerExtR(
        options, [](TIFF*, void*, const char*, const char*, va_list) { return 1; }, nullptr);
    TIFFOpenOptionsSetErrorHandlerExtR(
        options,
        [](TIFF*, void* fault, const char*, const char* format, va_list arguments) {
          std::array<char, 200> text{};
          if (std::vsnprintf(text.data(), text.size(), format, arguments) > 0 &&
              static_cast<std::string*>(fault)->empty())
            *static_cast<std::string*>(fault) = text.data();
          return 1;
        },
        &fault_);
    tiff_ = TIFFClientOpenExt(
        "file", mode, &memory,
        [](thandle_t file, void* to, tmsize_t count) -> tmsize_t { return MemoryFile::of(file).read(to, count); },
        [](thandle_t file, void* from, tmsize_t count) -> tmsize_t { return MemoryFile::of(file).write(from, count); },
        [](thandle_t file, toff_t offset, int origin) -> toff_t { return MemoryFile::of(file).seek(offset, origin); },
        [](thandle_t) { return 0; }, [](thandle_t file) -> toff_t { return MemoryFile::of(file).length(); }, nullptr,
        nullptr, options);
    TIFFOpenOptionsFree(options);
    check(tiff_ != nullptr);
  }
  TiffFile(const TiffFile&) = delete;
  TiffFile& operator=(const TiffFile&) = delete;
  ~TiffFile() { TIFFClose(tiff_); }

  [[nodiscard]] TIFF* get() const { return tiff_; }

  void check(bool sound) const {
    if (!sound)
      throw Error("the TIFF cannot be read: " + one_line(fault_.empty() ? "it is damaged" : fault_, 200) + ".");
  }

  template <class T>
  [[nodiscard]] T field(std::uint32_t tag) const {
    T value{};
    TIFFGetFieldDefaulted(tiff_, tag, &value);
    return value;
  }

  /// A tag that libtiff has no name for.
  template <class T>
  [[nodiscard]] std::span<const T> list(std::uint32_t tag, TIFFDataType type) const {
    std::uint32_t count = 0;
    const T* values = nullptr;
    const TIFFField* known = TIFFFindField(tiff_, tag, type);
    if (known == nullptr || TIFFFieldPassCount(known) == 0 || TIFFGetField(tiff_, tag, &count, &values) == 0 ||
        values == nullptr)
      return {};
    return {values, count};
  }

  /// A tag of text that libtiff may have no name for.
  [[nodiscard]] std::string text(std::uint32_t tag) const {
    const TIFFField* known = TIFFFindField(tiff_, tag, TIFF_ASCII);
    if (known != nullptr && TIFFFieldPassCount(known) == 0) {
      const char* named = field<const char*>(tag);
      return named != nullptr ? named : "";
    }
    const auto letters = list<char>(tag, TIFF_ASCII);
    return {letters.begin(), std::find(letters.begin(), letters.end(), '\0')};
  }

  void set(std::initializer_list<std::pair<std::uint32_t, int>> fields) const {
    for (const auto& [tag, value] : fields) TIFFSetField(tiff_, tag, value);
  }

  /// Writes `rows`, of 32-bit pixels, as the whole image, and gives the file.
  Bytes finish_with(ByteView rows, int width, int height) {
    begin_image(width, height);
    memory.output.reserve(rows.size() + 65536);
    add_rows(rows);
    return finish();
  }

  void begin_image(int width, int height) {
    set({{TIFFTAG_IMAGEWIDTH, width},
         {TIFFTAG_IMAGELENGTH, height},
         {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG},
         {TIFFTAG_ROWSPERSTRIP, 16}});
    row_.resize(std::size_t{4} * width);
    // libtiff comes back at the end to say where the directory is, and by then the header may have been taken.
    const auto directory = static_cast<std::uint32_t>(memory.output.size() + row_.size() * height);
    std::memcpy(&memory.output[4], &directory, sizeof directory);
  }

  void add_rows(ByteView rows) {
    for (std::size_t at = 0; at < rows.size(); at += row_.size()) {
      std::memcpy(row_.data(), &rows[at], row_.size());
      check(TIFFWriteScanline(tiff_, row_.data(), rows_written_++, 0) >= 0);
    }
  }

  Bytes finish() {
    check(TIFFFlush(tiff_) != 0);
    return std::move(memory.output);
  }

  void describe_floats() const {
    set({{TIFFTAG_BITSPERSAMPLE, 32},
         {TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP},
         {TIFFTAG_SAMPLESPERPIXEL, 1},
         {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK}});
  }

  MemoryFile memory;

 private:
  Bytes row_;
  std::uint32_t rows_written_ = 0;
  std::string fault_;
  TIFF* tiff_ = nullptr;
};

// The tags of GeoTIFF, and GDAL's own.

/// Its keys describe heights in metres, whatever unit the file's have.
Georeference read_geo_tags(const TiffFile& file);
void write_geo_tags(const TiffFile& file, Georeference place);

/// Applies the scale and the offset that the file states, and records its unit. False if it states none of them.
bool apply_height_tags(const TiffFile& file, Dataset& dataset);

}  // namespace upland
