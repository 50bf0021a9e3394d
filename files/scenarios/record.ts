// The record that `qmc scenarios` leaves beside its files.
import { InputError } from "../../src/errors";
import { seriesName } from "../../src/scenarios/series";
import type { Source } from "../source";
import { encodingOf, linesOf } from "../text-file";
import { fileName, stemOf } from "./names";

const MOST_BYTES = 1 << 24;

export interface SetRecord {
  readonly source: Source;
  readonly stepsPerYear: number;
  readonly isPar: boolean;
  readonly batches: number;
  readonly first: number;
  readonly scenarios: number;
  /** Its files' names, without their endings. */
  readonly stems: readonly string[];
  /** Those of a long file that was written without them. */
  readonly headings?: readonly string[];
}

/** Undefined for the record of another command. */
async function readRecord(source: Source): Promise<SetRecord | undefined> {
  if (source.size > MOST_BYTES) return undefined;
  let text = "";
  for await (const lines of linesOf(source, (await encodingOf(source)) ?? "windows-1252")) text += lines.join("");
  try {
    const { set, series, first, scenarios, format, files } = JSON.parse(text);
    if (!set || !series) return undefined;
    if (![set.stepsPerYear, first, scenarios].every(Number.isInteger)) throw new TypeError();
    const isBare = format.layout === "long" && !format.header;
    return {
      source,
      stepsPerYear: set.stepsPerYear,
      isPar: set.quote === "par",
      batches: set.batches ?? 1,
      first,
      scenarios,
      stems: files.map(stemOf),
      headings: isBare ? ["scenario", "step", "years", ...series.map(seriesName)] : undefined,
    };
  } catch {
    throw new InputError(`${source.name} is not a record as qmc scenarios writes it. Generate the set again.`);
  }
}

export async function recordAmong(sources: readonly Source[]): Promise<SetRecord | undefined> {
  const named = sources.filter((source) => fileName(source).toLowerCase() === "record.json");
  const [record, other] = (await Promise.all(named.map(readRecord))).filter(Boolean);
  if (!other) return record;
  throw new InputError(`${record!.source.name} and ${other.source.name} are records of two sets. Give one set.`);
}
