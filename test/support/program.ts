import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const PROGRAM = fileURLToPath(new URL("../../dist/node/cli.js", import.meta.url));

/** Runs the built `qmc`. */
export function qmc(args, input = "", cwd = undefined) {
  return spawnSync(process.execPath, [PROGRAM, ...args], { input, cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
}
