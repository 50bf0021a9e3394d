import { Area, LinePath } from "@visx/shape";
import type { ReactNode } from "react";
import { type Axis, Plot, useInk } from "./plot";

const FAN_LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];

export interface FanDate {
  years: number;
  /** One for each of FAN_LEVELS. */
  percentiles: number[];
}

/** The percentiles as PERCENTILE.INC gives them. It sorts the values. */
export function fanDate(years: number, values: Float64Array): FanDate {
  values.sort();
  const percentiles = FAN_LEVELS.map((level) => {
    const place = level * (values.length - 1);
    const [below, above] = [values[Math.floor(place)], values[Math.ceil(place)]];
    return below + (place % 1) * (above - below);
  });
  return { years, percentiles };
}

const BAND_OPACITY = 0.22;

export function FanChart({ dates, y }: { dates: FanDate[]; y: Omit<Axis, "values"> }): ReactNode {
  const ink = useInk();
  const { years, percentiles } = dates.at(-1)!;
  const [low, , median, , high] = percentiles.map((value) => y.format?.(value) ?? value);
  return (
    <Plot
      description={`${y.title} by year. At ${years} years the median is ${median}, and 90% of scenarios lie between ${low} and ${high}.`}
      x={{ title: "Years", values: dates.map((date) => date.years) }}
      y={{ ...y, values: dates.flatMap((date) => date.percentiles) }}
      keys={[
        { label: "Median", ink: "main" },
        { label: "25th to 75th", ink: "main", opacity: 1 - (1 - BAND_OPACITY) ** 2 },
        { label: "5th to 95th", ink: "main", opacity: BAND_OPACITY },
      ]}
    >
      {(across, up) => {
        const x = (date: FanDate): number => across(date.years);
        const level = (index: number) => (date: FanDate) => up(date.percentiles[index]);
        return (
          <g className={ink.main}>
            {[0, 1].map((band) => (
              <Area
                key={band}
                data={dates}
                x={x}
                y0={level(band)}
                y1={level(4 - band)}
                fill="currentColor"
                fillOpacity={BAND_OPACITY}
                stroke="currentColor"
                strokeWidth={0.5}
              />
            ))}
            <LinePath data={dates} x={x} y={level(2)} stroke="currentColor" strokeWidth={2} />
          </g>
        );
      }}
    </Plot>
  );
}
