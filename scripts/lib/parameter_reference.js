// Prints docs/parameters.md from the built command line's parameter table.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/**
 * @typedef {{key: string, type: string, min?: number, max?: number, choices?: string[], columns?: Field[]}} Field
 * @type {(Field & {default: unknown, unit: string, section: string, label: string, help: string})[]}
 */
const parameters = JSON.parse(
  execFileSync("node", [fileURLToPath(new URL("../../dist/cli/upland.js", import.meta.url)), "params", "--json"], {
    encoding: "utf8",
  }),
);

/** @param {Field} field @returns {string} */
function values({ type, min, max, choices, columns }) {
  if (columns)
    return `${min} to ${max} rows of ${columns.map((column) => `${column.key} (${values(column)})`).join(", ")}`;
  return choices?.join(", ") ?? (min === undefined ? type : `${min} to ${max}${type === "integer" ? ", whole" : ""}`);
}

const lines = [
  "# Parameters",
  "",
  "Every setting of a recipe. The keys work in recipe files, with `--set KEY=VALUE`, and with `set()`.",
  "`scripts/docs parameters` writes this page from the parameter table.",
];
let section = "";
for (const parameter of parameters) {
  if (parameter.section !== section)
    lines.push(
      "",
      `## ${(section = parameter.section)}`,
      "",
      "| Key | In the panel | Default | Values | Meaning |",
      "|---|---|---|---|---|",
    );
  const fallback = Array.isArray(parameter.default)
    ? `${parameter.default.length} rows`
    : `${parameter.default} ${parameter.unit}`.trim();
  lines.push(`| \`${parameter.key}\` | ${parameter.label} | ${fallback} | ${values(parameter)} | ${parameter.help} |`);
}
console.log(lines.join("\n"));
