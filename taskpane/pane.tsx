import { Body1Strong, FluentProvider, makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { createRoot } from "react-dom/client";
import { ExamplesMenu } from "./examples-menu";
import type { Inputs } from "./forms/use-form";
import type { Host } from "./host";
import { MethodView } from "./method/method-view";
import { Fence } from "./parts/fence";
import { JobStatus, useJob } from "./parts/job";
import { useSheet } from "./parts/use-sheet";
import { useIsShown } from "./parts/use-shown";
import { PriceView } from "./price/price-view";
import { ScenariosView } from "./scenarios/scenarios-view";
import { StatusView } from "./status/status-view";
import { useTheme } from "./theme";

const useStyles = makeStyles({
  page: {
    display: "flex",
    flexDirection: "column",
    height: "100%",
    maxWidth: "520px",
    margin: "0 auto",
    overflowWrap: "anywhere",
  },
  top: {
    display: "flex",
    alignItems: "center",
    columnGap: tokens.spacingHorizontalS,
    minHeight: "24px",
    padding: "8px 8px 0 12px",
  },
  title: { flexGrow: 1, margin: 0 },
  job: { padding: `0 ${tokens.spacingHorizontalM}`, "& > *": { marginTop: tokens.spacingVerticalS } },
  tabs: {
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    overflowWrap: "normal",
    // In a wide font the tabs give up their padding, and the pane never scrolls sideways.
    "& > button": { flexShrink: 1, flexBasis: "auto", flexGrow: 1, maxWidth: "96px", paddingLeft: 0, paddingRight: 0 },
  },
  views: { flex: "1 1 0", minHeight: 0 },
  view: { height: "100%" },
});

/** It brings the readers of files with it. */
const BlockView = lazy(() => import(/* webpackChunkName: "block-view" */ "./block/block-view"));

const VIEWS = ["Price", "Block", "Method", "Scenarios", "Status"] as const;
type ViewName = (typeof VIEWS)[number];

function Pane({ host }: { host: Host }): ReactNode {
  const styles = useStyles();
  const isShown = useIsShown(host);
  const sheet = useSheet(host, isShown);
  const job = useJob();
  // A view stays mounted once opened, so that its form and any work it started outlast a look at another.
  const [opened, setOpened] = useState<ViewName[]>(["Price"]);
  const [active] = opened;
  // A closed pane stays drawn, so that it is never blank when opened, but none of its views works.
  const working = isShown ? active : undefined;
  const [contract, setContract] = useState<Inputs>();
  const views: Record<ViewName, ReactNode> = {
    Price: <PriceView host={host} sheet={sheet} isActive={working === "Price"} onInputs={setContract} />,
    Block: (
      <Suspense>
        <BlockView host={host} sheet={sheet} isActive={working === "Block"} />
      </Suspense>
    ),
    Method: <MethodView host={host} isActive={working === "Method"} contract={contract} />,
    Scenarios: <ScenariosView host={host} sheet={sheet} isActive={working === "Scenarios"} />,
    Status: <StatusView host={host} isActive={working === "Status"} />,
  };
  return (
    <section aria-label="QMC for Excel" className={styles.page}>
      <div className={styles.top}>
        <img src="assets/icon-64.png" alt="" width={20} height={20} />
        <Body1Strong as="h1" className={styles.title}>
          QMC for Excel
        </Body1Strong>
        {host.workbook && <ExamplesMenu workbook={host.workbook} job={job} />}
      </div>
      <div className={styles.job}>
        <JobStatus job={job} />
      </div>
      <TabList
        className={styles.tabs}
        selectedValue={active}
        onTabSelect={(_event, { value }) => setOpened([value as ViewName, ...opened.filter((name) => name !== value)])}
      >
        {VIEWS.map((name) => (
          <Tab key={name} value={name} aria-controls={`qmc-${name}`}>
            {name}
          </Tab>
        ))}
      </TabList>
      <div className={styles.views}>
        {VIEWS.map((name) => (
          <div
            key={name}
            id={`qmc-${name}`}
            role="tabpanel"
            aria-label={name}
            hidden={name !== active}
            className={styles.view}
          >
            <Fence>{opened.includes(name) && views[name]}</Fence>
          </div>
        ))}
      </div>
    </section>
  );
}

function ThemedPane({ host }: { host: Host }): ReactNode {
  const { scheme, theme } = useTheme(host);
  // As a style and not a class, which Fluent would copy to its pop-ups.
  return (
    <FluentProvider theme={theme} style={{ height: "100%", colorScheme: scheme }}>
      <Pane host={host} />
    </FluentProvider>
  );
}

/** Mounts the pane on an element, which should have a height of its own: the pane fills it and scrolls inside it. */
export function renderPane(container: HTMLElement, host: Host): void {
  createRoot(container).render(<ThemedPane host={host} />);
}
