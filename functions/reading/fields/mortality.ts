// The terms that turn a table by age into mortality by policy year.
import { SEXES, type ImprovementScale, type MortalityTable, type Sex } from "../../../src/annuities/mortality";
import { InputError } from "../../../src/errors";
import { isSingle, quote, type Cell } from "../cells";
import { readMortalityTable } from "../mortality-table/death-rates";
import { sexNamed } from "../mortality-table/headings";
import { readImprovementScale } from "../mortality-table/improvement";
import { toNumber } from "../numbers";
import { matchWord } from "../words";
import { blankAs, cellField, number, optional, rangeField, type Field } from "./kinds";

export const mortalityTable: Field<MortalityTable> = rangeField(
  "table",
  "Yearly rates of death: ages down, and one column, male and female columns, or select and ultimate rates. Or an export from mort.soa.org as pasted.",
  readMortalityTable,
);

export const issueAge = number(
  "The age at issue, in whole years, on the table's own basis: nearest or last birthday.",
  "count",
);

/** Codes such as 1 and 2 are refused, since systems differ on which is which. */
function readSex(cell: Cell, name: string): Sex | undefined {
  const found = sexNamed(String(cell));
  if (found || matchWord(String(cell), ["u", "unisex"])) return found;
  throw new InputError(`${name} is ${quote(cell)}. Use M or F.`);
}

const year = (help: string): Field<number | undefined> => blankAs<number | undefined>(number(help, "count"), undefined);

export const mortalityOptions = {
  sex: blankAs(
    { ...cellField("word", "male or female, or M or F. A table by sex needs it.", readSex), choices: SEXES },
    undefined,
  ),
  improvement: blankAs(
    rangeField<number | ImprovementScale | undefined>(
      "table",
      "The yearly fall in mortality: one rate, or a scale by age, by age and sex, or by age and calendar year. It needs baseYear and issueYear.",
      (range, name) => (isSingle(range) ? toNumber(range[0][0], name) : readImprovementScale(range, name)),
    ),
    undefined,
  ),
  baseYear: year("The calendar year whose rates the mortality table holds, from which improvement runs."),
  issueYear: year("The calendar year of issue, to which the first policy year's mortality is improved."),
  mortalityMultiplier: optional(number("Multiplies the table's rates, as 110% does.", "percent"), 1),
};
