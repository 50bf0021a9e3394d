// A whole projection's results, kept in memory.
import { InputError, show } from "../../../src/errors";
import { sum, tabulate } from "../../../src/math/arrays";
import type { ProjectedScenarios } from "../../../src/projection/results";
import { PROJECTION_OUTPUTS, type Balance, type Flow } from "../../../src/projection/terms";

/** Every output of one run. Those that need a volatility throw when they are read, if there was none. */
export class Projected {
  constructor(
    private readonly chunks: readonly ProjectedScenarios[],
    readonly years: number,
  ) {}

  get first(): number {
    return this.chunks[0].first;
  }

  get cashValue(): number {
    return this.chunks[0].cashValue;
  }

  /** A row a scenario, time 0 first. */
  byYear(output: Flow | Balance): number[][] {
    const width = this.years + 1;
    return this.chunks.flatMap((chunk) => {
      const values = chunk.byYear(output);
      return tabulate(chunk.scenarios, (row) => Array.from(values.subarray(row * width, (row + 1) * width)));
    });
  }

  /** One figure a scenario: its reserve, or a flow's present value. */
  column(output: Flow | "reserve"): number[] {
    return this.chunks.flatMap((chunk) => Array.from(output === "reserve" ? chunk.reserve() : chunk.present(output)));
  }

  get bytes(): number {
    return sum(this.chunks.map(({ scenarios }) => scenarios)) * bytesAScenario(this.years);
  }
}

const bytesAScenario = (years: number): number => 8 * PROJECTION_OUTPUTS.length * (years + 2);

/** Room for 40,000 scenarios of 30 years. */
export const MOST_PROJECTED_BYTES = 164e6;

/** @param scenarios how many there will be, if that is known */
export async function collect(
  chunks: AsyncIterable<ProjectedScenarios>,
  years: number,
  scenarios = 0,
): Promise<Projected> {
  const most = Math.floor(MOST_PROJECTED_BYTES / bytesAScenario(years));
  const tooMany = (): InputError =>
    new InputError(
      `Over ${show(years)} years, at most ${show(most)} scenarios can be held at once. Project them in parts with first, or use qmc project.`,
    );
  if (scenarios > most) throw tooMany();
  const all: ProjectedScenarios[] = [];
  let count = 0;
  for await (const chunk of chunks) {
    if ((count += chunk.scenarios) > most) throw tooMany();
    all.push(chunk);
  }
  if (count === 0) throw new InputError("There are no scenarios to project through.");
  return new Projected(all, years);
}
