import type { Outcome } from "./job";
import { figure } from "./numbers";

/** @param otherwise the button that writes the same to the workbook */
export function download(file: Blob, name: string, otherwise: string): Outcome {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10 * 60_000);
  return {
    // A page is never told whether a download happened.
    intent: "info",
    text:
      `Asked the browser to save ${name} (${figure(file.size / 1e6, 2)} MB). If it is not among your ` +
      `downloads, as can happen in Excel for Mac, use ${otherwise}.`,
  };
}
