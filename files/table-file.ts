// A table in a file, read a stretch at a time.
import type { RowSource } from "../functions/reading/row-source";

type Setting = "sheet" | "encoding" | "decimal";

/** How the user gives a setting in this host, as a clause: `give --sheet "A" or "B"`. `choices` is such a list. */
export type Remedy = (setting: Setting, choices?: string) => string;

const WITHOUT_SETTINGS: Record<Setting, string> = {
  sheet: "save the sheet that you want as a file of its own",
  encoding: "save it as UTF-8",
  decimal: "save it as xlsx, or with one decimal mark and no separators of thousands",
};

export function remedyFor({ remedy }: ReadSettings, setting: Setting, choices?: string): string {
  return remedy?.(setting, choices) ?? WITHOUT_SETTINGS[setting];
}

export interface ReadSettings {
  readonly sheet?: string;
  readonly encoding?: string;
  readonly decimal?: "point" | "comma";
  /** A table of rates may be printed in aligned columns, and 3.472 and 3,472 are both decimals unless it shows otherwise. */
  readonly isRates?: boolean;
  /** Left out where the user has no way to give the settings above. */
  readonly remedy?: Remedy;
}

export interface TableFile extends RowSource {
  /** What had to be assumed. */
  readonly notice?: string;
  /** A workbook's visible sheets, and the one that is read. */
  readonly sheets?: readonly string[];
  readonly sheet?: string;
}
