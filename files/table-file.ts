// A table in a file, read a stretch at a time.
import type { Cell } from "../functions/reading/cells";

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

/** An empty cell is "". A workbook's date is a Date, in UTC. */
export type FileCell = Cell | Date;
export type FileRow = readonly FileCell[];

export interface TableFile {
  /** Stretches of the rows that are not empty. Each call starts again from the top. */
  rows(): AsyncGenerator<FileRow[]>;
  /** How much of the file has been read, from 0 to 1. */
  fraction(): number;
  /** Whether a cell's column is told only by the separators before it, so that a row of another width is suspect. */
  readonly isDelimited: boolean;
  /** A cell as a sheet would hold it, with the file's decimal mark understood. */
  toCell(cell: FileCell): Cell;
  /** What had to be assumed. */
  readonly notice?: string;
  /** A workbook's visible sheets, and the one that is read. */
  readonly sheets?: readonly string[];
  readonly sheet?: string;
}
