#pragma once

#include "assets/view_assets.hpp"
#include "export/tile_block.hpp"
#include "import/open.hpp"
#include "scene/tile.hpp"

/// What the page asks of its workers. Each job names the type of its result. Those that write a file leave it in
/// Worker::file().
namespace upland {

/// What the automatic back end's test of the GPU found. The page keeps it, as a worker is ended with each superseded
/// job.
enum class GpuVerdict { kUntested, kSound, kWrong };

struct ModelJob {
  struct Result {
    SharedTerrain terrain;
    std::string backend;
    std::string fallback;  // Why the GPU was not used, if it was asked for.
    GpuVerdict verdict = GpuVerdict::kUntested;
  };
  Project project;
  Size size;
  std::string backend;
  SharedTerrain built;  // An earlier result with the same land, if there is one.
  GpuVerdict verdict = GpuVerdict::kUntested;
};

/// A picture of a stage or a mask. Without a terrain, a small one is made.
struct PictureJob {
  using Result = Picture;
  Project project;
  SharedTerrain terrain;
  std::string layer;
  int side = 0;
  std::string backend;
  glm::dvec3 square{};  // For the "world" layer: its centre east and south, and its side.
  struct Walk {
    Window window;
    bool in_world = false;
    float degrees = 0.0F;
    std::optional<glm::dvec2> start;

  } footing;  // For the "footing" and "mask" layers.
  std::string mask;
};

struct TilesJob {
  using Result = std::vector<Tile>;
  Project project;
  SharedTerrain model;
  std::vector<TileKey> keys;
};

struct WayDownJob {
  using Result = std::vector<Station>;
  Project project;
  SharedTerrain model;
  glm::dvec2 from{};
};

struct OpenJob {
  using Result = Opened;
  GivenFile file;
  std::optional<Project> over;  // If it is given, the result is as read_for() has it.
  Role role = Role::kBase;
};

/// Makes a square of the world the base of a new model.
struct PlaceJob {
  using Result = Project;
  Project project;
  SharedTerrain model;
  double x = 0.0;
  double y = 0.0;
};

constexpr const char* kLacksRoom =
    "The edits pass the land's highest or lowest height, and are flattened to fit. Layers offers to make room.";

/// What the user should know of a file.
struct ExportNotes {
  std::string remark;              // See Exported::remark.
  std::vector<std::string> lacks;  // What the land in it lacks of the project.
};

struct ExportJob {
  using Result = ExportNotes;
  Project project;
  SharedTerrain shown;
  ExportRequest request;
};

/// For the browser's storage. Unlike an export, it computes nothing.
struct SaveJob {
  using Result = Picture;  // Its thumbnail.
  SavedProject saved;
  SharedTerrain pictured;
};

struct TileZipJob {
  using Result = ExportNotes;
  SavedProject saved;
  TileBlock block;
};

struct AssetsJob {
  using Result = ViewAssets;
};

struct WriteLinkJob {
  using Result = Bytes;
  Project project;
};

struct ReadLinkJob {
  using Result = Opened;
  Bytes zip;
};

/// The page's own module does these; the module with the file formats, which loads on demand, does the rest.
using TerrainJob = std::variant<ModelJob, PictureJob, TilesJob, WayDownJob>;
using FileJob = std::variant<OpenJob, PlaceJob, ExportJob, SaveJob, TileZipJob, AssetsJob, WriteLinkJob, ReadLinkJob>;

/// Jobs that leave nothing in their worker that a later one needs.
template <class Job>
constexpr bool kIsOneOff =
    std::is_constructible_v<std::variant<ModelJob, WayDownJob, OpenJob, PlaceJob, ExportJob, SaveJob, TileZipJob>, Job>;

/// What starts each message from a worker.
enum class Reply { kProgress, kDone, kFailed, kOutOfMemory };

}  // namespace upland
