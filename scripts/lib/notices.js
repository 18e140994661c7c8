// Gathers the licences of everything that ships in the site.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** Some libraries state their terms only at the top of a file, or in their README. @type {Record<string, string[]>} */
const OTHER_PLACES = { zlib: ["README"], tinyexr: ["README.md"], glm: ["copying.txt"] };

/** Catch2 does not ship, and the Boost licence asks for no notice with compiled code. */
const NEED_NO_NOTICE = ["catch2", "pfr"];

/** @param {string} name @param {string} folder */
function licenceOf(name, folder) {
  const own = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|copyright|copying)/i.test(file));
  const found = [...own, "debian/copyright", ...(OTHER_PLACES[name] ?? [])]
    .map((file) => path.join(folder, file))
    .find(fs.existsSync);
  if (!found) throw new Error(`Found no licence for ${name}.`);
  return fs.readFileSync(found, "utf8");
}

function emscriptenLicence() {
  const root = execFileSync("em-config", ["EMSCRIPTEN_ROOT"], { encoding: "utf8" }).trim();
  const files = ["LICENSE", "system/lib/libc/musl/COPYRIGHT", "system/lib/libcxx/LICENSE.TXT"].map((file) =>
    path.join(root, file),
  );
  if (!fs.existsSync(files[0])) files[0] = "/usr/share/doc/emscripten/copyright";
  return files
    .filter(fs.existsSync)
    .map((file) => fs.readFileSync(file, "utf8"))
    .join("\n");
}

/** @param {string} build @param {string} output */
export function writeNotices(build, output) {
  const libraries = fs
    .readFileSync(`${build}/dependencies.tsv`, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  const notices = [
    ["Upland", fs.readFileSync("LICENSE", "utf8")],
    ["Inter (a subset of the typeface)", fs.readFileSync("node_modules/inter-ui/LICENSE.txt", "utf8")],
    ["idb", fs.readFileSync("node_modules/idb/LICENSE", "utf8")],
    ["three.js (which an exported level carries)", fs.readFileSync("node_modules/three/LICENSE", "utf8")],
    ...libraries
      .filter(([name]) => !NEED_NO_NOTICE.includes(name))
      .map(([name, , folder]) => [name, licenceOf(name, folder)]),
    ["The EPSG Geodetic Parameter Dataset", "Owned by IOGP. Upland holds an extract of it, from PROJ's copy."],
    [
      "The surveys that the styles were measured in",
      "Upland holds measurements of them, and none of their heights. Contains OS data, Crown copyright and database\n" +
        "right, under the Open Government Licence. Also from NASA, the USGS, the Federal Office of Topography swisstopo,\n" +
        "Land Tirol (data.tirol.gv.at), OpenTopography, Mapbox and Argudo's glaciers repository.",
    ],
    ["Emscripten, with musl and libc++", emscriptenLicence()],
  ];
  fs.writeFileSync(
    output,
    notices.map(([name, text]) => `${"=".repeat(78)}\n${name}\n${"=".repeat(78)}\n\n${text.trim()}\n`).join("\n"),
  );
}
