// A run's record: what it takes to run it again, and to know that the inputs and the results are the same.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, relative, resolve, sep } from "node:path";
import { fingerprintOf } from "../../files/fingerprint";
import type { ReadSettings } from "../../files/table-file";
import { isNumber } from "../../functions/reading/numbers";
import { InputError } from "../../src/errors";
import { VERSION } from "../../src/version";
import { fileSource } from "../file-source";
import type { AssumptionSettings } from "./assumptions";

/** Raise it, and go on reading the older ones, whenever a stored value would change its meaning. */
const FORMAT = 1;

/** The arguments that decide the results. */
export interface RunSettings extends AssumptionSettings, Pick<ReadSettings, "sheet" | "encoding" | "decimal"> {
  readonly policies?: string;
  /** From here on, those of qmc project. */
  readonly model?: string;
  readonly curve?: string;
  readonly scenarios?: string;
  readonly first?: string;
  readonly years?: string;
  readonly outputs?: readonly string[];
  readonly files?: readonly string[];
  readonly fund?: string;
  readonly fundHolds?: string;
  readonly yieldUnits?: string;
  readonly stepsPerYear?: string;
}

export type RecordedCommand = "value" | "project";

const MAY_BE_FILES = [
  "policies",
  "rate",
  "dividend",
  "vol",
  "plans",
  "columns",
  "indexHistory",
  "mortalityTable",
  "improvement",
  "curve",
  "files",
];
const LISTS = ["options", "mortalityTable", "improvement", "results", "by", "outputs", "files"];
export const RECORDED = [
  ...MAY_BE_FILES,
  "curveOptions",
  "surfaceOptions",
  "sheet",
  "encoding",
  "decimal",
  "valuationDate",
  "options",
  "results",
  "by",
  ...["model", "scenarios", "first", "years", "outputs", "fund", "fundHolds", "yieldUnits", "stepsPerYear"],
];

export interface RunRecord {
  readonly settings: RunSettings;
  /** The SHA-256 of each file among the settings. */
  readonly files: Readonly<Record<string, string>>;
  readonly results: { readonly policies: number; readonly errors: number; readonly sha256: string };
  /** False where the files were written without their header rows. */
  readonly header?: boolean;
}

const entriesOf = (settings: RunSettings): [string, string | readonly string[]][] =>
  RECORDED.flatMap((name) =>
    settings[name as keyof RunSettings] === undefined ? [] : [[name, settings[name as keyof RunSettings]!]],
  );

export function filesIn(settings: RunSettings): string[] {
  const texts = entriesOf(settings).flatMap(([name, value]) => (MAY_BE_FILES.includes(name) ? value : []));
  return [...new Set(texts)].filter((text) => !isNumber(text) && existsSync(text));
}

export async function fingerprints(paths: readonly string[]): Promise<RunRecord["files"]> {
  const files: [string, string][] = [];
  for (const path of paths) files.push([path, await fingerprintOf(await fileSource(path))]);
  return Object.fromEntries(files);
}

function withPaths({ settings, files, results }: RunRecord, move: (path: string) => string): RunRecord {
  const moved = (name: string, text: string): string =>
    MAY_BE_FILES.includes(name) && Object.hasOwn(files, text) ? move(text) : text;
  return {
    settings: Object.fromEntries(
      entriesOf(settings).map(([name, value]) => [
        name,
        typeof value === "string" ? moved(name, value) : value.map((text) => moved(name, text)),
      ]),
    ),
    files: Object.fromEntries(Object.entries(files).map(([path, sha256]) => [move(path), sha256])),
    results,
  };
}

/** Its paths are relative to its own folder, so a month's folder can be moved or archived whole. */
export function storedRecord(command: RecordedCommand, record: RunRecord, folder: string): object {
  return {
    command,
    format: FORMAT,
    version: VERSION,
    ...withPaths(record, (path) => relative(folder, path).split(sep).join("/")),
  };
}

const isText = (value: unknown): boolean => typeof value === "string";

function isSound({ settings, files, results }: Partial<RunRecord>): boolean {
  const fits = ([name, value]: [string, unknown]): boolean =>
    RECORDED.includes(name) && (LISTS.includes(name) ? Array.isArray(value) && value.every(isText) : isText(value));
  const hasPolicies = isText(settings?.policies) && isText(files?.[settings!.policies!]);
  return hasPolicies && Object.entries(settings!).every(fits) && isText(results?.sha256);
}

/** Throws unless every file that it names is as it was. */
export async function readRecord(command: RecordedCommand, path: string): Promise<RunRecord & { version: string }> {
  await fileSource(path);
  const stored = await readFile(path, "utf8")
    .then((text) => JSON.parse(text.replace(/^\ufeff/, "")))
    .catch(() => undefined);
  if (stored?.command === command && stored.format > FORMAT)
    throw new InputError(`${path} was written by a newer version of qmc. Update it.`);
  if (stored?.command !== command || stored.format !== FORMAT || !isSound(stored)) {
    throw new InputError(`${path} is not a record of qmc ${command}, or is damaged.`);
  }
  const record = withPaths(stored, (file) => resolve(dirname(path), file));
  const now = await fingerprints(Object.keys(record.files));
  const changed = Object.keys(now).find((file) => now[file] !== record.files[file]);
  if (changed)
    throw new InputError(
      `${changed} has changed since the record was made, so its run cannot be repeated. Restore that file.`,
    );
  return { ...record, version: stored.version, header: stored.header };
}
