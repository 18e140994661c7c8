#pragma once

#include <tiffio.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"

namespace upland {

/// A TIFF in memory: `input` when reading, or `output` when writing.
class TiffFile {
 public:
  TiffFile(ByteView input, const char* mode) : input_(input) {
    TIFFOpenOptions* options = TIFFOpenOptionsAlloc();
    TIFFOpenOptionsSetMaxSingleMemAlloc(options, 1 << 30);
    TIFFOpenOptionsSetWarningHandlerExtR(
        options, [](TIFF*, void*, const char*, const char*, va_list) { return 1; }, nullptr);
    TIFFOpenOptionsSetErrorHandlerExtR(
        options,
        [](TIFF*, void* self, const char*, const char* format, va_list arguments) {
          std::array<char, 200> text{};
          if (std::vsnprintf(text.data(), text.size(), format, arguments) > 0 && of(self).fault_.empty())
            of(self).fault_ = text.data();
          return 1;
        },
        this);
    tiff_ = TIFFClientOpenExt(
        "file", mode, this, read, write, seek, [](thandle_t) { return 0; },
        [](thandle_t self) -> toff_t { return of(self).length(); }, nullptr, nullptr, options);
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
    output.reserve(rows.size() + 65536);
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
    const auto directory = static_cast<std::uint32_t>(output.size() + row_.size() * height);
    std::memcpy(&output[4], &directory, sizeof directory);
  }

  void add_rows(ByteView rows) {
    for (std::size_t at = 0; at < rows.size(); at += row_.size()) {
      std::memcpy(row_.data(), &rows[at], row_.size());
      check(TIFFWriteScanline(tiff_, row_.data(), rows_written_++, 0) >= 0);
    }
  }

  /// What has been written since the last call.
  Bytes take() {
    taken_ += output.size();
    return std::exchange(output, {});
  }

  Bytes finish() {
    check(TIFFFlush(tiff_) != 0);
    return take();
  }

  void describe_floats() const {
    set({{TIFFTAG_BITSPERSAMPLE, 32},
         {TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP},
         {TIFFTAG_SAMPLESPERPIXEL, 1},
         {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK}});
  }

  Bytes output;

 private:
  static TiffFile& of(void* self) { return *static_cast<TiffFile*>(self); }
  [[nodiscard]] ByteView content() const { return input_.empty() ? ByteView(output) : input_; }
  [[nodiscard]] toff_t length() const { return taken_ + content().size(); }

  static tmsize_t read(thandle_t self, void* to, tmsize_t wanted) {
    TiffFile& file = of(self);
    if (file.position_ >= file.content().size()) return 0;
    const auto count = static_cast<std::size_t>(std::min<toff_t>(wanted, file.content().size() - file.position_));
    std::memcpy(to, file.content().data() + file.position_, count);
    file.position_ += count;
    return static_cast<tmsize_t>(count);
  }

  static tmsize_t write(thandle_t self, void* from, tmsize_t count) {
    TiffFile& file = of(self);
    if (file.position_ >= file.taken_) {
      const auto at = static_cast<std::size_t>(file.position_ - file.taken_);
      file.output.resize(std::max<std::size_t>(file.output.size(), at + count));
      std::memcpy(file.output.data() + at, from, count);
    }
    file.position_ += count;
    return count;
  }

  static toff_t seek(thandle_t self, toff_t offset, int origin) {
    TiffFile& file = of(self);
    return file.position_ = offset + (origin == SEEK_END ? file.length() : origin == SEEK_CUR ? file.position_ : 0);
  }

  ByteView input_;
  toff_t position_ = 0, taken_ = 0;
  Bytes row_;
  std::uint32_t rows_written_ = 0;
  std::string fault_;
  TIFF* tiff_ = nullptr;
};

}  // namespace upland
