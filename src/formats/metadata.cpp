#include "formats/metadata.hpp"

#include <cstring>

#include "core/text.hpp"
#include "formats/image.hpp"
#include "formats/readers.hpp"
#include "formats/writers.hpp"
#include "formats/zip.hpp"

namespace upland {
namespace {

constexpr std::size_t kOrientationTag = 274;

/// Calls visit(marker, bytes) for each segment up to the image's end. A scan's segment includes its coded pixels.
void for_each_segment(ByteView jpeg, const auto& visit) {
  constexpr int kStartOfScan = 0xDA;
  constexpr int kEndOfImage = 0xD9;
  const auto is_marker = [&](std::size_t at) {
    const bool is_restart = (jpeg[at + 1] & 0xF8U) == 0xD0;
    return jpeg[at] == 0xFF && jpeg[at + 1] != 0 && jpeg[at + 1] != 0xFF && !is_restart;
  };
  const auto next_marker = [&](std::size_t at) {
    while (at + 1 < jpeg.size() && !is_marker(at)) ++at;
    return at + 1 < jpeg.size() ? at : jpeg.size();
  };
  for (std::size_t at = next_marker(2); at < jpeg.size() && jpeg[at + 1] != kEndOfImage;) {
    const std::size_t end = std::min(at + 2 + read_unsigned(jpeg, at + 2, 2, true), jpeg.size());
    const std::size_t next = next_marker(end);
    visit(jpeg[at + 1], jpeg.subspan(at, (jpeg[at + 1] == kStartOfScan ? next : end) - at));
    at = next;
  }
}

Bytes plain_jpeg(ByteView jpeg) {
  constexpr int kComment = 0xFE;
  constexpr int kJfif = 0xE0;
  constexpr int kAdobe = 0xEE;  // This and JFIF's say how colours are coded.
  constexpr std::size_t kWithoutThumbnail = 18;
  Bytes plain = {0xFF, 0xD8};
  bool is_oriented = exif_orientation(jpeg) == 1;
  for_each_segment(jpeg, [&](int marker, ByteView segment) {
    if (!is_oriented && marker != kJfif) {
      // EXIF with one entry, in a big-endian TIFF.
      append(plain, Bytes{0xFF, 0xE1, 0, 34, 'E', 'x', 'i', 'f', 0, 0, 'M', 'M', 0, 42, 0, 0, 0, 8, 0, 1});
      append(plain, Bytes{0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, static_cast<std::uint8_t>(exif_orientation(jpeg)), 0, 0, 0,
                          0, 0, 0});
      is_oriented = true;
    }
    const bool is_metadata = marker == kComment || (marker & 0xF0) == 0xE0;
    if (!is_metadata || ((marker == kJfif || marker == kAdobe) && segment.size() <= kWithoutThumbnail))
      append(plain, segment);
  });
  append(plain, Bytes{0xFF, 0xD9});
  return plain;
}

/// The chunks of a PNG or a WebP whose names are listed, after the file's first `start` bytes.
Bytes with_chunks(ByteView file, std::size_t start, std::initializer_list<std::string_view> names) {
  const bool is_riff = starts_with(file, "RIFF");
  Bytes plain(file.begin(), file.begin() + static_cast<std::ptrdiff_t>(std::min(start, file.size())));
  for (std::size_t at = start; at + 8 <= file.size();) {
    const std::size_t length = std::min(read_unsigned(file, is_riff ? at + 4 : at, 4, !is_riff), file.size());
    const ByteView chunk = file.subspan(at, std::min(length + (is_riff ? 8 + length % 2 : 12), file.size() - at));
    const std::string_view name = as_text(chunk).substr(is_riff ? 0 : 4, 4);
    if (contains(names, name) || starts_with(chunk.subspan(8), HeightScale::kKeyword)) append(plain, chunk);
    at = name == "IEND" ? file.size() : at + chunk.size();
  }
  return plain;
}

Bytes plain_webp(ByteView file) {
  constexpr std::size_t kFlagsAt = 20;
  constexpr std::uint8_t kHasAlpha = 0x10;  // The other flags announce metadata.
  Bytes plain = with_chunks(file, 12, {"VP8X", "VP8 ", "VP8L", "ALPH"});
  const auto length = static_cast<std::uint32_t>(plain.size() - 8);
  std::memcpy(&plain[4], &length, sizeof length);
  if (plain.size() > kFlagsAt && starts_with(ByteView(plain).subspan(12), "VP8X")) plain[kFlagsAt] &= kHasAlpha;
  return plain;
}

/// Blanks a TIFF's metadata where it lies, so that no offset changes.
class TiffBlanker {
 public:
  explicit TiffBlanker(Bytes& file)
      : file_(file), is_big_endian_(file[0] == 'M'), word_(number(2, 2) == kBigTiff ? 8 : 4) {}

