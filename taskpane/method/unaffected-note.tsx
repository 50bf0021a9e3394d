import type { ReactNode } from "react";
import { metered } from "../../functions/calls/convergence/metered-engine";
import type { Cell } from "../../functions/reading/cells";
import type { Settings } from "../../functions/settings";
import { withArgument } from "../cells/resolve";
import type { Inputs } from "../forms/use-form";
import { titleOf } from "../forms/words";
import type { Host } from "../host";
import { Notice } from "../parts/notice";
import { useComputed } from "../parts/use-computed";

class Simulated extends Error {}

/** The contract's table of details under those settings. Undefined, before any point is drawn, if it would be simulated. */
async function unsimulated(
  host: Host,
  settings: Settings,
  { declaration, args }: Inputs,
  signal: AbortSignal,
): Promise<Record<string, Cell> | undefined> {
  const engine = metered(host.engine, (work) => {
    if (work > 0) throw new Simulated();
  });
  try {
    return Object.fromEntries(
      await declaration.run(withArgument(declaration, args, "output", "all"), {
        engine,
        workbook: { settings },
        signal,
      }),
    );
  } catch (error) {
    if (error instanceof Simulated) return undefined;
    throw error;
  }
}

async function noteOn(
  host: Host,
  settings: Settings,
  contract: Inputs,
  signal: AbortSignal,
): Promise<string | undefined> {
  const details = await unsimulated(host, settings, contract, signal);
  if (details?.points !== 0) return undefined;
  const isRefined = String(details.method).includes("tolerance=");
  const canSimulate = !(await unsimulated(host, { points: 256 }, contract, signal));
  return (
    `${isRefined ? "But for the tolerance, these" : "These"} settings do not affect the contract in Price ` +
    `(${titleOf(contract.declaration)}). It is valued without simulation${canSimulate ? ", unless you choose a sequence or points" : ""}.`
  );
}

/** Says so where the contract in the Price view is valued without simulation. */
export function UnaffectedNote({
  host,
  settings,
  contract,
}: {
  host: Host;
  settings?: Settings;
  contract?: Inputs;
}): ReactNode {
  const key = settings && contract && JSON.stringify([settings, contract.declaration.name, contract.args]);
  const { value } = useComputed(key, (signal) => noteOn(host, settings!, contract!, signal));
  return contract && value ? <Notice>{value}</Notice> : null;
}
