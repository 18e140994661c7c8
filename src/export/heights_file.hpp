#pragma once

#include "core/progress.hpp"
#include "export/format_table.hpp"
#include "formats/height_rows.hpp"
#include "project/source.hpp"

namespace upland {

/// Heights alone, in one of the formats of Group::kHeights. An `extent` below zero marks heights that are not metres.
void stream_heights(const Format& format, const HeightRows& heights, Range range, double extent,
                    const Georeference& place, const Sink& sink, const Progress& progress = {});

/// The same, held whole.
Bytes write_heights(const Format& format, const Heightfield& heights, Range range, double extent,
                    const Georeference& place = {});

}  // namespace upland
