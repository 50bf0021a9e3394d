import type { ReactNode } from "react";
import { tabulate } from "../../src/math/arrays";
import { type Axis, DASHES, type Key, Plot, useInk } from "./plot";

const MOST_BARS = 30;
const [BAR_OPACITY, BAND_OPACITY] = [0.55, 0.3];

interface Props {
  values: readonly number[];
  x: Omit<Axis, "values">;
  /** A line across the bars, in a band of that half-width. */
  mark?: { label: string; value: number; halfWidth?: number };
}

export function Histogram({ values, x, mark }: Props): ReactNode {
  const ink = useInk();
  const [least, most] = [Math.min, Math.max].map((end) => values.reduce((left, right) => end(left, right)));
  const bars = most > least ? Math.min(MOST_BARS, Math.ceil(Math.sqrt(values.length))) : 1;
  const width = (most - least) / bars || Math.abs(most) / 50 || 1;
  const counts = tabulate(bars, () => 0);
  for (const value of values) counts[Math.min(bars - 1, Math.floor((value - least) / width))]++;
  const ends = mark ? [-1, 1].map((side) => mark.value + side * (mark.halfWidth ?? 0)) : [];
  const written = (value: number): string => x.format?.(value) ?? String(value);
  const keys: Key[] = mark
    ? [
        { label: mark.label, ink: "other" },
        ...(mark.halfWidth ? [{ label: "Its 95% interval", ink: "other", opacity: BAND_OPACITY } as const] : []),
      ]
    : [];
  const tallest = Math.max(...counts);
  return (
    <Plot
      description={`${x.title} in ${values.length} scenarios, from ${written(least)} to ${written(most)}.${mark ? ` ${mark.label} is ${written(mark.value)}.` : ""}`}
      x={{ ...x, values: [least, least + bars * width, ...ends] }}
      y={{ title: "Scenarios", values: [0, tallest] }}
      keys={mark && keys}
    >
      {(across, up) => (
        <>
          <g className={ink.main} fill="currentColor" fillOpacity={BAR_OPACITY}>
            {counts.map((count, bar) => {
              const [left, right] = [bar, bar + 1].map((edge) => across(least + edge * width));
              return (
                <rect
                  key={bar}
                  x={left}
                  width={Math.max(1, right - left - 1)}
                  y={up(count)}
                  height={up(0) - up(count)}
                />
              );
            })}
          </g>
          {mark && (
            <g className={ink.other}>
              <rect
                x={across(ends[0])}
                width={across(ends[1]) - across(ends[0])}
                y={up(tallest)}
                height={up(0) - up(tallest)}
                fill="currentColor"
                fillOpacity={BAND_OPACITY}
              />
              <path
                d={`M${across(mark.value)} ${up(0)}V${up(tallest)}`}
                stroke="currentColor"
                strokeWidth={2}
                strokeDasharray={DASHES}
              />
            </g>
          )}
        </>
      )}
    </Plot>
  );
}
