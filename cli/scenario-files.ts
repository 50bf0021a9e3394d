// Scenario sets as CSV text, and several files written in step.
import { PassThrough } from "node:stream";
import type { ScenarioChunk } from "../src/scenarios/generate";
import { seriesName, type Series } from "../src/scenarios/series";
import { NumberLines } from "./number-lines";
import { writeWhole } from "./output-file";

export const LAYOUTS = ["wide", "long"] as const;

const TIME_DECIMALS = 6;

export interface Format {
  readonly layout: (typeof LAYOUTS)[number];
  readonly decimals: number;
  readonly header: boolean;
}

export interface CsvFile {
  readonly name: string;
  header(dates: number): string;
  /** The lines of one scenario of a chunk. */
  lines(chunk: ScenarioChunk, row: number): string;
}

/** Every field is a number or one of our own names, so nothing needs quoting. */
export function csvFiles(
  series: readonly Series[],
  stepsPerYear: number,
  { layout, decimals, header }: Format,
): CsvFile[] {
  const text = new NumberLines();
  if (layout === "wide") {
    return series.map((each, index) => ({
      name: `${seriesName(each)}.csv`,
      header(dates) {
        if (!header) return "";
        for (let date = 0; date < dates; date++) text.add(date / stepsPerYear, TIME_DECIMALS);
        text.endLine();
        return `scenario,${text.take()}`;
      },
      lines({ first, dates, values }, row) {
        if (header) text.add(first + row, 0);
        for (let date = 0; date < dates; date++) text.add(values[index][row * dates + date], decimals);
        text.endLine();
        return text.take();
      },
    }));
  }
  const lines: CsvFile["lines"] = ({ first, dates, values }, row) => {
    for (let date = 0; date < dates; date++) {
      text.add(first + row, 0);
      text.add(date, 0);
      text.add(date / stepsPerYear, TIME_DECIMALS);
      for (const each of values) text.add(each[row * dates + date], decimals);
      text.endLine();
    }
    return text.take();
  };
  const heading = header ? `scenario,step,years,${series.map(seriesName).join()}\n` : "";
  return [{ name: "scenarios.csv", header: () => heading, lines }];
}

/**
 * Writes each of `pieces` to the path with that index. No file replaces an earlier one until the last piece has come,
 * so a failure or an interrupt never leaves a folder with parts of two sets.
 */
export async function writeTogether(
  paths: readonly string[],
  pieces: AsyncIterable<readonly [number, string]>,
): Promise<void> {
  const streams = paths.map(() => new PassThrough({ highWaterMark: 2 ** 17 }).on("error", () => undefined));
  const writes = paths.map((path, index) => writeWhole(path, streams[index]));
  let [failure, wake]: [unknown, () => void] = [undefined, () => undefined];
  for (const [index, write] of writes.entries()) {
    streams[index].on("drain", () => wake());
    write.catch((error: unknown) => {
      failure ??= error;
      wake();
    });
  }
  try {
    for await (const [index, text] of pieces) {
      if (failure) break;
      streams[index].write(text);
      while (!failure && streams[index].writableNeedDrain) await new Promise<void>((resolve) => (wake = resolve));
    }
  } catch (error) {
    failure ??= error;
  }
  for (const stream of streams) {
    if (failure) stream.destroy(new Error("The set was not finished."));
    else stream.end();
  }
  await Promise.allSettled(writes);
  if (failure) throw failure;
}
