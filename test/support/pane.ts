// The pane and the sheet beside it, as a user handles them.
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { settled } from "./excel-in-chromium";
import type { Value } from "./fake-excel/arguments";

const view = (page: Page) => page.getByRole("tabpanel");

export const button = (page: Page, name: string) => page.getByRole("button", { name });
export const field = (page: Page, label: string) =>
  view(page).getByLabel(label, { exact: true }).and(page.locator("input, select, textarea"));
export const said = (page: Page, text: string | RegExp) =>
  page.getByText(text).filter({ visible: true }).first().waitFor();

/** The workbench's sheets have tabs too, which are not buttons. */
export async function show(page: Page, name: string): Promise<void> {
  await page.getByRole("tab", { name }).and(page.locator("button")).click();
}

/** The figure at the head of the Price view, once it belongs to the form. */
export async function headline(page: Page): Promise<number> {
  await settled(page);
  return Number((await page.locator("[data-figure]").textContent())!.replaceAll(",", ""));
}

export const select = (page: Page, address: string) => page.evaluate((at) => fakeExcel.grid.select(at), address);
export const formulaIn = (page: Page, address: string) => page.evaluate((at) => fakeExcel.grid.formula(at), address);
export const valuesIn = (page: Page, address: string) => page.evaluate((at) => fakeExcel.grid.values(at), address);
export const sheetNamed = (page: Page, name: string) => page.evaluate((sheet) => fakeExcel.grid.sheet(sheet), name);
export const sheetNames = (page: Page) => page.evaluate(() => fakeExcel.workbook.sheets);

export function type(page: Page, address: string, rows: Value[][]): Promise<void> {
  return page.evaluate(([at, cells]) => fakeExcel.grid.type(at, cells), [address, rows] as const);
}

/** What a cell shows once its function has answered. */
export async function valueIn(page: Page, address: string): Promise<Value> {
  const read = async () => (await valuesIn(page, address))[0][0];
  await expect.poll(read).not.toBe("#BUSY!");
  return read();
}

export async function pointAt(page: Page, label: string, address: string): Promise<void> {
  const selection = () => page.evaluate(() => fakeExcel.grid.selection);
  const before = await selection();
  await button(page, `Take ${label} from cells`).click();
  await select(page, address);
  await page.getByRole("button", { name: `Use ${address.split("!").at(-1)}`, exact: true }).click();
  await expect.poll(selection).toEqual(before);
}

/** Chooses those files, by name and text, with the button that opens a file for that subject. */
export async function openFiles(page: Page, subject: string, files: Record<string, string>) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, `Open a file: ${subject}`).click(),
  ]);
  await chooser.setFiles(
    Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) })),
  );
}
