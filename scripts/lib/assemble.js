// Puts the built modules and the glue together as dist/. Usage: node assemble.js BUILD_FOLDER
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import subsetFont from "subset-font";
import ts from "typescript";
import { writeNotices } from "./notices.js";

const build = process.argv[2];

/** @param {number} from @param {number} to */
const letters = (from, to) =>
  String.fromCodePoint(...Array.from({ length: to - from + 1 }, (_, index) => from + index));

/** Other scripts are drawn by the browser when they are needed. @param {string} weight */
function font(weight) {
  const text = `${letters(0x20, 0x7e)}${letters(0xa0, 0xff)}–—‘’“”…−↺β`;
  return subsetFont(fs.readFileSync(`node_modules/inter-ui/web/Inter-${weight}.woff2`), text, {
    targetFormat: "sfnt",
    noLayoutClosure: true,
    noHinting: true,
  });
}

/** @param {string} file @param {string | Buffer} content */
function put(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

/** @param {string} text @param {string} mark @param {string} filling */
function filled(text, mark, filling) {
  if (!text.includes(mark)) throw new Error(`Found no "${mark}" to fill in.`);
  return text.replace(mark, filling);
}

/** @param {Buffer} script */
function withoutComments(script) {
  const compilerOptions = { removeComments: true, target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.ESNext };
  return Buffer.from(ts.transpileModule(String(script), { compilerOptions }).outputText.replace(/^ +/gm, ""));
}

/** @type {Map<string, Buffer>} */
const app = new Map();
for (const name of fs.readdirSync("web/app").sort()) {
  const content = fs.readFileSync(`web/app/${name}`);
  if (!name.endsWith(".d.ts")) app.set(name, name.endsWith(".js") ? withoutComments(content) : content);
}
for (const name of ["upland.js", "upland.wasm", "tools.js", "tools.wasm", "codecs.wasm"])
  app.set(name, fs.readFileSync(`${build}/${name}`));
app.set("idb.js", withoutComments(fs.readFileSync("node_modules/idb/build/index.js")));
const OF_THREE = [
  "build/three.core.js",
  "build/three.module.js",
  "examples/jsm/loaders/GLTFLoader.js",
  "examples/jsm/utils/BufferGeometryUtils.js",
  "examples/jsm/utils/SkeletonUtils.js",
];
for (const name of ["LICENSE", ...OF_THREE]) app.set(`three/${name}`, fs.readFileSync(`node_modules/three/${name}`));
app.set("regular.ttf", await font("Regular")).set("strong.ttf", await font("SemiBold"));
const firstBytes = ["upland.wasm", "regular.ttf", "strong.ttf"].reduce(
  (sum, name) => sum + (app.get(name)?.length ?? 0),
  0,
);
app.set(
  "main.js",
  Buffer.from(filled(String(app.get("main.js")), "DOWNLOAD_BYTES = 1;", `DOWNLOAD_BYTES = ${firstBytes};`)),
);

// The folder is named after its content, so no cache can mix two versions.
const pages = ["index.html", "benchmark.html"];
const digest = createHash("sha256");
for (const content of [...app.values(), ...pages.map((name) => fs.readFileSync(`web/${name}`))]) digest.update(content);
const folder = `app-${digest.digest("hex").slice(0, 10)}`;

fs.rmSync("dist", { recursive: true, force: true });
for (const [name, content] of app) put(`dist/web/${folder}/${name}`, content);
for (const name of pages)
  put(`dist/web/${name}`, fs.readFileSync(`web/${name}`, "utf8").replaceAll('"app/', `"${folder}/`));
fs.copyFileSync("web/upland.d.ts", "dist/web/upland.d.ts");
writeNotices(build, "dist/web/NOTICES.txt");
// Few visitors need the codecs or three.js, so they are only kept once they have been asked for.
const files = [...app.keys()]
  .filter((name) => !/^(codecs\.wasm|three\/)/.test(name))
  .map((name) => `${folder}/${name}`);
const site = { version: folder, files: [...pages, "NOTICES.txt", ...files] };
put(
  "dist/web/service-worker.js",
  filled(fs.readFileSync("web/service-worker.js", "utf8"), '{ version: "", files: [] }', JSON.stringify(site)),
);

for (const name of fs.readdirSync("node"))
  put(`dist/cli/${name}`, fs.readFileSync(`node/${name}`, "utf8").replaceAll("../web/app/", `../web/${folder}/`));
fs.chmodSync("dist/cli/upland.js", 0o755);
put("dist/package.json", '{ "type": "module" }\n');
