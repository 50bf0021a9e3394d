// A program that projects so many policies through so many scenarios on one worker, and prints what that cost.
import { FLOWS, type Flow } from "../src/projection/terms";
import { built, processorSeconds } from "./measure";
import { BASIS, projectedPolicies, RISK_NEUTRAL } from "./projected-block";

export interface Run {
  /** From the first policy made to the last result: scenarios, tables and the worker's start included. */
  seconds: number;
  megabytes: number;
  /** Each flow's present value in each scenario. */
  presents: Partial<Record<Flow, number[]>>;
}

const [policies, scenarios] = process.argv.slice(2).map(Number);
const engine = built.createEngine({ workers: 1 });
const presents: Run["presents"] = {};
const seconds = await processorSeconds(async () => {
  for await (const part of built.projectBlock(engine, projectedPolicies(policies), BASIS, {
    set: RISK_NEUTRAL,
    scenarios,
  })) {
    for (const flow of FLOWS) (presents[flow] ??= []).push(...part.present(flow));
  }
});
console.log(JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS / 1024, presents } satisfies Run));
engine.close();
