// The page with its rasterising left out, for timing all the rest.
import { Tab, launch } from "../support/browser.js";
import { serveSite } from "../support/site.js";

/** Draw calls do nothing, which leaves the page's own work, and the renderer passes for hardware. */
function withoutRasterising() {
  const gl = WebGL2RenderingContext.prototype;
  for (const name of [
    "drawArrays",
    "drawElements",
    "drawArraysInstanced",
    "drawElementsInstanced",
    "clear",
    "blitFramebuffer",
  ])
    gl[name] = () => {};
  const { getParameter } = gl;
  gl.getParameter = function (asked) {
    return asked === this.RENDERER ? "none" : getParameter.call(this, asked);
  };
}

/** Gives `work` a loaded tab in a browser of its own. */
export async function withBlindTab(work, viewport = { width: 800, height: 500 }) {
  const site = await serveSite();
  const browser = await launch();
  try {
    const page = await browser.newPage({ viewport, serviceWorkers: "block" });
    await page.addInitScript(withoutRasterising);
    return await work(await new Tab(page, site.url).load(), { site, browser });
  } finally {
    await browser.close();
    site.close();
  }
}
