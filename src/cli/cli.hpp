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
  virtual void write_in_pieces(const std::string& path, const std::function<void(const Sink&)>& writer) = 0;
  /// As write(), but leaves a file that is there, even if another process is writing it at the same moment.
  virtual void write_if_absent(const std::string& path, ByteView content) = 0;
  /// An Error if no file could be written there.
  virtual void check_writable(const std::string& path) = 0;
  virtual void make_folder(const std::string& path) = 0;
  virtual void print(const std::string& text) = 0;
  virtual void warn(const std::string& line) = 0;
  virtual void progress(float fraction, std::string_view step) = 0;
  virtual void serve(int port) = 0;
  /// Lets the scheduler use up to this many cores; 0 for all.
  virtual void use_cores(int most) = 0;

  void write(const std::string& path, ByteView content) {
    write_in_pieces(path, [content](const Sink& sink) { sink(content); });
  }
};

/// Returns the exit code: 0, or 1 for bad input, or 2 for bad usage.
int run_command_line(std::vector<std::string> arguments, System& system);

}  // namespace upland
