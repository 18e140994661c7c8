#pragma once

#include "cli/cli.hpp"
#include "core/error.hpp"
#include "core/progress.hpp"

/// What each command of the command line does, once its options are parsed.
namespace upland {

/// A mistake in how the command was typed, rather than in what it was given.
class UsageError : public Error {
 public:
  using Error::Error;
};

struct CommandOptions {
  std::string output, preset, types, trees, guide, palette, size, engine, format, tile, tiles, count_from, read_as,
      heights_in, crop, shard;
  std::vector<std::string> inputs, bases, settings, stamps;
  int longer = 0;
  int raw_width = 0;
  int jobs = 0;
  int split = 0;
  float mesh_error = 0.0F;
  bool json = false, freeze = false, remake = false;
};

Progress progress_on(System& system);
/// A script must not go on with a level that lacks one of its layers.
void refuse_problems(const std::vector<std::string>& problems);

void run_render(const CommandOptions& options, System& system);
void run_world(const CommandOptions& options, System& system);
void run_convert(const CommandOptions& options, System& system);
void run_info(const CommandOptions& options, System& system);
void run_params(const CommandOptions& options, System& system);

}  // namespace upland
