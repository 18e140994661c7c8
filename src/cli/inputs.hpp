#pragma once

#include "cli/commands.hpp"
#include "editor/editor.hpp"

namespace upland {

/// Opens the files that a command names, and remembers them, so that none is overwritten.
class Inputs {
 public:
  Inputs(const CommandOptions& options, System& system) : options_(options), system_(system) {}

  /// One file, or tiles to join, with the options for reading.
  Opened open(const std::vector<std::string>& paths);
  /// Later options win: the project, the preset, --remake, the images, a bare recipe's settings, then --set. Prints
  /// what was guessed.
  void load_project(Editor& editor);

  /// An Error if `path` is one of the files that were read.
  void protect(const std::string& path) const;

 private:
  [[nodiscard]] ReadOptions read_options() const;
  Opened open_with(const std::vector<std::string>& paths, const ReadOptions& options);
  void add_images(Editor& editor, const std::vector<std::string>& bases);

  const CommandOptions& options_;
  System& system_;
  std::vector<std::string> read_;
};

/// Whole numbers with exactly the given separators between them. Anything else is a UsageError with `usage`.
std::vector<std::int64_t> parse_integers(std::string_view text, std::string_view separators, const std::string& usage);

}  // namespace upland
