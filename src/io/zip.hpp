#pragma once

#include <map>
#include <memory>
#include <string>

#include "core/bytes.hpp"

namespace upland {

using Files = std::map<std::string, Bytes>;

bool is_zip(ByteView file);

/// The files in a ZIP, by lower-case path, without macOS's extras. One that is past the limits is refused unread.
Files read_zip(ByteView file);

/// Writes a ZIP entry by entry. The same entries always give the same bytes.
class ZipWriter {
 public:
  ZipWriter();
  ZipWriter(const ZipWriter&) = delete;
  ZipWriter& operator=(const ZipWriter&) = delete;
  ~ZipWriter();

  void add(const std::string& name, ByteView content, bool compress = false);
  /// The bytes written since the last call, so that a large ZIP need never be held whole.
  Bytes take();
  /// Ends the ZIP, and returns what has not been taken.
  Bytes finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace upland
