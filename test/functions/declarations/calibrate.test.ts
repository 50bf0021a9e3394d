import fc from "fast-check";
import { expect, test } from "vitest";
import { blockOf } from "../../../functions/reading/surface-table/block";
import { expectNear } from "../../support/agree";
import { HUMPED, STEEP, surfaceOf } from "../../support/heston";
import { between, holds } from "../../support/random";
import { call, cells, named, value } from "../../support/sheet";

const calibrate = (model, surface, ...more) => call("CALIBRATE", model, blockOf(surface), 0.04, 0.015, ...more);
const european = async (strike, vol, years) =>
  (await call("EUROPEAN", "call", 100, strike, 0.04, 0.015, vol, years))[0][0];

test("a model is found again from its own surface, as a text that vol takes", async () => {
  const surface = surfaceOf(STEEP);
  for (const [name, fitted] of await calibrate("heston", surface, "parameters")) expectNear(fitted, STEEP[name], 1e-4);
  const [[text]] = await calibrate("heston", surface);
  expectNear(await european(110, text, 2), await european(110, blockOf(surface), 2), 1e-3);
});

test.each(["heston", "smile"])("the %s's errors are those of its prices, and rms sums them up", async (model) => {
  const [header, ...rows] = await calibrate(model, HUMPED, "errors");
  expect(header).toEqual(["years", "strike", "quote", "fit", "error"]);
  expect(rows.map((row) => row[2])).toEqual(HUMPED.vols.flat().filter(Boolean));
  const [[rms]] = await calibrate(model, HUMPED, "rms");
  expectNear(rms, Math.hypot(...rows.map(([, , quote, fit]) => fit - quote)) / Math.sqrt(rows.length), 1e-15);

  const [years, strike, , fit] = rows[30];
  const vol = model === "heston" ? (await calibrate(model, HUMPED))[0][0] : blockOf(HUMPED);
  const price = await european(100 * strike, vol, years);
  expectNear((await call("IMPLIEDVOL", "call", price, 100, 100 * strike, 0.04, 0.015, years))[0][0], fit, 1e-9);
});

test("from and to limit the years", async () => {
  const [, ...rows] = await calibrate("heston", HUMPED, "errors", "from=0.25; to=2");
  expect([...new Set(rows.map(([years]) => years))]).toEqual([0.25, 0.5, 1, 2]);
  await expect(calibrate("heston", HUMPED, "rms", "from=30")).rejects.toThrow(
    /No tenor lies between.*0.08333+ to 7 years/,
  );
});

test("a smile moves quotes that hold arbitrage, says how far, and gives a surface", async () => {
  const vols = HUMPED.vols.map((row, at) => row.map((vol, column) => vol + (at === 3 && column === 5 ? 0.03 : 0)));
  const [, ...rows] = await calibrate("smile", { ...HUMPED, vols }, "errors");
  const worst = rows.reduce((most, row) => (Math.abs(row[4]) > Math.abs(most[4]) ? row : most));
  expect(worst.slice(0, 2)).toEqual([1, 1]);
  const block = await calibrate("smile", { ...HUMPED, vols });
  expect(block[4][6]).toBe(worst[3]);
  const [left, middle, right] = await Promise.all([95, 100, 105].map((strike) => european(strike, block, 1)));
  expect(left - 2 * middle + right).toBeGreaterThan(0);
});

test("a smile's parameters are its level and slope at each forward", async () => {
  const [header, , , , [years, level, skew]] = await calibrate("smile", HUMPED, "parameters");
  expect(header).toEqual(["years", "at the money", "skew", "curvature"]);
  const [below, at, above] = await Promise.all(
    [-0.001, 0, 0.001].map(async (move) => {
      const strike = 100 * Math.exp(0.025 * years + move);
      return (
        await call(
          "IMPLIEDVOL",
          "call",
          await european(strike, blockOf(HUMPED), years),
          100,
          strike,
          0.04,
          0.015,
          years,
        )
      )[0][0];
    }),
  );
  expectNear(level, at, 1e-10);
  expectNear(skew, (above - below) / 0.002, 1e-4);
});

test("the implied volatility is the one that gave the price", () =>
  holds(
    fc.asyncProperty(
      fc.constantFrom("call", "put"),
      between(0.02, 3),
      between(0.003, 8),
      between(-3, 3),
      async (type, vol, years, distance) => {
        const strike = 100 * Math.exp(0.03 * years + distance * Math.min(1, vol * Math.sqrt(years)));
        const [[price]] = await call("EUROPEAN", type, 100, strike, 0.05, 0.02, vol, years);
        expectNear((await call("IMPLIEDVOL", type, price, 100, strike, 0.05, 0.02, years))[0][0], vol, 1e-8 * vol);
      },
    ),
  ));

test("a price that no volatility gives is refused with its bound, and ranges spill", async () => {
  await expect(cells('QMC.IMPLIEDVOL("call",5,110,100,0,0,1)')).rejects.toThrow(
    /no volatility this call is worth 10\b/,
  );
  await expect(cells('QMC.IMPLIEDVOL("put",100,110,100,0,0,1)')).rejects.toThrow(/worth less than 100\b/);
  await expect(cells('QMC.IMPLIEDVOL("put",1,110,100,0,0,0)')).rejects.toThrow(/years is 0/);
  expect(await value('QMC.IMPLIEDVOL("call",QMC.EUROPEAN("call",110,100,4%,1%,0,2),110,100,4%,1%,2)')).toBe(0);
  const [[low], [high]] = await cells(
    'QMC.IMPLIEDVOL("call",QMC.EUROPEAN("call",100,100,0,0,{0.1;0.3},1),100,100,0,0,1)',
  );
  expect([low, high]).toEqual([expect.closeTo(0.1, 12), expect.closeTo(0.3, 12)]);
});

test("the method names the model, and read back gives the same digits", async () => {
  const start = 'QMC.ASIAN("call",100,100,4%,0,QMC.HESTON(0.04,2,0.04,0.5,-0.7),1,4,"all"';
  const first = await named(`${start})`);
  expect(first.method).toMatch(/; modelUsed=heston\(variance 0.04, .*correlation -0.7\)$/);
  expect(await named(`${start},"${first.method}")`)).toEqual(first);
  expect((await named('QMC.ASIAN("call",100,100,4%,0,20%,1,4,"all")')).method).not.toMatch(/model/);
});
