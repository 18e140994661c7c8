// The benchmark page.
import { saveFile } from "./files.js";
import { element } from "./screen.js";

/** @typedef {import("./types.js").PassTiming & {pass: string, side: number}} Result */

const run = /** @type {HTMLButtonElement} */ (element("run"));
const save = /** @type {HTMLButtonElement} */ (element("save"));
/** @type {{browser: string, gpu: import("./types.js").GpuFacts, results: Result[]}} */
const report = { browser: navigator.userAgent, gpu: {}, results: [] };

/** @param {import("./types.js").GpuFacts} gpu */
function showGpu(gpu) {
  report.gpu = gpu;
  element("renderer").textContent = gpu.renderer ? `Renderer: ${gpu.renderer}` : "";
  element("warning").textContent = gpu.problem
    ? `The GPU cannot be used: ${gpu.problem}.`
    : gpu.isSoftware
      ? "This is software rendering. The GPU column says nothing about real graphics hardware."
      : "";
}

/** @param {Result} result */
function showResult(result) {
  report.results.push(result);
  const { pass, side, cpuMs, gpuMs, difference = 0, passes, uploads, readBacks, problem } = result;
  const table = /** @type {HTMLTableSectionElement} */ (element("results"));
  const row = table.insertRow();
  const onGpu =
    gpuMs === undefined
      ? ["–", "–", "–", problem]
      : [
          gpuMs.toFixed(2),
          `${(cpuMs / gpuMs).toFixed(2)}×`,
          difference.toExponential(1),
          `${passes}, ${uploads}, ${readBacks}`,
        ];
  for (const text of [pass, `${side}²`, cpuMs.toFixed(2), ...onGpu]) row.insertCell().textContent = text ?? "";
  const chart = row.insertCell();
  for (const [name, time] of Object.entries({ cpu: cpuMs, gpu: gpuMs ?? 0 })) {
    const bar = chart.appendChild(document.createElement("div"));
    bar.className = `bar ${name}`;
    bar.style.width = `${(100 * time) / Math.max(cpuMs, gpuMs ?? 0)}%`;
  }
  /** @type {HTMLElement} */ (table.parentElement).hidden = false;
}

run.onclick = () => {
  run.disabled = save.disabled = true;
  report.results = [];
  element("results").replaceChildren();
  element("status").textContent = "Running…";
  const worker = new Worker(new URL("benchmark_worker.js", import.meta.url), { type: "module" });
  const end = (/** @type {string} */ message) => {
    worker.terminate();
    element("status").textContent = message;
    run.disabled = save.disabled = false;
  };
  worker.onerror = () => end("The benchmark could not run in this browser.");
  worker.onmessage = ({ data }) =>
    data.gpu ? showGpu(data.gpu) : data.result ? showResult(data.result) : end(data.ending);
  worker.postMessage(/** @type {HTMLSelectElement} */ (element("sizes")).value.split(",").map(Number));
};

save.onclick = () => saveFile(new Blob([JSON.stringify(report, null, 2)]), "upland-benchmark.json");