  void run() {
    for (std::size_t directory = number(word_, word_); directory != 0 && directories_left_ > 0;)
      directory = blank_directory(directory, false);
  }

 private:
  static constexpr std::size_t kBigTiff = 43;

  /// Whether the tag says how to read the pixels, or where they lie.
  static bool is_needed(std::size_t tag) {
    constexpr std::array<std::size_t, 9> kDescriptions = {269, 270, 271, 272, 285, 305, 306, 315, 316};
    constexpr std::array<std::size_t, 9> kOfGeoTiffAndGdal = {33550, 33922, 34264, 34735, 34736,
                                                              34737, 42112, 42113, 50674};
    constexpr std::size_t kLastOfLayout = 532;
    return tag <= kLastOfLayout ? !contains(kDescriptions, tag) : contains(kOfGeoTiffAndGdal, tag);
  }

  [[nodiscard]] std::size_t number(std::size_t at, std::size_t bytes) const {
    return read_unsigned(file_, at, bytes, is_big_endian_);
  }

  void blank_value(std::size_t entry) {
    constexpr std::array<std::size_t, 3> kDirectoryTags = {34665, 34853, 40965};  // EXIF, GPS and interoperability.
    constexpr std::array<int, 19> kTypeBytes = {1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8};
    const std::size_t type_bytes = kTypeBytes[number(entry + 2, 2) % kTypeBytes.size()];
    const std::size_t count = number(entry + 4, word_);
    if (contains(kDirectoryTags, number(entry, 2)))
      blank_directory(number(entry + 4 + word_, std::min(type_bytes, word_)), true);
    const std::size_t at = number(entry + 4 + word_, word_);
    if (at < file_.size() && count <= (file_.size() - at) / type_bytes && count * type_bytes > word_)
      std::fill_n(&file_[at], count * type_bytes, 0);
  }

  /// Returns where the next one lies.
  std::size_t blank_directory(std::size_t at, bool blanks_all) {
    const std::size_t count_bytes = word_ == 8 ? 8 : 2;
    const std::size_t entry_bytes = 4 + 2 * word_;
    const std::size_t count = number(at, count_bytes);
    if (--directories_left_ < 0 || at >= file_.size() || count > UINT16_MAX ||
        count_bytes + count * entry_bytes + word_ > file_.size() - at)
      return 0;
    const std::size_t end = at + count_bytes + count * entry_bytes;
    const std::size_t next = number(end, word_);
    Bytes kept(count_bytes);
    for (std::size_t entry = at + count_bytes; entry < end; entry += entry_bytes) {
      if (blanks_all || !is_needed(number(entry, 2)))
        blank_value(entry);
      else
        append(kept, ByteView(file_).subspan(entry, entry_bytes));
    }
    kept[is_big_endian_ ? count_bytes - 1 : 0] = static_cast<std::uint8_t>(kept.size() / entry_bytes);
    append(kept, ByteView(file_).subspan(end, word_));
    kept.resize(end + word_ - at);
    std::copy(kept.begin(), kept.end(), &file_[at]);
    return next;
  }

  Bytes& file_;
  bool is_big_endian_;
  std::size_t word_;  // The bytes of an offset.
  int directories_left_ = 1024;
};

void remove_from_picture(Bytes& file) {
  if (photo_format(file) == "JPEG")
    file = plain_jpeg(file);
  else if (starts_with(file, "\x89PNG"))
    file =
        with_chunks(file, 8, {"IHDR", "PLTE", "tRNS", "IDAT", "IEND", "gAMA", "sRGB", "cHRM", "sBIT", "bKGD", "pHYs"});
  else if (is_webp(file))
    file = plain_webp(file);
  else if (is_tiff(file))
    TiffBlanker(file).run();
}

}  // namespace

int exif_orientation(ByteView jpeg) {
  std::size_t orientation = 1;
  for_each_segment(jpeg, [&](int marker, ByteView segment) {
    if (marker != 0xE1 || segment.size() <= 10 || !starts_with(segment.subspan(4), "Exif")) return;
    const ByteView tiff = segment.subspan(10);
    const bool big = tiff[0] == 'M';
    const std::size_t directory = read_unsigned(tiff, 4, 4, big);
    for (std::size_t entry = 0; entry < read_unsigned(tiff, directory, 2, big); ++entry) {
      if (read_unsigned(tiff, directory + 2 + 12 * entry, 2, big) == kOrientationTag)
        orientation = read_unsigned(tiff, directory + 10 + 12 * entry, 2, big);
    }
  });
  return static_cast<int>(std::clamp<std::size_t>(orientation, 1, 8));
}

void remove_metadata(Bytes& file) {
  if (!is_zip(file)) return remove_from_picture(file);
  ZipWriter zip;
  for (auto& [path, content] : read_zip(file)) {
    remove_from_picture(content);
    zip.add(path, content);
  }
  file = zip.finish();
}

}  // namespace upland
