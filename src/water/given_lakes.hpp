#pragma once
/// Lakes whose shores were drawn or surveyed.

#include "project/waters.hpp"

namespace upland {

/// The lake that covers these samples of the window. It has no level or depth yet.
Lake trace_lake(const std::vector<int>& samples, const Window& window);

/// The largest lakes that the mask marks, each with a depth that suits it.
std::vector<Lake> trace_lakes(const ByteGrid& mask, const Window& window);

/// `inland` is the distance from the coast in samples, which hills will rise by. It is shortened round each large lake,
/// and along a valley from there to the sea. Otherwise a lake in the middle of an island would lie on its summit.
void open_lake_valleys(Heightfield& inland, const Window& window, const std::vector<Lake>& lakes);

/// Lowers the land round each lake to near its lowest shore, within `reach` metres, and sinks the lake's bed.
void hollow_out(Heightfield& heights, const Window& window, const std::vector<Lake>& lakes, float reach);

/// Gives each the level of the lowest ground beside it, if that is over `lowest`, and gives `heights` their surfaces.
std::vector<Lake> fill_to_brim(std::vector<Lake> lakes, Heightfield& heights, const Window& window, float lowest);

/// The samples of the window that lie in the lake, or the nearest one if none does.
std::vector<int> samples_in(const Lake& lake, const Window& window);

}  // namespace upland
