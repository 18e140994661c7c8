#pragma once

#include <string>
#include <vector>

#include "core/bytes.hpp"
#include "core/error.hpp"

/// JSON as people leave it after editing it by hand.
namespace upland {

/// Where things stand in the text, for messages.
struct JsonLines {
  /// Dotted keys in lower case, without "settings."; and "Layer 3" and "Layer 3.width".
  std::vector<std::pair<std::string, int>> places;

  /// The line of whatever the message names first, or 0.
  [[nodiscard]] int line_of(const std::string& message) const;
};

bool looks_like_json(ByteView file);

/// Blanks comments and trailing commas, and mends commas within numbers and the case of true, false and null.
/// Everything keeps its line. Nesting past the limit is an Error.
JsonLines mend_json(std::string& text);

/// Runs `work`, and puts the line in front of any Error that names a key or a layer.
template <class Work>
void naming_lines(const JsonLines& lines, const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    const int line = lines.line_of(error.what());
    throw Error(line > 0 ? naming("line " + std::to_string(line), error.what()) : error.what());
  }
}

}  // namespace upland
