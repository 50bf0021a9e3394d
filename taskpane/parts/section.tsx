// The pieces that every view is laid out with.
import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Body1Strong,
  Caption1,
  makeStyles,
  mergeClasses,
  tokens,
} from "@fluentui/react-components";
import type { ReactNode } from "react";

const column = { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", alignContent: "start" } as const;
const GUTTER = tokens.spacingHorizontalM;

const useStyles = makeStyles({
  view: { display: "flex", flexDirection: "column", height: "100%" },
  body: {
    ...column,
    gridAutoRows: "max-content",
    flex: "1 1 0",
    position: "relative",
    overflowY: "auto",
    rowGap: "16px",
    padding: GUTTER,
  },
  bar: { ...column, rowGap: tokens.spacingVerticalS, padding: `10px ${GUTTER}` },
  head: { borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  foot: { borderTop: `1px solid ${tokens.colorNeutralStroke2}`, backgroundColor: tokens.colorNeutralBackground2 },
  // In a short or zoomed pane, fixed bars would leave no room between them.
  short: { "@media (max-height: 480px)": { display: "block", overflowY: "auto" } },
  section: { ...column, rowGap: tokens.spacingVerticalS },
  inset: { paddingLeft: tokens.spacingHorizontalS, borderLeft: `2px solid ${tokens.colorNeutralStroke2}` },
  title: { margin: 0 },
  hint: { display: "block", margin: 0, color: tokens.colorNeutralForeground3 },
  buttons: { display: "flex", flexWrap: "wrap", gap: tokens.spacingHorizontalS },
  fold: { padding: 0, minHeight: "28px", fontWeight: tokens.fontWeightSemibold },
  folded: { ...column, rowGap: tokens.spacingVerticalS, margin: `${tokens.spacingVerticalS} 0 0` },
  code: {
    padding: tokens.spacingHorizontalS,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    userSelect: "all",
  },
  status: { ":empty": { position: "absolute" } },
  pair: { display: "grid", gridTemplateColumns: "repeat(2, minmax(0, 1fr))", gap: tokens.spacingHorizontalS },
  stale: { opacity: 0.45, transition: "opacity 0.1s 0.2s" },
});

type Parent = { children?: ReactNode };

/** The head and foot stay in sight while the rest scrolls. */
export function View({ head, foot, children }: Parent & { head?: ReactNode; foot?: ReactNode }): ReactNode {
  const styles = useStyles();
  return (
    <div className={mergeClasses(styles.view, styles.short)}>
      {head && <div className={mergeClasses(styles.bar, styles.head)}>{head}</div>}
      <div className={styles.body}>{children}</div>
      {foot && <div className={mergeClasses(styles.bar, styles.foot)}>{foot}</div>}
    </div>
  );
}

export function Section({ title, children }: Parent & { title: string }): ReactNode {
  const styles = useStyles();
  return (
    <section aria-label={title} className={styles.section}>
      <Body1Strong as="h2" className={styles.title}>
        {title}
      </Body1Strong>
      {children}
    </section>
  );
}

/** A section that starts closed. */
export function Fold({ title, children }: Parent & { title: string }): ReactNode {
  const styles = useStyles();
  return (
    <Accordion collapsible>
      <AccordionItem value="only">
        <AccordionHeader as="h2" expandIconPosition="end" button={{ className: styles.fold }}>
          {title}
        </AccordionHeader>
        <AccordionPanel className={styles.folded}>{children}</AccordionPanel>
      </AccordionItem>
    </Accordion>
  );
}

/** A result, which fades while it no longer belongs to the inputs beside it. */
export function Live({
  isBusy,
  isStale = isBusy,
  children,
}: Parent & { isBusy: boolean; isStale?: boolean }): ReactNode {
  const styles = useStyles();
  return (
    <div aria-busy={isBusy} className={mergeClasses(styles.section, isStale && styles.stale)}>
      {children}
    </div>
  );
}

export function Stack({ children }: Parent): ReactNode {
  return <div className={useStyles().section}>{children}</div>;
}

/** Fields that belong to the one above them. */
export function Inset({ children }: Parent): ReactNode {
  const styles = useStyles();
  return <div className={mergeClasses(styles.section, styles.inset)}>{children}</div>;
}

export function Hint({ children }: Parent): ReactNode {
  return (
    <Caption1 as="p" className={useStyles().hint}>
      {children}
    </Caption1>
  );
}

export function Buttons({ children }: Parent): ReactNode {
  return <div className={useStyles().buttons}>{children}</div>;
}

export function Code({ children }: Parent): ReactNode {
  return <code className={useStyles().code}>{children}</code>;
}

export function Pairs({ children }: Parent): ReactNode {
  return <div className={useStyles().pair}>{children}</div>;
}

/** Screen readers announce only what appears in a region that was there before, so it stays when empty. */
export function StatusLine({ children }: Parent): ReactNode {
  return (
    <div role="status" className={useStyles().status}>
      {children}
    </div>
  );
}
