// What each step asks of the GPU, as the site's benchmark page counts it.
import { Tab, launch } from "../support/browser.js";
import { serveSite } from "../support/site.js";
import { printTable } from "./measure.js";

export async function run() {
  const site = await serveSite();
  const browser = await launch();
  const tab = new Tab(await browser.newPage(), site.url);
  const { results } = await tab.benchmark();
  const { side } = results.at(-1);
  printTable(
    [`At ${side}²`, "Passes", "Uploads", "Read-backs"],
    results
      .filter((result) => result.side === side)
      .map(({ pass, passes, uploads, readBacks }) => [pass, passes, uploads, readBacks]),
  );
  await browser.close();
  site.close();
}
