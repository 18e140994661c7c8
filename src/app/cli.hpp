#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/bytes.hpp"

namespace upland {

/// What the command line needs from the system. Faults are thrown as Errors.
class System {
 public:
  System() = default;
  System(const System&) = delete;
  System& operator=(const System&) = delete;
  virtual ~System() = default;

  /// Nothing if there is no such file.
  virtual std::optional<double> file_size(const std::string& path) = 0;
  /// Whether both name one file that exists, through any links.
  virtual bool is_same_file(const std::string& a, const std::string& b) = 0;
  virtual Bytes read(const std::string& path) = 0;
  /// Leaves either the whole file or no change.
  virtual void write(const std::string& path, ByteView content) = 0;
  virtual void make_folder(const std::string& path) = 0;
  virtual void print(const std::string& text) = 0;
  virtual void warn(const std::string& line) = 0;
  virtual void progress(float fraction, std::string_view step) = 0;
  virtual void serve(int port) = 0;
  /// Starts up to `wanted` threads in all, each running this same command, and returns this thread's place among them
  /// and their number.
  virtual std::pair<int, int> share_work(int wanted) = 0;
};

/// Returns the exit code: 0, or 1 for bad input, or 2 for bad usage.
int run_command_line(std::vector<std::string> arguments, System& system);

}  // namespace upland
