import type { Engine } from "../../../src/engine/engine";
import type { Contract } from "../../../src/engine/products";
import type { EstimateOptions } from "../../../src/estimate/estimate";
import { checkMethod } from "../../../src/estimate/method";
import { workOf } from "../../../src/estimate/plan";

async function plannedWork(
  engine: Engine,
  contract: Contract,
  { method = {}, defaults = {}, signal }: EstimateOptions,
): Promise<number> {
  checkMethod(method);
  const [fitted] = await engine.withFits([contract], signal);
  const planned = await engine.run("plan", { contract: fitted, greeks: [], method, defaults }, { signal });
  return "exact" in planned ? 0 : workOf(planned, planned.job.source.count);
}

/** The engine, with the work of each simulation put to `charge` before it starts. */
export function metered(engine: Engine, charge: (work: number) => void): Engine {
  const priceAll: Engine["priceAll"] = async (contracts, options = {}) => {
    for (const contract of contracts) charge(await plannedWork(engine, contract, options));
    return engine.priceAll(contracts, options);
  };
  return { ...engine, priceAll, price: async (contract, options) => (await priceAll([contract], options))[0] };
}
