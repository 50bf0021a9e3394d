// The sheet that goes with a written set: what it takes to make the set again, and how it fared in its checks.
import { methodText } from "../../functions/method-options";
import { show, InputError, UnavailableError } from "../../src/errors";
import { hestonText } from "../../src/models/heston/parameters";
import { isHeston } from "../../src/models/table";
import { planScenarios } from "../../src/scenarios/plan";
import { recordedTerms } from "../../src/scenarios/set";
import { VERSION } from "../../src/version";
import type { Entry, Host } from "../host";
import { counted } from "../parts/numbers";
import type { Request } from "./request";
import { checksOf, isQuickToCheck, knownChecks } from "./set-checks";

export const STATE_ROW = 1;

interface Recorded {
  rows: Entry[][];
  /** How many checks failed. */
  failed: number;
}

async function checkRows(host: Host, request: Request, signal: AbortSignal): Promise<Recorded> {
  const notRun = (reason: string): Recorded => ({ rows: [["checks", `not run. ${reason}`]], failed: 0 });
  if (!isQuickToCheck(request) && !knownChecks(host, request))
    return notRun("For a set this large, choose Run the checks before writing it.");
  try {
    const checks = await checksOf(host, request, signal);
    const failed = checks.filter(({ pass }) => !pass);
    const rows: Entry[][] = [["checks", `${show(failed.length)} of ${counted(checks.length, "check")} failed`]];
    if (failed.length > 0) rows.push([null, "test", "year", "target", "result"]);
    for (const { test, years, target, result } of failed) rows.push(["failed", test, years, target, result]);
    return { rows, failed: failed.length };
  } catch (error) {
    if (error instanceof InputError || error instanceof UnavailableError) return notRun(error.message);
    throw error;
  }
}

export async function recordOf(host: Host, request: Request, signal: AbortSignal): Promise<Recorded> {
  const { set, full, window, options } = request;
  const terms = recordedTerms(set).flatMap((name): Entry[][] => {
    const value = full[name];
    if (isHeston(value)) return [[name, hestonText(value)]];
    return typeof value === "object"
      ? value.tenors.map((tenor, at) => [at ? null : name, tenor, value.values[at]])
      : [[name, value]];
  });
  const { method } = planScenarios(set, options);
  const checks = await checkRows(host, request, signal);
  const rows = [
    ["Scenario set"],
    ["state", "INCOMPLETE: still being written, or stopped"],
    ["version", VERSION],
    ["scenarios", window.scenarios],
    ["first", window.first],
    ...terms,
    ["seed", method.seed],
    ["method", methodText(method)],
    ...checks.rows,
  ];
  return { rows, failed: checks.failed };
}
