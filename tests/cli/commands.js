// Runs the command on each line of standard input, and answers on a line. Most of a short command's time goes in
// compiling, which this does once.
import readline from "node:readline";
import { runCommand } from "../../dist/cli/command.js";

for await (const line of readline.createInterface({ input: process.stdin })) {
  const { folder, words } = JSON.parse(line);
  process.chdir(folder);
  console.log(JSON.stringify(await runCommand(words, { cores: () => 1, progress() {} })));
}
