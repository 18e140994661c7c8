#pragma once

#include "cli/cli.hpp"
#include "core/error.hpp"
#include "core/progress.hpp"
#include "editor/editor.hpp"
#include "export/export.hpp"
#include "export/tile_block.hpp"
#include "project/project.hpp"

/// The commands of the command line, once its options are parsed, and the steps that they share.
namespace upland {

/// A mistake in how the command was typed, rather than in what it was given.
class UsageError : public Error {
 public:
  using Error::Error;
};

struct CommandOptions {
  std::string output, preset, types, trees, guide, protect, example, palette, size, engine, format, tile, tiles,
      count_from, read_as, heights_in, crop, shard;
  std::vector<std::string> inputs, bases, settings, stamps;
  int longer = 0;
  int raw_width = 0;
  int jobs = 0;
  int split = 0;
  float mesh_error = 0.0F;
  bool json = false, freeze = false, remake = false;
};

Progress progress_on(System& system);
/// A script must not go on with a level that lacks one of its layers, so that is an Error. Prints any remarks.
void check_works(const Terrain& model, System& system);

void run_render(const CommandOptions& options, System& system);
void run_world(const CommandOptions& options, System& system);
void run_convert(const CommandOptions& options, System& system);
void run_info(const CommandOptions& options, System& system);
void run_params(const CommandOptions& options, System& system);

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

// The size of a command's output, and the shape of the ground that it covers.

glm::dvec2 cells_of(Size size);
/// In metres if the file says, or else in cells.
glm::dvec2 ground_of(const Source& source);
/// The base's own shape, which the model's size only rounds, unless the recipe gives it another.
glm::dvec2 ground_of(const Project& project);

/// Applies --longer to land of this shape, and says if --size stretches it. `name` is empty for land that is made to
/// fit any shape.
void fit_request(ExportRequest& request, glm::dvec2 ground, const std::string& name, const CommandOptions& options,
                 System& system);

/// For --split with one number, from --size or --longer: that is each tile's longer side, in the model's shape.
void fit_tiles(ExportRequest& request, Size model, const CommandOptions& options);

/// Meshes and maps need square cells, and get them. Heights keep their samples, and only a GeoTIFF can say their shape.
/// Empty if the size is to stay.
Size size_for_cells(const Source& source, const Format& format, System& system);

/// Writes the block, or the share of it that --shard names, into the output folder. Whole tiles that are already there
/// are kept, so an interrupted run resumes.
void write_block(const TileBlock& block, const SavedProject& saved, const CommandOptions& options, System& system);

}  // namespace upland
