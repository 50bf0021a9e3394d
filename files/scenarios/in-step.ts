// Several files, read a scenario at a time.
import { InputError, show } from "../../src/errors";
import type { FilePath, Layout } from "./layout";

/** Each file's path of one scenario after another. All files must have the same scenarios. */
export async function* inStep(
  layouts: readonly Layout[],
  readers: readonly AsyncGenerator<FilePath>[],
): AsyncGenerator<FilePath[]> {
  const nameOf = (file: number): string => layouts[file].lines.source.name;
  try {
    for (;;) {
      const paths: (FilePath | undefined)[] = [];
      for (const reader of readers) paths.push((await reader.next()).value);
      const going = paths.findIndex(Boolean);
      if (going < 0) return;
      const { scenario, line } = paths[going]!;
      const other = paths.findIndex((path) => path?.scenario !== scenario);
      if (other >= 0) {
        const there = paths[other] ? `has ${show(paths[other].scenario)}` : "has ended";
        throw new InputError(
          `${layouts[going].lines.place(line)} has scenario ${show(scenario)}, where ${nameOf(other)} ${there}. ` +
            `Give files of one set, with the same scenarios.`,
        );
      }
      yield paths as FilePath[];
    }
  } finally {
    for (const reader of readers) await reader.return(undefined);
  }
}
