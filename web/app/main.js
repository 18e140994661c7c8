// Starts the page, and gives the C++ its host.
import { makeCalls } from "./api.js";
import { Clipboard } from "./clipboard.js";
import { listenForFiles, pickFile, saveFile, savePicture } from "./files.js";
import { listenToKeys, listenToPointer, setTyping } from "./input.js";
import { followLink, linkTo, rememberFlight, resumeFlight } from "./links.js";
import { download, instantiate } from "./modules.js";
import { Screen, drawLetter, element, showShell } from "./screen.js";
import { Storage, ifAllowed } from "./storage.js";
import createPage from "./upland.js";
import { Workers } from "./workers.js";

/** Of the files that the first terrain needs. Filled in by the build. */
const DOWNLOAD_BYTES = 1;
/** Just after a notice fades. */
const NOTICE_MS = 8200;

async function load() {
  const bar = /** @type {HTMLProgressElement} */ (element("progress"));
  let received = 0;
  const count = (/** @type {number} */ bytes) => (bar.value = (0.85 * (received += bytes)) / DOWNLOAD_BYTES);
  const [code, ...fonts] = await Promise.all(
    ["upland.wasm", "regular.ttf", "strong.ttf"].map((name) => download(name, count)),
  );
  element("message").textContent = "Shaping the land…";
  const compiled = await WebAssembly.compile(code).catch((cause) => {
    throw new Error(
      "This browser cannot run Upland's WebAssembly, or the download is damaged. Reload, or use a current Chrome, Edge, Firefox or Safari.",
      { cause },
    );
  });
  return { page: await instantiate(createPage, compiled), compiled, fonts };
}

/** Resolves to the calls of window.upland once the first terrain is on screen. */
export async function start() {
  const screen = new Screen();
  const { page, compiled, fonts } = await load();
  const workers = new Workers(page, compiled);
  ifAllowed(() => workers.prepare("preview"));
  const storage = new Storage(page);
  const clipboard = new Clipboard(page);

  await screen.whenUsable();
  const shown = new Promise((resolve, reject) => {
    page.create({
      cores: navigator.hardwareConcurrency || 2,
      isFirstRun: !ifAllowed(() => localStorage.getItem("upland hint seen")),
      fonts,
      isHidden: () => document.hidden,
      wake: () => screen.wake(),
      ready: () => resolve(undefined),
      fail(message) {
        showShell(`${message} Your work is saved; reload to go on.`);
        reject(new Error(message));
      },
      announce(text, isError) {
        element(isError ? "alert" : "status").textContent = text;
        setTimeout(() => page.redraw(), NOTICE_MS);
        // Without a terrain behind it, the panel is still the best place to read an error and carry on.
        if (isError) element("shell").hidden = true;
      },
      post: (name, needsFormats, job) => void workers.post(name, needsFormats, job),
      resumeSoon: (name) => workers.resumeSoon(name),
      endWorker: (name) => workers.end(name),
      store: (entry, isWork) => void storage.store(entry, isWork),
      storeFailed: (isWork, cause) => void storage.fail(isWork, cause),
      renameEntry: (id, name) => storage.rename(id, name),
      deleteEntry: (id) => storage.remove(id),
      useEntry: (id, purpose, fileName) => void storage.use(id, purpose, fileName),
      saveFile,
      savePicture,
      expectLink: () => void clipboard.expectLink(),
      deliverLink: (zip, view = "", remark = "") => clipboard.deliverLink(zip && linkTo(zip, view), remark),
      copyText: (text) => clipboard.copy(text),
      pickFile: (role) => pickFile(page, role),
      setTyping,
      drawLetter,
      dismissHint: () => ifAllowed(() => localStorage.setItem("upland hint seen", "yes")),
      openPage: (path) => void open(path, "_blank", "noopener"),
    });
  });

  screen.show(page);
  listenToPointer(page, screen);
  listenToKeys(page);
  listenForFiles(page, screen);
  addEventListener("hashchange", () => followLink(page));
  addEventListener("beforeunload", (event) => page.isSaving() && event.preventDefault());
  await storage.restore();
  resumeFlight(page);
  await followLink(page);
  page.start();
  await shown;
  element("shell").hidden = true;
  screen.canvas.focus();
  addEventListener("pagehide", () => rememberFlight(page));

  // Only now, so that neither delays the first terrain. Without them the page still works.
  workers.loadTools().catch(() => {});
  ifAllowed(() => navigator.serviceWorker.register("service-worker.js").catch(() => {}));
  return makeCalls(page, screen, workers);
}
