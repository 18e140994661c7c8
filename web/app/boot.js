// The first script. It is not a module, so it runs even where nothing else can, and says what to do.
"use strict";
{
  /** The smallest module that uses a SIMD instruction. */
  const SIMD_PROBE = [
    0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
  ];
  const CALLS = [
    "open",
    "preset",
    "get",
    "set",
    "layers",
    "freeze",
    "remake",
    "notes",
    "problems",
    "resize",
    "backend",
    "idle",
    "heights",
    "export",
    "mode",
    "camera",
    "stats",
    "widgets",
  ];
  const main = new URL("main.js", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;

  /** @returns {Promise<import("./types.js").Calls>} */
  const start = async () => {
    if (location.protocol === "file:") {
      throw new Error(
        "Upland cannot run from a file. Serve this folder with any web server, such as “upland serve” or “python3 -m http.server”, and open the address that it prints.",
      );
    }
    if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(SIMD_PROBE))) {
      throw new Error(
        "Upland needs WebAssembly with SIMD, which this browser lacks. Use a current Chrome, Edge, Firefox or Safari.",
      );
    }
    const page = await import(main).catch(() => {
      throw new Error("Part of Upland could not be downloaded. Check your connection, then reload.");
    });
    return page.start();
  };

  const started = start();
  const ready = started.then(() => {});
  ready.catch((/** @type {Error} */ error) => {
    /** @type {HTMLElement} */ (document.getElementById("message")).textContent = error.message;
    /** @type {HTMLElement} */ (document.getElementById("progress")).hidden = true;
  });

  // window.upland exists from the start, and its calls wait their turn.
  const calls = CALLS.map((name) => [
    name,
    async (/** @type {unknown[]} */ ...given) => (await started)[name](...given),
  ]);
  window.upland = Object.freeze({ ready, ...Object.fromEntries(calls) });
}
