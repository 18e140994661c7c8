// Runs `upland convert` on each file given, in one process. Writes NAME.r32, or the refusal as NAME.txt.
import fs from "node:fs";
import path from "node:path";
import { loadModule } from "../support/site.js";

const tools = await loadModule("tools");
for (const file of process.argv.slice(2)) {
  const name = path.basename(file);
  tools.runCommandLine(["convert", file, "-o", `${name}.r32`], {
    fileSize: (given) => ({ value: fs.statSync(given, { throwIfNoEntry: false })?.size }),
    read: (given) => ({ value: fs.readFileSync(given) }),
    write: (given, content) => ({ value: fs.writeFileSync(given, content) }),
    print: () => ({}),
    warn: (line) => ({ value: fs.writeFileSync(`${name}.txt`, line) }),
  });
}
