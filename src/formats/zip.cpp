#include "formats/zip.hpp"

#include <unzip.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <utility>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace upland {
namespace {

zlib_filefunc64_def functions_for(MemoryFile& memory) {
  static_assert(ZLIB_FILEFUNC_SEEK_CUR == SEEK_CUR && ZLIB_FILEFUNC_SEEK_END == SEEK_END);
  return {
      [](void* file, const void*, int) { return file; },
      [](void*, void* file, void* to, uLong count) -> uLong { return MemoryFile::of(file).read(to, count); },
      [](void*, void* file, const void* from, uLong count) -> uLong { return MemoryFile::of(file).write(from, count); },
      [](void*, void* file) -> ZPOS64_T { return MemoryFile::of(file).position; },
      [](void*, void* file, ZPOS64_T offset, int origin) -> long {
        return MemoryFile::of(file).seek(offset, origin) > MemoryFile::of(file).length() ? -1 : 0;
      },
      [](void*, void*) { return 0; },
      [](void*, void*) { return 0; },
      &memory};
}

/// Calls visit(name, unpacked size) with each entry current in turn.
template <class Visit>
void for_each_entry(unzFile zip, const Visit& visit) {
  std::size_t count = 0;
  for (int code = unzGoToFirstFile(zip); code != UNZ_END_OF_LIST_OF_FILE; code = unzGoToNextFile(zip)) {
    std::array<char, 1024> name{};
    unz_file_info64 info{};
    if (code != UNZ_OK ||
        unzGetCurrentFileInfo64(zip, &info, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) != UNZ_OK)
      throw Error("the ZIP's list of files is damaged.");
    if (++count > limits::kMaxZipEntries)
      throw Error("the ZIP has more than " + grouped(limits::kMaxZipEntries) + " entries.");
    if ((info.flag & 1U) != 0) throw Error("the ZIP is encrypted. Unpack it, and zip it again without a password.");
    visit(one_line(name.data(), name.size()), info.uncompressed_size);
  }
}

/// Nothing if it is damaged.
std::optional<Bytes> read_entry(unzFile zip, std::uint64_t size) {
  constexpr std::size_t kStep = 1 << 22;  // Memory follows what is really there, not what the header claims.
  Bytes content;
  bool sound = unzOpenCurrentFile(zip) == UNZ_OK;
  while (sound && content.size() < size) {
    const auto count =
        static_cast<std::size_t>(std::min<std::uint64_t>(size - content.size(), std::max(kStep, content.size())));
    content.reserve(content.size() + count);
    content.resize(content.size() + count);
    sound = unzReadCurrentFile(zip, &content[content.size() - count], static_cast<unsigned>(count)) ==
            static_cast<int>(count);
  }
  if (unzCloseCurrentFile(zip) != UNZ_OK || !sound) return std::nullopt;
  return content;
}

}  // namespace

bool is_zip(ByteView file) { return starts_with(file, "PK\x03\x04") || starts_with(file, "PK\x05\x06"); }

Files read_zip(ByteView file, bool (*is_dispensable)(const std::string&)) {
  MemoryFile memory{.input = file};
  zlib_filefunc64_def functions = functions_for(memory);
  const std::unique_ptr<void, decltype(&unzClose)> zip(unzOpen2_64("", &functions), unzClose);
  if (!zip) throw Error("the ZIP is cut off or empty: its list of files is missing. Download or copy it again.");
  double total = 0.0;
  for_each_entry(zip.get(), [&](const std::string&, std::uint64_t size) { total += static_cast<double>(size); });
  if (total > limits::kMaxFileBytes)
    throw Error("the ZIP unpacks to " + grouped(total) + " bytes, and the limit is 1 GiB.");
  Files files;
  for_each_entry(zip.get(), [&](const std::string& name, std::uint64_t size) {
    std::string path = lower_case(name);
    std::replace(path.begin(), path.end(), '\\', '/');
    if (file_name(path).empty() || file_name(path).starts_with('.') || path.find("__macosx/") != std::string::npos)
      return;
    if (std::optional<Bytes> content = read_entry(zip.get(), size))
      files[path] = std::move(*content);
    else if (is_dispensable == nullptr || !is_dispensable(path))
      throw Error(name + " in the ZIP is damaged, or is packed by a method other than Deflate.");
  });
  return files;
}

ZipWriter::ZipWriter(Sink sink) : sink_(std::move(sink)) {
  zlib_filefunc64_def functions = functions_for(memory_);
  zip_ = zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions);
  if (zip_ == nullptr) throw std::bad_alloc();
}

ZipWriter::~ZipWriter() {
  if (zip_ != nullptr) zipClose(zip_, nullptr);
}

void ZipWriter::add(const std::string& name, ByteView content, bool compress) {
  constexpr uLong kUtf8Names = 1U << 11;
  constexpr uLong kMadeOnUnix = 0x031E;
  constexpr std::size_t kPiece = 1 << 23;
  zip_fileinfo info{};
  info.tmz_date = {0, 0, 0, 1, 0, 2000};
  info.external_fa = 0100644UL << 16;
  Bytes& output = memory_.output;
  const bool is_in_pieces = sink_ && !compress && content.size() > kPiece;
  if (!is_in_pieces && content.size() > output.size()) output.reserve(output.size() + content.size() + 65536);
  const int code = zipOpenNewFileInZip4_64(zip_, name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr,
                                           compress ? Z_DEFLATED : 0, compress ? 6 : 0, 0, -MAX_WBITS, 8,
                                           Z_DEFAULT_STRATEGY, nullptr, 0, kMadeOnUnix, kUtf8Names, 0);
  if (code != ZIP_OK) throw std::bad_alloc();
  if (is_in_pieces) {
    // minizip comes back at the end to fill these in, and by then the entry's header has gone.
    const auto length = static_cast<std::uint32_t>(content.size());
    const std::array<std::uint32_t, 3> facts = {static_cast<std::uint32_t>(crc32(0, content.data(), length)), length,
                                                length};
    std::memcpy(&output[14], facts.data(), sizeof facts);
  }
  for (std::size_t at = 0; at < content.size(); at += kPiece) {
    const auto count = static_cast<unsigned>(std::min(kPiece, content.size() - at));
    if (zipWriteInFileInZip(zip_, &content[at], count) != ZIP_OK) throw std::bad_alloc();
    if (is_in_pieces) memory_.drain(sink_);
  }
  if (zipCloseFileInZip(zip_) != ZIP_OK) throw std::bad_alloc();
  if (sink_) memory_.drain(sink_);
}

Bytes ZipWriter::finish() {
  zipClose(std::exchange(zip_, nullptr), nullptr);
  if (sink_) memory_.drain(sink_);
  return std::move(memory_.output);
}

}  // namespace upland
