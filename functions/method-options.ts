import { checkMethod, DEFAULT_METHOD, METHOD_WORDS, type Method } from "../src/estimate/method";
import { boolean, number, orWord, word, type Field } from "./reading/fields/kinds";

const count = (help: string): Field<number> => number(help, "count");
const onOrOff = (help: string): Field<Method["control"]> =>
  word(help, METHOD_WORDS.control, { true: "on", false: "off", yes: "on", no: "off" });

const fields: { readonly [Name in keyof Method]: Field<Method[Name]> } = {
  sequence: word(
    "The points to simulate with. Naming one always simulates, even where a formula exists.",
    METHOD_WORDS.sequence,
  ),
  base: orWord(count("The prime base of Faure's sequence, or the prime-power base of Niederreiter's."), "auto", "auto"),
  refined: boolean("Whether to use Tan's refined nets, which visit every path of a tree equally often."),
  skip: count("How many leading points to pass over."),
  randomization: word("How the points are randomized, which is what gives an error bar.", METHOD_WORDS.randomization),
  level: count("How many leading digits randomization=partial scrambles in full."),
  periodization: word(
    "A change of variable that suits the problem to a lattice. Those after baker serve up to 10 dimensions.",
    METHOD_WORDS.periodization,
  ),
  construction: word(
    "How points become paths, which decides what the best coordinates are spent on.",
    METHOD_WORDS.construction,
  ),
  qmcDimensions: orWord(
    count("How many leading dimensions are quasi-random. The rest are pseudo-random."),
    "all",
    "all",
  ),
  smoothing: onOrOff("Whether to remove the payoff's kink or jump by conditioning."),
  control: onOrOff("Whether to subtract a control variate, whose mean is known."),
  antithetic: onOrOff("Whether each point is paired with its mirror image."),
  points: orWord(count("Points a replicate. With auto they are doubled until the tolerance is met."), "auto", "auto"),
  replicates: count("How many independent estimates the error bar is made from."),
  errors: word("Whether replicates are randomized independently, or are netlets of one net.", METHOD_WORDS.errors),
  tolerance: orWord(
    number(
      "Half the width of the 95% interval, as a fraction of the spot, premium or notional. With auto it aims at 1e-5.",
    ),
    "auto",
    "auto",
  ),
  seed: count("Another seed gives another, independent estimate."),
};

function checked(name: string, field: Field): Field {
  const read: Field["read"] = (range) => {
    const value = field.read(range, name);
    checkMethod({ [name]: value });
    return value;
  };
  return { ...field, optional: true, omitted: { value: DEFAULT_METHOD[name as keyof Method] }, read };
}

/** The options that say how to simulate. A cell's win over the workbook's settings. */
export const methodOptions = Object.fromEntries(
  Object.entries(fields).map(([name, field]) => [name, checked(name, field)]),
) as typeof fields;

export const METHOD_OPTION_NAMES = Object.keys(fields) as (keyof Method)[];

/** The name under which a method text notes the model. `vol` decides that, so read back it changes nothing. */
export const MODEL_NOTE = "modelUsed";

export const modelNote = (model?: string): string => (model ? `; ${MODEL_NOTE}=${model}` : "");

/** An options text that reads back as the same method. */
export function methodText(method: Partial<Method>): string {
  return METHOD_OPTION_NAMES.flatMap((name) => (name in method ? `${name}=${method[name]}` : [])).join("; ");
}
