#pragma once

#include "formats/zip.hpp"
#include "project/project.hpp"

/// Reads the project ZIP; docs/file-format.md describes it.
namespace upland {

constexpr std::array<std::pair<const char*, ByteGrid Terrain::*>, 4> kStoredMasks = {
    {{"masks/flow.png", &Terrain::flow},
     {"masks/wear.png", &Terrain::wear},
     {"masks/sediment.png", &Terrain::sediment},
     {"masks/types.png", &Terrain::types}}};
/// Holds the frozen land, if that is not the result itself.
constexpr const char* kFrozenFolder = "frozen/";

bool holds_project(const Files& files);

/// Land that another generator made comes frozen. A terrain with works has its ground `under` it, but they are not laid
/// out. `notes` gains what the user should know.
SavedProject read_project(const Files& files, std::vector<std::string>& notes);

}  // namespace upland
