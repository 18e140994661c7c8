#pragma once

/// Tells a finger that scrolls from one that works a control.
namespace upland::touch {

/// Call at the start of each frame. A finger that sets off up or down scrolls whatever it is on, as it does elsewhere
/// on a phone, and lets go of the control there.
void follow();
/// Whether a finger is down, and may yet turn out to be scrolling.
bool is_undecided();
/// Keeps the finger for the last item, if that is held: for one that is dragged every way.
void claim();

}  // namespace upland::touch
