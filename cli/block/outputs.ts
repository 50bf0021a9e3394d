// Where a run's tables and its record go.
import { once } from "node:events";
import { stat } from "node:fs/promises";
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { csvChunks, xlsxChunks, type ResultCell } from "../../files/result-files";
import { InputError } from "../../src/errors";
import { writeWhole } from "../output-file";

export interface OutputSettings {
  readonly output?: string;
  readonly totals?: string;
  readonly record?: string;
}

type Stretches = AsyncIterable<readonly (readonly ResultCell[])[]>;

/** Without a path, as CSV on standard output. */
export async function writeRows(stretches: Stretches, path: string | undefined): Promise<void> {
  if (path) return writeWhole(path, /\.xlsx$/i.test(path) ? xlsxChunks(stretches) : csvChunks(stretches));
  for await (const chunk of csvChunks(stretches)) if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
}

export async function* inStretches(rows: Iterable<readonly ResultCell[]>): Stretches {
  const stretch: (readonly ResultCell[])[] = [];
  for (const row of rows) if (stretch.push(row) === 1000) yield stretch.splice(0);
  yield stretch;
}

/** Beside the output, unless that is a device or a pipe. */
export async function recordPathOf({ output, record }: OutputSettings): Promise<string | undefined> {
  if (record !== undefined || output === undefined) return record;
  const existing = await stat(output).catch(() => undefined);
  return existing?.isFile() === false || resolve(output).startsWith("/dev/") ? undefined : `${output}.record.json`;
}

async function identityOf(path: string): Promise<string> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  return found?.isFile() ? `${found.dev} ${found.ino}` : resolve(path);
}

/** Throws if an output would replace an input or another output, or has no folder, which would show only after the work. */
export async function checkOutputs(inputs: readonly string[], outputs: OutputSettings): Promise<void> {
  const taken = new Map<string, string>();
  for (const path of inputs) taken.set(await identityOf(path), `the input ${path}`);
  for (const flag of ["output", "totals", "record"] as const) {
    const path = outputs[flag];
    if (path === undefined) continue;
    const identity = await identityOf(path);
    if (taken.has(identity))
      throw new InputError(`--${flag} is ${taken.get(identity)}, which would be lost. Give another name.`);
    if (!existsSync(dirname(path))) throw new InputError(`${path} cannot be written: its folder does not exist.`);
    taken.set(identity, `the file of --${flag}`);
  }
}
