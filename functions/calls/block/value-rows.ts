// An extract's rows, valued a stretch at a time.
import { valueAnnuities, type BlockOptions } from "../../../src/annuities/block/block";
import { EXTRA_RESULTS, type PolicyOutcome, type PolicyValue } from "../../../src/annuities/block/without-paths";
import type { AnnuityTerms, Design } from "../../../src/annuities/terms";
import type { Engine } from "../../../src/engine/engine";
import { InputError } from "../../../src/errors";
import { inOrder } from "../../../src/runtime/runner";
import type { ResultName } from "../../reading/fields/block";
import type { Extract, PolicyReader, Stretch } from "../../reading/policy-table/extract";
import { Findings } from "../../reading/policy-table/findings";
import type { Layout } from "../../reading/policy-table/layout";
import type { FileRow } from "../../reading/row-source";

export interface ValuedStretch {
  readonly rows: readonly FileRow[];
  /** One for each row. A row that cannot be read or valued has its message. */
  readonly outcomes: readonly PolicyOutcome[];
  /** Each row's design, where it could be read. */
  readonly designs: readonly (Design | undefined)[];
  readonly fraction: number;
}

type ReadPolicy = AnnuityTerms | { error: string };

export interface RowOptions extends Omit<BlockOptions, "extras"> {
  readonly results: readonly ResultName[];
  /** Rows valued together. */
  readonly stretch?: number;
}

/** Throws the first reason why no policy can be valued. @param flag what comes before an argument's name in this host */
export function checkLayout({ problems, unquoted: [name] }: Layout, flag = ""): void {
  if (problems.length > 0) throw new InputError(problems[0]);
  if (name) throw new InputError(`There is no ${name}. Give ${flag}${name}, or a column of that name.`);
}

export async function* valueRows(
  engine: Engine,
  extract: Extract,
  { read }: PolicyReader,
  findings: Findings,
  { results, stretch, method, defaults, signal }: RowOptions,
): AsyncGenerator<ValuedStretch> {
  const options = { method, defaults, signal, extras: EXTRA_RESULTS.filter((name) => results.includes(name)) };

  // Rows are read strictly in order, so that the findings are the same on every run.
  async function* readStretches(): AsyncGenerator<[Stretch, ReadPolicy[]]> {
    for await (const each of extract.stretches(stretch)) {
      const policies: ReadPolicy[] = [];
      for (const row of each[0]) {
        try {
          policies.push(read(row, findings));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          policies.push({ error: error.message });
        }
        if (engine.pacer.isDue()) await engine.pacer.turn(signal);
      }
      yield [each, policies];
    }
  }

  async function value([[rows, fraction], policies]: [Stretch, ReadPolicy[]]): Promise<ValuedStretch> {
    const valued = await valueAnnuities(
      engine,
      policies.filter((policy) => "design" in policy),
      options,
    );
    let next = 0;
    return {
      rows,
      fraction,
      outcomes: policies.map((policy) => ("design" in policy ? valued[next++] : policy)),
      designs: policies.map((policy) => ("design" in policy ? policy.design : undefined)),
    };
  }

  for await (const valued of inOrder(readStretches(), value, 1 + Math.ceil(engine.width / 4))) {
    findings.policies += valued.rows.length;
    for (const outcome of valued.outcomes) if ("error" in outcome) findings.fail(outcome.error);
    yield valued;
  }
}

/** Undefined for an error bar that does not exist. */
export function resultOf(value: PolicyValue, name: ResultName): number | undefined {
  return value[name === "stderr" ? "standardError" : name];
}
