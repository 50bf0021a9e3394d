import { LinePath } from "@visx/shape";
import type { ReactNode } from "react";
import { type Axis, DASHES, type Key, Plot, useInk } from "./plot";

export type Point = readonly [x: number, y: number];

export interface Lines {
  description: string;
  x: Omit<Axis, "values">;
  y: Omit<Axis, "values">;
  lines: (Key & { points: readonly Point[] })[];
  hasMarkers?: boolean;
}

export function LineChart({ description, x, y, lines, hasMarkers }: Lines): ReactNode {
  const ink = useInk();
  const all = lines.flatMap(({ points }) => points);
  return (
    <Plot
      description={description}
      x={{ ...x, values: all.map(([value]) => value) }}
      y={{ ...y, values: all.map(([, value]) => value) }}
      keys={lines.length > 1 ? lines : undefined}
    >
      {(across, up) =>
        [...lines].reverse().map(({ label, ink: name, points }) => (
          <g key={label} className={ink[name]}>
            {name !== "dots" && (
              <LinePath
                data={[...points]}
                x={([value]) => across(value)}
                y={([, value]) => up(value)}
                stroke="currentColor"
                strokeWidth={name === "main" ? 2.25 : 1.25}
                strokeLinejoin="round"
                strokeDasharray={name === "other" ? DASHES : undefined}
              />
            )}
            {(hasMarkers || name === "dots") &&
              points.map(([left, top]) => (
                <circle key={left} cx={across(left)} cy={up(top)} r={2.5} fill="currentColor" />
              ))}
          </g>
        ))
      }
    </Plot>
  );
}
