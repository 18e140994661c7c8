#pragma once

#include "land/streams.hpp"

namespace upland {

/// In metres, from bank to bank.
inline float creek_width(float area) { return 0.006F * std::sqrt(area); }

/// Cuts a channel with banks along each stream, on the rungs where it is a sample or two wide. Coarser rungs leave a
/// faint groove, which keeps the stream on its course while enlarging makes it wind.
void cut_creeks(Rung& rung, const std::vector<Node>& channels, const Country& country);

/// Enlarging softens the banks that coarser rungs cut into loose ground. This steepens them again, from above and
/// below.
void steepen_banks(Rung& rung);

}  // namespace upland
