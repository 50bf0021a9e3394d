// Whether what the pane shows is accessible, and fits.
import axe from "axe-core";
import type { Page } from "playwright-core";

export const THEMES = [
  ["light", { theme: "light" }],
  ["dark", { theme: "dark" }],
  ["high contrast", { context: { forcedColors: "active" } }],
] as const;

export async function violations(page: Page, isForced: boolean): Promise<string[]> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  await page.evaluate(() =>
    Promise.allSettled(
      document
        .getAnimations()
        .filter(({ effect }) => effect?.getComputedTiming().endTime !== Infinity)
        .map(({ finished }) => finished),
    ),
  );
  // axe reads the colours that the page asks for, and not those that high contrast forces on it.
  const rules = { "color-contrast": { enabled: !isForced } };
  // Fluent keeps focus inside a group with hidden elements of its own, which pass it on at once.
  const results = await page.evaluate((options) => window.axe.run({ exclude: ["[data-tabster-dummy]"] }, options), {
    rules,
  });
  const grave = results.violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return grave.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
}

export function sidewaysScrollers(page: Page): Promise<string[]> {
  return page.evaluate(() =>
    [...document.querySelectorAll("html, div")]
      .filter(
        (each) =>
          each.scrollWidth > each.clientWidth &&
          (each.tagName === "HTML" || getComputedStyle(each).overflowX === "auto"),
      )
      .map((each) => each.outerHTML.slice(0, 200)),
  );
}
