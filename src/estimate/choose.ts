// The choices behind `auto`.
import { InputError, listed, MethodError, show } from "../errors";
import type { Approach, Construction } from "../models/approach";
import { isWeighted, MOST_WEIGHTED_DIMENSIONS, type Periodization } from "../points/periodizations";
import { automaticSequences, sequences, type SequenceName } from "../points/sequences/table";
import { checkSource, type PointSource } from "../points/source";
import { DEFAULT_METHOD, type Method } from "./method";

/** Past this deviation of the log payoff, much of the value lies in paths too rare to be drawn. */
const MOST_SKEW = 2;

/**
 * Calls `choose` with the method asked for, over the standing defaults (a workbook's settings). A default that cannot
 * serve goes back to `auto`; an option asked for directly stays an error.
 */
export function withFallback<T>(asked: Partial<Method>, defaults: Partial<Method>, choose: (method: Method) => T): T {
  const standing: Record<string, unknown> = { ...defaults };
  // Points and a tolerance both say when to stop, so the nearer of the two decides.
  if (typeof asked.tolerance === "number") delete standing.points;
  if (typeof (asked.points ?? standing.points) === "number") delete standing.tolerance;
  for (;;) {
    try {
      return choose({ ...DEFAULT_METHOD, ...standing, ...asked });
    } catch (error) {
      const faulty = error instanceof MethodError ? error.options : [];
      const yielding = faulty.find((option) => option in standing && !(option in asked));
      if (yielding === undefined) throw error;
      delete standing[yielding];
    }
  }
}

type Preferences = Pick<Method, "smoothing" | "control" | "construction">;

export function chooseApproach(
  approaches: readonly Approach[],
  preferences: Preferences,
): { approach: Approach; construction: Construction } {
  const given = (["construction", "smoothing", "control"] as const).filter((option) => preferences[option] !== "auto");
  const fits = (approach: Approach, option: keyof Preferences): boolean =>
    option === "construction"
      ? approach.constructions.includes(preferences.construction as Construction)
      : approach[option] === (preferences[option] === "on");
  const fitting = approaches.filter((approach) => given.every((option) => fits(approach, option)));
  const approach = fitting.find(({ skew = 0 }) => skew <= MOST_SKEW);
  if (approach) {
    const { construction } = preferences;
    return { approach, construction: construction === "auto" ? approach.constructions[0] : construction };
  }
  const impossible = given.filter((option) => !approaches.some((each) => fits(each, option)));
  const faulty = impossible.length > 0 ? impossible : given;
  const settings = faulty.map((option) => `${option}=${preferences[option]}`).join(" with ");
  if (fitting.length === 0) throw new MethodError(faulty, `${settings} cannot serve this contract. Use auto.`);
  const skew = fitting[0].skew!;
  const cause =
    skew === Infinity
      ? "Under this model the payoff has no finite variance, and"
      : `This payoff's logarithm has a deviation of ${show(Number(skew.toPrecision(3)))} (for a plain call, vol × √years). Above ${MOST_SKEW},`;
  throw new MethodError(
    [...faulty, "sequence", "points"],
    `${cause} much of its value lies in paths too rare to simulate, so no error bar would be honest. Check vol and years` +
      (settings ? `, or leave out ${settings}.` : "."),
  );
}

/** Chooses the points for `dimension` coordinates. The count is left at 1, for the caller to set. */
export function chooseSource(method: Method, dimension: number, smooth = false): PointSource {
  const { base, refined, skip, level, qmcDimensions, seed } = method;
  const names: SequenceName[] =
    method.sequence === "auto" ? automaticSequences(dimension, smooth, method) : [method.sequence];
  let refusal: unknown;
  for (const sequence of names) {
    const randomization =
      method.randomization === "auto" ? (sequences[sequence].randomizations[0] ?? "auto") : method.randomization;
    const source = {
      sequence,
      randomization,
      dimension,
      count: 1,
      base,
      refined,
      skip,
      level,
      qmcDimensions,
      seed,
    } as const;
    try {
      checkSource(source);
      if (method.errors === "internal") checkNetlets(source);
      return source;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal = error;
    }
  }
  throw refusal;
}

function checkNetlets({ sequence, randomization }: PointSource): void {
  const { family, extensible } = sequences[sequence];
  if (family === "lattice" || !extensible) {
    const message = `errors=internal splits one net into netlets, and sequence=${sequence} has none.`;
    throw new MethodError(["errors", "sequence"], `${message} Use errors=independent.`);
  }
  if (
    family === "net" &&
    (randomization === "shift" || randomization === "digital-shift" || randomization === "none")
  ) {
    const message = `errors=internal needs a scrambled net, which randomization=${randomization} does not give.`;
    throw new MethodError(["errors", "randomization"], `${message} Use ${listed(["owen", "partial", "matousek"])}.`);
  }
}

export function choosePeriodization(method: Method, source: PointSource, smooth = false): Periodization {
  const { periodization } = method;
  if (periodization === "auto") {
    if (sequences[source.sequence].family !== "lattice") return "none";
    return smooth && source.dimension <= 2 ? "sin3" : "baker";
  }
  if (isWeighted(periodization) && source.dimension > MOST_WEIGHTED_DIMENSIONS) {
    const limit = `periodization=${periodization} serves up to ${MOST_WEIGHTED_DIMENSIONS} dimensions`;
    throw new MethodError(["periodization"], `${limit}, and this needs ${show(source.dimension)}. Use baker or none.`);
  }
  return periodization;
}
