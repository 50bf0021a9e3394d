// A block's results, added up by some of its labels.
import { InputError, listed, show } from "../../../src/errors";
import { isBlank, quote } from "../../reading/cells";
import type { ResultName } from "../../reading/fields/block";
import { headerKey } from "../../reading/policy-table/headings";
import type { Layout } from "../../reading/policy-table/layout";
import { labelText, type FileCell } from "../../reading/row-source";
import { nearWord } from "../../reading/words";
import { resultOf, type ValuedStretch } from "./value-rows";

/** Enough to total a million rows by policy number. */
const MOST_GROUPS = 1_000_000;

const ALL = "all";
const BLANK = "(blank)";

/** A column of the policies, or the design that each was read as. */
type Grouping = number | "design";

function groupingsOf(by: readonly string[], { header }: Layout): Grouping[] {
  const find = (name: string): number => header.findIndex((cell) => headerKey(cell) === headerKey(name));
  const names = by.flatMap((text) =>
    find(text) >= 0
      ? text
      : text
          .split(/[,;|]/)
          .map((part) => part.trim())
          .filter(Boolean),
  );
  if (names.length === 1 && headerKey(names[0]) === ALL) return [];
  return names.map((name) => {
    if (find(name) >= 0) return find(name);
    if (headerKey(name) === "design") return "design";
    const headers = header.filter((cell) => !isBlank(cell)).map(String);
    const near = nearWord(name, headers);
    const hint = near
      ? `Did you mean ${quote(near)}?`
      : `Give all, or headers such as ${listed(headers.slice(0, 4).map(quote))}.`;
    throw new InputError(`by is ${quote(name)}, and no column of the policies has that header. ${hint}`);
  });
}

/** Groups come in the order in which they first appear. */
export class Totals {
  private readonly groupings: Grouping[];
  /** A group's labels, then its sums and its two counts. */
  private readonly groups = new Map<string, FileCell[]>();

  constructor(
    by: readonly string[],
    private readonly layout: Layout,
    private readonly results: readonly ResultName[],
  ) {
    this.groupings = groupingsOf(by, layout);
    if (this.groupings.length === 0) this.groupOf([]);
  }

  private groupOf(labels: FileCell[]): number[] {
    const key = JSON.stringify(labels.map(labelText));
    if (!this.groups.has(key)) {
      if (this.groups.size === MOST_GROUPS)
        throw new InputError(`by makes more than ${show(MOST_GROUPS)} groups. Total by fewer labels.`);
      // A part of a file's text would keep the whole of that text in memory, and a parsed copy does not.
      const own = (JSON.parse(key) as string[]).map((text, at) =>
        typeof labels[at] === "string" ? text || BLANK : labels[at],
      );
      this.groups.set(key, [...(own.length > 0 ? own : [ALL]), ...this.results.map(() => 0), 0, 0]);
    }
    return this.groups.get(key) as number[];
  }

  /** The policies share their lattices and their points, so their errors may all lean one way, and `stderr` is their sum. */
  add({ rows, outcomes, designs }: ValuedStretch): void {
    const { groupings, results } = this;
    const first = Math.max(1, groupings.length);
    rows.forEach((row, at) => {
      const group = this.groupOf(groupings.map((column) => (column === "design" ? designs[at] : row[column]) ?? ""));
      const outcome = outcomes[at];
      group[first + results.length + Number("error" in outcome)]++;
      if (!("error" in outcome))
        results.forEach((name, place) => (group[first + place] += resultOf(outcome, name) ?? NaN));
    });
  }

  /** With its header. @param missing stands for an error bar that does not exist */
  *rows<Missing>(missing: Missing): Generator<(FileCell | Missing)[]> {
    const { groupings, layout, results } = this;
    const names = groupings.map((column) => (column === "design" ? column : layout.header[column]));
    yield [...(names.length > 0 ? names : ["group"]), ...results, "valued", "errors"];
    for (const group of this.groups.values()) yield group.map((cell) => (Number.isNaN(cell) ? missing : cell));
  }
}
