// A project in the address: "#project=…&view=…", with its ZIP in unpadded base64url.
import { ifAllowed } from "./storage.js";

const FLIGHT_KEY = "upland flight";

/** @param {Uint8Array} zip @param {string} view */
export function linkTo(zip, view) {
  const text = btoa(String.fromCharCode(...zip))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
  return new URL(`#project=${text}&view=${view}`, location.href).href;
}

/** Follows the link in the address, once: a reload then brings the user's own work. @param {import("./types.js").PageModule} page */
export async function followLink(page) {
  const parts = new URLSearchParams(location.hash.slice(1));
  const project = parts.get("project");
  if (project === null) return;
  try {
    const zip = Uint8Array.from(atob(project.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
    await new Promise((resolve) => page.followLink(zip, parts.get("view") ?? "", resolve));
  } catch {
    page.tell("The link cannot be followed: it is cut off, or holds characters that Upland's links never do.", true);
  }
  history.replaceState(null, "", location.pathname + location.search);
}

/** Keeps the viewer's place in the world for a reload of this tab. @param {import("./types.js").PageModule} page */
export function rememberFlight(page) {
  const view = page.viewpoint();
  ifAllowed(() => sessionStorage.setItem(FLIGHT_KEY, view.startsWith("fly") ? view : ""));
}

/** @param {import("./types.js").PageModule} page */
export function resumeFlight(page) {
  page.goToViewpoint(ifAllowed(() => sessionStorage.getItem(FLIGHT_KEY)) ?? "");
}
