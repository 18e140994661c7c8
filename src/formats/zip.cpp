#include "formats/zip.hpp"

#include <unzip.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace upland {
namespace {

/// A file in memory, as minizip wants one: `input` when reading, or `output` after `taken` bytes when writing.
struct MemoryFile {
  ByteView input;
  Bytes output;
  std::uint64_t taken = 0;
  std::uint64_t position = 0;

  static MemoryFile& of(void* stream) { return *static_cast<MemoryFile*>(stream); }

  zlib_filefunc64_def functions() {
    return {[](void* self, const void*, int) { return self; },
            [](void*, void* stream, void* to, uLong count) -> uLong {
              MemoryFile& file = of(stream);
              count = static_cast<uLong>(std::min<std::uint64_t>(count, file.input.size() - file.position));
              if (count > 0) std::memcpy(to, file.input.data() + file.position, count);
              file.position += count;
              return count;
            },
            [](void*, void* stream, const void* from, uLong count) -> uLong {
              MemoryFile& file = of(stream);
              if (file.position >= file.taken && count > 0) {
                const auto at = static_cast<std::size_t>(file.position - file.taken);
                if (file.output.size() < at + count) file.output.resize(at + count);
                std::memcpy(&file.output[at], from, count);
              }
              file.position += count;
              return count;
            },
            [](void*, void* stream) -> ZPOS64_T { return of(stream).position; },
            [](void*, void* stream, ZPOS64_T offset, int origin) -> long {
              MemoryFile& file = of(stream);
              const std::uint64_t end = file.input.size() + file.taken + file.output.size();
              offset += origin == ZLIB_FILEFUNC_SEEK_END ? end : origin == ZLIB_FILEFUNC_SEEK_CUR ? file.position : 0;
              if (offset > end) return -1;
              file.position = offset;
              return 0;
            },
            [](void*, void*) { return 0; },
            [](void*, void*) { return 0; },
            this};
  }
};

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

Bytes read_entry(unzFile zip, const std::string& name, std::uint64_t size) {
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
  if (!sound || unzCloseCurrentFile(zip) != UNZ_OK)
    throw Error(name + " in the ZIP is damaged, or is packed by a method other than Deflate.");
  return content;
}

}  // namespace

bool is_zip(ByteView file) { return starts_with(file, "PK\x03\x04") || starts_with(file, "PK\x05\x06"); }

Files read_zip(ByteView file) {
  MemoryFile memory{.input = file};
  zlib_filefunc64_def functions = memory.functions();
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
    files[path] = read_entry(zip.get(), name, size);
  });
  return files;
}

struct ZipWriter::State {
  MemoryFile memory;
  zipFile zip = nullptr;
  Sink sink;
};

ZipWriter::ZipWriter(Sink sink) : state_(std::make_unique<State>()) {
  state_->sink = std::move(sink);
  zlib_filefunc64_def functions = state_->memory.functions();
  state_->zip = zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions);
  if (state_->zip == nullptr) throw std::bad_alloc();
}

ZipWriter::~ZipWriter() {
  if (state_->zip != nullptr) zipClose(state_->zip, nullptr);
}

void ZipWriter::add(const std::string& name, ByteView content, bool compress) {
  constexpr uLong kUtf8Names = 1U << 11;
  constexpr uLong kMadeOnUnix = 0x031E;
  constexpr std::size_t kPiece = 1 << 23;
  zip_fileinfo info{};
  info.tmz_date = {0, 0, 0, 1, 0, 2000};
  info.external_fa = 0100644UL << 16;
  Bytes& output = state_->memory.output;
  const bool is_in_pieces = state_->sink && !compress && content.size() > kPiece;
  if (!is_in_pieces && content.size() > output.size()) output.reserve(output.size() + content.size() + 65536);
  const int code = zipOpenNewFileInZip4_64(state_->zip, name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr,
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
    if (zipWriteInFileInZip(state_->zip, &content[at], count) != ZIP_OK) throw std::bad_alloc();
    if (is_in_pieces) drain();
  }
  if (zipCloseFileInZip(state_->zip) != ZIP_OK) throw std::bad_alloc();
  drain();
}

void ZipWriter::drain() {
  if (!state_->sink) return;
  state_->memory.taken += state_->memory.output.size();
  state_->sink(state_->memory.output);
  state_->memory.output.clear();
}

Bytes ZipWriter::finish() {
  zipClose(std::exchange(state_->zip, nullptr), nullptr);
  drain();
  return std::move(state_->memory.output);
}

}  // namespace upland
