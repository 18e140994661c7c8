#pragma once

#include <array>

#include "formats/zip.hpp"

/// Files that come together or packed: grids, and the small files that describe them.
namespace upland {

/// As read_zip(), but a preview that is damaged is left out, as nothing needs it.
Files unzip(ByteView file);

/// Replaces each ZIP and gzip file by what it holds, two levels deep, within the limits for one ZIP.
Files unpacked(Files files);

bool is_gzip(ByteView file);
Bytes gunzip(ByteView file);

/// The paths of the files that hold heights: not previews, quality masks or read-me files.
std::vector<std::string> grids_among(const Files& files);

enum class Companion { kSidecar, kHeader, kWorldFile, kProjection, kAuxiliary, kMask };
constexpr std::array kCompanions = {Companion::kSidecar,    Companion::kHeader,    Companion::kWorldFile,
                                    Companion::kProjection, Companion::kAuxiliary, Companion::kMask};

/// The names that such a file beside the grid at `path` may have.
std::vector<std::string> companion_paths(const std::string& path, Companion kind);
/// Null if `files` has none. One that is past its limit is an Error.
const Files::value_type* find_companion(const Files& files, const std::string& path, Companion kind);

}  // namespace upland
