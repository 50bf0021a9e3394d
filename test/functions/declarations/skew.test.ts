// Every function on one underlying takes a surface and a Heston text. Without skew, both are one volatility.
import { expect, test } from "vitest";
import { call, cells, value } from "../../support/sheet";

const FORMS = [
  'QMC.SURFACE({"Expiry","80%","100%","120%";"6M",20,20,20;"5Y",20,20,20})',
  "QMC.HESTON(0.04,1,0.04,0,0)",
];

test.each([
  '=QMC.EUROPEAN("call",100,110,4%,1%,@,1)',
  '=QMC.ASIAN("call",100,100,4%,1%,@,1,4)',
  '=QMC.PAYOFF("MAX(ST-100,0)",100,4%,1%,@,1,2)',
  '=QMC.EIA("annual-reset",2,4%,1%,@,1,8%)',
])("%s", async (formula) => {
  const flat = await value(formula.replace("@", "20%"));
  for (const form of FORMS) expect((await value(formula.replace("@", form))) / flat).toBeCloseTo(1, 2);
});

test("a policy's vol may be a Heston text, beside numbers in percent", async () => {
  const text = await value("=QMC.HESTON(0.04,1.5,0.04,0.5,-0.7)");
  const policies = [["design", "years", "cap", "vol"], ...[text, 20, ""].map((vol) => ["annual-reset", 1, 0.08, vol])];
  const rows = await call("EIABLOCK", policies, 0.04, 0.01, await cells(`=${FORMS[0]}`));
  const alone = await Promise.all([text, 0.2].map((vol) => call("EIA", "annual-reset", 1, 0.04, 0.01, vol, 1, 0.08)));
  [alone[0], alone[1], alone[1]].forEach(([[price]], row) => expect(rows[row + 1][0]).toBeCloseTo(price, 5));
});
