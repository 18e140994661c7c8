// What each step asks of the GPU, as the site's benchmark page counts it.
import { Tab, launch } from "../support/browser.js";
import { serveSite } from "../support/site.js";
import { printTable } from "./measure.js";

export async function run() {
  const site = await serveSite();
  const browser = await launch();
  const tab = new Tab(await browser.newPage(), site.url);
  await tab.page.goto(`${site.url}benchmark.html`);
  await tab.page.selectOption("#sizes", { index: 0 });
  await tab.page.click("#run");
  await tab.page.getByText("Done.").waitFor();
  const { results } = JSON.parse((await tab.download(() => tab.page.click("#save"))).bytes);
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
