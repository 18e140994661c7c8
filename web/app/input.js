// Passes the pointer and the keys on to the page.
import { element } from "./screen.js";

/** @typedef {import("./types.js").PageModule} Page */

/** ImGui's names for the keys that the browser calls something else. @type {Record<string, string>} */
const KEY_NAMES = {
  ArrowLeft: "LeftArrow",
  ArrowRight: "RightArrow",
  ArrowUp: "UpArrow",
  ArrowDown: "DownArrow",
  BracketLeft: "LeftBracket",
  BracketRight: "RightBracket",
  NumpadEnter: "Enter",
};
const OWN_KEYS = /^(Tab|Space|Enter|Backspace|Delete|Home|End|Page.*|.*Arrow|F1|F6)$/;
const OWN_SHORTCUTS = /^[ACEOSXYZ]$/;
const SECOND_FINGER_MS = 150;

let isTyping = false;

/** @param {Page} page @param {{ctrlKey: boolean, metaKey: boolean, shiftKey: boolean}} event */
function sendModifiers(page, event) {
  page.key("Ctrl", event.ctrlKey || event.metaKey);
  page.key("Shift", event.shiftKey);
}

/** @param {Page} page @param {import("./screen.js").Screen} screen */
export function listenToPointer(page, screen) {
  const { canvas } = screen;
  /** @type {Map<number, {x: number, y: number}>} */
  const fingers = new Map();
  let isPinching = false;
  /** A first finger's press waits a moment: if a second follows, it was never a press. */
  let heldBack = /** @type {{x: number, y: number, timer: number} | null} */ (null);
  const settlePress = (/** @type {boolean} */ counts) => {
    if (!heldBack) return;
    clearTimeout(heldBack.timer);
    if (counts) page.pointer(heldBack.x, heldBack.y, 1, 1, true);
    heldBack = null;
  };
  const spread = () => {
    const [a, b] = fingers.values();
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, length: Math.max(Math.hypot(a.x - b.x, a.y - b.y), 1) };
  };

  /** Returns whether the event belongs to a gesture of two fingers. @param {PointerEvent} event @param {number} x @param {number} y */
  const followFingers = (event, x, y) => {
    const before = fingers.size === 2 ? spread() : null;
    if (event.buttons === 0) fingers.delete(event.pointerId);
    else fingers.set(event.pointerId, { x, y });
    if (fingers.size > 1 && !isPinching) {
      const [first] = fingers.values();
      settlePress(false);
      page.pointer(first.x, first.y, 0, 1, true);
      isPinching = true;
    }
    if (before && fingers.size === 2) {
      const after = spread();
      page.pinch(after.length / before.length, after.x - before.x, after.y - before.y);
    }
    const wasPinching = isPinching;
    isPinching &&= fingers.size > 0;
    return wasPinching;
  };

  const onPointer = (/** @type {PointerEvent} */ event) => {
    const [x, y] = [event.clientX / screen.zoom, event.clientY / screen.zoom];
    const isTouch = event.pointerType === "touch";
    if (event.type === "pointerdown" && event.isTrusted) canvas.setPointerCapture(event.pointerId);
    if (isTouch && followFingers(event, x, y)) return;
    if (isTouch && event.type === "pointerdown") {
      heldBack = { x, y, timer: window.setTimeout(settlePress, SECOND_FINGER_MS, true) };
      return;
    }
    if (heldBack && event.type === "pointermove" && Math.hypot(x - heldBack.x, y - heldBack.y) < 8) return;
    settlePress(event.type !== "pointercancel");
    sendModifiers(page, event);
    page.pointer(x, y, event.buttons, event.pointerType === "pen" ? Math.min(2 * event.pressure, 2) : 1, isTouch);
    if (event.type === "pointerup" && !isTouch) page.obeyInput();
  };
  // It follows pointerup at once, and is what a phone counts as the user's gesture.
  canvas.addEventListener("touchend", () => {
    page.obeyInput();
    if (!isTyping) return;
    // There is no keyboard if the field took the focus during a long press, or if the user put it away.
    element("typing").blur();
    setTyping(true);
  });
  for (const type of /** @type {const} */ (["pointerdown", "pointermove", "pointerup", "pointercancel"]))
    canvas.addEventListener(type, onPointer);
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  // A click must not take the focus from the hidden text field while that is in use.
  canvas.addEventListener(
    "mousedown",
    (event) => document.activeElement === element("typing") && event.preventDefault(),
  );
  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      // A trackpad's pinch comes as small steps of the wheel with Ctrl.
      const steps = -event.deltaY / (event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL ? 3 : event.ctrlKey ? 20 : 100);
      page.wheel(Math.max(Math.min(steps, 10), -10));
    },
    { passive: false },
  );
}

/** @param {Page} page */
export function listenToKeys(page) {
  const field = /** @type {HTMLTextAreaElement} */ (element("typing"));
  /** What each key that is down was sent as. @type {Map<string, string>} */
  const held = new Map();

  addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey;
    // Movement goes by a key's place, and shortcuts by its letter.
    const name =
      isShortcut && /^[a-z]$/i.test(event.key)
        ? event.key.toUpperCase()
        : (KEY_NAMES[event.code] ?? (event.code || event.key).replace(/^(Key|Digit)/, ""));
    if (isShortcut && name === "V") return; // The paste event brings the text.
    const isText = document.activeElement === field && name === "Space";
    if ((OWN_KEYS.test(name) && !isText) || (isShortcut && OWN_SHORTCUTS.test(name))) event.preventDefault();
    sendModifiers(page, { ctrlKey: isShortcut, metaKey: false, shiftKey: event.shiftKey });
    page.key(name, true);
    // macOS reports no release of a key pressed with Command, and on-screen keyboards may report none at all.
    if (isShortcut || !event.code) page.key(name, false);
    else held.set(event.code, name);
    if (isShortcut ? OWN_SHORTCUTS.test(name) : name === "Enter" || name === "Space") page.obeyInput();
  });
  addEventListener("keyup", (event) => {
    const name = held.get(event.code);
    held.delete(event.code);
    if (name) page.key(name, false);
    sendModifiers(page, event);
  });
  addEventListener("blur", () => page.blur());

  const sendText = () => {
    page.type(field.value);
    field.value = "";
  };
  field.addEventListener("input", (event) => !(/** @type {InputEvent} */ (event).isComposing) && sendText());
  field.addEventListener("compositionend", sendText);
  // The hidden field gets the focus a frame after the click; these are the letters typed before that.
  addEventListener(
    "keypress",
    (event) => document.activeElement !== field && [...event.key].length === 1 && page.type(event.key),
  );
}

/** Text comes through a hidden field, which brings input methods and on-screen keyboards. @param {boolean} typing */
export function setTyping(typing) {
  isTyping = typing;
  queueMicrotask(() => element(typing ? "typing" : "view").focus({ preventScroll: true }));
}
