// The canvas: its size, its context and the frame loop.
import { prepareContext } from "./gpu.js";

/** @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

export class Screen {
  canvas = /** @type {HTMLCanvasElement} */ (element("view"));
  /** How much larger than their layout the panels are drawn, for a very large screen. */
  zoom = 1;
  /** @type {import("./types.js").PageModule | undefined} */
  #page;
  #gl;
  #isScheduled = false;

  constructor() {
    const gl = this.canvas.getContext("webgl2", {
      alpha: false,
      antialias: false,
      depth: false,
      powerPreference: "high-performance",
    });
    if (!gl) {
      throw new Error(
        "Upland needs WebGL2, which this browser does not offer. Turn on hardware acceleration in its settings, or use a current Chrome, Edge, Firefox or Safari.",
      );
    }
    prepareContext(gl);
    this.#gl = gl;
    this.canvas.addEventListener("webglcontextlost", (event) => {
      event.preventDefault();
      this.#page?.contextLost(true);
      showShell("The browser took the graphics away, and should give them back in a moment. Your work is safe.");
    });
    this.canvas.addEventListener("webglcontextrestored", () => prepareContext(gl));
  }

  /** Resolves at once, or when a context that was lost while the page loaded is back. */
  async whenUsable() {
    while (this.#gl.isContextLost())
      await new Promise((resolve) => this.canvas.addEventListener("webglcontextrestored", resolve, { once: true }));
  }

  /** @param {import("./types.js").PageModule} page */
  show(page) {
    this.#page = page;
    new ResizeObserver(() => page.redraw()).observe(this.canvas);
    addEventListener("resize", () => page.redraw()); // Also fires when only the pixel density changes.
    document.addEventListener("visibilitychange", () => page.redraw()); // Frames are only timed while they are seen.
    this.canvas.addEventListener("webglcontextrestored", () => {
      page.contextLost(false);
      element("shell").hidden = true;
      page.tell("The graphics were reset, and the quality is now limited. Nothing was lost.", false);
    });
  }

  wake() {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    const draw = () => {
      cancelAnimationFrame(frame);
      clearInterval(timer);
      this.#draw();
    };
    const frame = requestAnimationFrame(draw);
    // A hidden tab gets no frames, but a program may be waiting for one.
    const timer = setInterval(() => document.hidden && draw(), 250);
  }

  #draw() {
    this.#isScheduled = false;
    const { canvas } = this;
    const width = Math.max(canvas.clientWidth, 1);
    const height = Math.max(canvas.clientHeight, 1);
    this.zoom = Math.max(Math.floor(4 * Math.min(width / 1920, height / 1000)) / 4, 1);
    const pixels = [width, height].map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== pixels[0] || canvas.height !== pixels[1]) {
      [canvas.width, canvas.height] = pixels;
      this.#page?.redraw();
    }
    const ratio = devicePixelRatio * this.zoom;
    if (this.#page?.frame(pixels[0] / ratio, pixels[1] / ratio, ratio)) this.wake();
  }
}

/** Covers the page with a message. @param {string} message */
export function showShell(message) {
  element("message").textContent = message;
  element("progress").hidden = true;
  element("shell").hidden = false;
}

/**
 * One letter in the system's fonts, as rows of coverage, for scripts that our own font lacks.
 * @param {number} codePoint
 * @param {number} side
 */
export function drawLetter(codePoint, side) {
  const letter = String.fromCodePoint(codePoint);
  const canvas = Object.assign(document.createElement("canvas"), { width: 2 * side, height: side });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
  pen.font = `${0.82 * side}px system-ui, sans-serif`;
  pen.fillText(letter, 0, 0.8 * side);
  const width = Math.min(Math.max(Math.ceil(pen.measureText(letter).width), 1), canvas.width);
  return Uint8Array.from(pen.getImageData(0, 0, width, side).data.filter((_, index) => index % 4 === 3));
}
