#pragma once

#include <map>
#include <string>

#include "formats/memory_file.hpp"

namespace upland {

using Files = std::map<std::string, Bytes>;

bool is_zip(ByteView file);

/// The files in a ZIP, by lower-case path, without macOS's extras. One that is past the limits is refused unread.
/// A damaged file is an Error, unless its path `is_dispensable`.
Files read_zip(ByteView file, bool (*is_dispensable)(const std::string&) = nullptr);

/// Writes a ZIP entry by entry. The same entries always give the same bytes.
class ZipWriter {
 public:
  /// With a sink, each entry goes there once it is added, so that a large ZIP need never be held whole.
  explicit ZipWriter(Sink sink = nullptr);
  ZipWriter(const ZipWriter&) = delete;
  ZipWriter& operator=(const ZipWriter&) = delete;
  ~ZipWriter();

  void add(const std::string& name, ByteView content, bool compress = false);
  /// Ends the ZIP, and returns it unless there is a sink.
  Bytes finish();

 private:
  MemoryFile memory_;
  void* zip_ = nullptr;  // minizip's handle.
  Sink sink_;
};

}  // namespace upland
