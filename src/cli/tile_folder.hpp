#pragma once

#include "cli/commands.hpp"
#include "export/tile_block.hpp"
#include "project/project.hpp"

namespace upland {

/// Writes the block, or the share of it that --shard names, into the output folder. Whole tiles that are already there
/// are kept, so an interrupted run resumes.
void write_block(const TileBlock& block, const SavedProject& saved, const CommandOptions& options, System& system);

}  // namespace upland
