#pragma once

#include "core/dataset.hpp"

/// The table of formats that can be opened.
namespace upland {

/// Whether the file is in one that says what it is, as RAW does not.
bool is_readable(ByteView file);

/// Decodes one file by its content, as it is stored: with its voids, in its own unit and whichever way up.
void decode_file(ByteView file, Dataset& dataset);

}  // namespace upland
