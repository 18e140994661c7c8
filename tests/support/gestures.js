/** For a page: lists in window.asked each thing that Safari allows only in a gesture, with the event that it came in. */
export function noteGestures() {
  window.asked = [];
  const watch = (owner, method, what, counts = () => true) => {
    const call = owner[method];
    owner[method] = function (...given) {
      if (counts(this)) window.asked.push(`${what} in ${window.event?.isTrusted ? window.event.type : "no gesture"}`);
      return what === "window" ? null : call.apply(this, given);
    };
  };
  watch(HTMLInputElement.prototype, "click", "picker", (input) => input.isConnected);
  watch(HTMLTextAreaElement.prototype, "focus", "keyboard");
  watch(navigator.clipboard, "write", "clipboard");
  watch(navigator.clipboard, "writeText", "clipboard");
  watch(window, "open", "window");
}
