// The greatest present value of accumulated deficiencies.
import { InputError, show, tooLarge } from "../errors";
import { checkEntries, checkYearlyRates, datesOf, type PathRows } from "./path-rows";

/**
 * For each scenario, its starting assets plus the greatest present value of minus its assets, time 0 included.
 * @param assets a column a year, time 0 first
 * @param rates annual effective, a column fewer. One row may serve every scenario
 */
export function scenarioReserves(assets: PathRows, rates: PathRows): number[] {
  const [dates, years] = [datesOf("assets", assets), datesOf("rates", rates, 1)];
  if (years !== dates - 1) {
    throw new InputError(
      `assets has ${show(dates)} dates and rates has ${show(years)}. Give assets from time 0, and a rate for each year between them: one column fewer.`,
    );
  }
  if (rates.length !== 1 && rates.length !== assets.length) {
    throw new InputError(
      `assets has ${show(assets.length)} scenarios and rates has ${show(rates.length)}. Give one row of rates, or a row for each scenario.`,
    );
  }
  checkEntries("assets", assets, (amount) => Math.abs(amount) <= 1e15, "Give an amount no larger than 1e15.");
  checkYearlyRates("rates", rates);
  return assets.map((path, scenario) => {
    let [discount, greatest] = [1, -path[0]];
    rates[scenario % rates.length].forEach((rate, year) => {
      discount /= 1 + rate;
      greatest = Math.max(greatest, -path[year + 1] * discount);
    });
    if (!Number.isFinite(greatest)) throw tooLarge();
    return path[0] + greatest;
  });
}
