// Axes, grid, legend and colours for every chart. High contrast repaints no SVG, so each colour has a forced twin.
import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { AxisBottom, AxisLeft } from "@visx/axis";
import { GridRows } from "@visx/grid";
import { scaleLinear, scaleLog } from "@visx/scale";
import type { ReactNode } from "react";
import { figure } from "../parts/numbers";

const [WIDTH, HEIGHT] = [296, 184];
const MARGIN = { top: 22, right: 14, bottom: 38, left: 46 };
const FORCED = "@media (forced-colors: active)";

export const useInk = makeStyles({
  main: { color: tokens.colorBrandForeground1, [FORCED]: { color: "Highlight" } },
  other: { color: tokens.colorNeutralForeground3, [FORCED]: { color: "CanvasText" } },
  dots: { color: tokens.colorNeutralForeground1, [FORCED]: { color: "CanvasText" } },
  faint: { color: tokens.colorNeutralStroke2, [FORCED]: { color: "CanvasText", opacity: 0.3 } },
});

const useStyles = makeStyles({
  figure: { margin: 0, maxWidth: "400px" },
  svg: { display: "block", width: "100%", overflow: "visible", fontSize: "11px" },
  legend: {
    display: "flex",
    flexWrap: "wrap",
    justifyContent: "center",
    marginTop: "2px",
    columnGap: tokens.spacingHorizontalM,
    fontSize: tokens.fontSizeBase200,
    color: tokens.colorNeutralForeground2,
    "& svg": { marginRight: "4px" },
  },
});

export interface Axis {
  title: string;
  /** The axis covers all of these. */
  values: readonly number[];
  isLog?: boolean;
  format?(value: number): string;
}

/** How a line or band is drawn. A line of the other ink is dashed and dots are not joined, so colour alone tells nothing. */
export interface Key {
  label: string;
  ink: "main" | "other" | "dots";
  /** Makes it a band. */
  opacity?: number;
}

export const DASHES = "4 3";

type Scale = ReturnType<typeof scaleLinear<number>>;

function scaleOf({ values, isLog }: Axis, range: number[], hasRoom: boolean): { scale: Scale; ticks: number[] } {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  if (isLog) {
    const scale = scaleLog<number>({ domain: [least, most], range, nice: hasRoom });
    const decades = scale.ticks(40).filter((tick) => /^1e/.test(tick.toExponential()));
    return { scale, ticks: decades.filter((_, index) => index % Math.ceil(decades.length / 5) === 0) };
  }
  const isFlat = most - least <= 1e-9 * Math.abs(most);
  const room = isFlat ? Math.abs(most) / 10 || 1 : (Number(hasRoom) * (most - least)) / 20;
  const scale = scaleLinear<number>({ domain: [least - room, most + room], range });

  return { scale, ticks: scale.ticks(4) };
}

interface Props {
  /** What the chart shows, for those who cannot see it. */
  description: string;
  x: Axis;
  y: Axis;
  keys?: Key[];
  children(x: Scale, y: Scale): ReactNode;
}

export function Plot({ description, x, y, keys, children }: Props): ReactNode {
  const [styles, ink] = [useStyles(), useInk()];
  const bottom = HEIGHT - MARGIN.bottom;
  const across = scaleOf(x, [MARGIN.left, WIDTH - MARGIN.right], false);
  const up = scaleOf(y, [bottom, MARGIN.top], true);
  const axis = ({ format = figure }: Axis, { scale, ticks }: typeof up) =>
    ({
      scale,
      tickValues: ticks,
      tickFormat: (tick: unknown) => format(Number(tick)),
      stroke: "currentColor",
      tickStroke: "currentColor",
      tickLength: 4,
      tickLabelProps: { fill: "currentColor", fontSize: 11, fontFamily: "inherit" },
    }) as const;
  return (
    <figure className={styles.figure}>
      <svg
        role="img"
        aria-label={description}
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        className={mergeClasses(styles.svg, ink.other)}
      >
        <GridRows
          className={ink.faint}
          scale={up.scale}
          tickValues={up.ticks}
          left={MARGIN.left}
          width={WIDTH - MARGIN.left - MARGIN.right}
          stroke="currentColor"
        />
        <AxisLeft {...axis(y, up)} left={MARGIN.left} hideAxisLine hideTicks />
        <AxisBottom {...axis(x, across)} top={bottom} />
        <text x={0} y={10} fill="currentColor">
          {y.title}
        </text>
        <text x={(MARGIN.left + WIDTH - MARGIN.right) / 2} y={HEIGHT - 3} textAnchor="middle" fill="currentColor">
          {x.title}
        </text>
        {children(across.scale, up.scale)}
      </svg>
      {keys && (
        <figcaption className={styles.legend}>
          {keys.map(({ label, ink: name, opacity }) => (
            <span key={label}>
              <svg width={18} height={9} className={ink[name]} aria-hidden>
                {name === "dots" ? (
                  <circle cx={12} cy={4.5} r={2.5} fill="currentColor" />
                ) : (
                  <path
                    d="M0 4.5h18"
                    stroke="currentColor"
                    strokeWidth={opacity ? 9 : 2}
                    strokeOpacity={opacity}
                    strokeDasharray={name === "other" ? DASHES : undefined}
                  />
                )}
              </svg>
              {label}
            </span>
          ))}
        </figcaption>
      )}
    </figure>
  );
}
