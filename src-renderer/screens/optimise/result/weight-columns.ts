import type { Snippet } from "svelte";
import type { Column } from "../../../components/grid/types.ts";
import { number, percent, signedPercent } from "../../../format.ts";
import type { Range } from "../frontier/view.ts";
import type { Figures, Line, Measure } from "./lines.ts";
import { isHeld, isUnchanged } from "../frontier/positions.ts";

interface Layout {
  /** The head of the first column. */
  title: string;
  measure: Measure;
  figures: Figures;
  hasRanges: boolean;
  /** Whether the risk contributions are to the tracking error. */
  relative: boolean;
  decimals: number;
  /** In pixels. */
  width: number;
  bar: Snippet<[Line]>;
  nameOverBar: Snippet<[Line]>;
}

const NAME_WIDTH = 96;
/** A column of its own for the bar takes this much, with the longer name that goes with it. */
const BAR_WIDTH = 104;
const ORDER = ["today", "proposed", "change", "range", "benchmark", "bar", "risk"];

/** As many columns as the width allows, the most needed first. Without one of its own, the bar goes under the name. */
export function weightColumns(layout: Layout): Column<Line>[] {
  const { title, measure, figures, hasRanges, relative, decimals } = layout;
  const isWeight = measure === "weights" || measure === "activeWeights";
  const figure = (
    key: string,
    label: string,
    width: number,
    of: (line: Line) => number | undefined,
    show = measure === "activeWeights" ? signedPercent : percent,
  ): Column<Line> => {
    const text = (line: Line): string => (isHeld(of(line) ?? 0) ? show(of(line), decimals) : "");
    return { key, label, width, numeric: true, grow: 0, sort: of, text, placeholder: () => "–" };
  };
  const change = ({ today = 0, proposed = 0 }: Line): number => proposed - today;
  const span = ({ min, max }: Range): string =>
    `${number(100 * min, decimals - 1)}${min < 0 ? " to " : "–"}${percent(max, decimals - 1)}`;

  const wanted: (Column<Line> | false)[] = [
    figure("proposed", "Proposed", 78, (line) => line.proposed),
    hasRanges && {
      ...figure("range", "Range", 76, (line) => line.range?.max),
      help: "Where the weight lies when the returns are resampled",
      text: ({ range }) => (range ? span(range) : ""),
    },
    !!figures.benchmark && figure("benchmark", "Benchmark", 88, (line) => line.benchmark),
    !!figures.today && figure("today", "Today", 58, (line) => line.today),
    isWeight && {
      ...figure("risk", "Risk", 64, (line) => line.risk, percent),
      help: `Risk contribution: the share of the proposed portfolio's risk${relative ? " against the benchmark" : ""}`,
    },
    {
      key: "bar",
      label: isWeight ? "Weight" : "Share",
      help: "The bar is the proposed figure, and the tick today's",
      width: 36,
      grow: 1.5,
      text: () => "",
      cell: layout.bar,
    },
    isWeight &&
      !!figures.today && {
        ...figure("change", "Trade", 68, change, signedPercent),
        help: "Proposed weight less today's",
        placeholder: ({ today = 0, proposed = 0 }) => (isUnchanged(today, proposed) ? "none" : "–"),
      },
  ];
  let room = layout.width - NAME_WIDTH;
  const shown = wanted
    .filter((column) => !!column)
    .filter(({ key, width = 0 }, rank) => (room -= key === "bar" ? BAR_WIDTH : width) >= 0 || rank === 0)
    .sort((a, b) => ORDER.indexOf(a.key) - ORDER.indexOf(b.key));
  const hasBar = shown.some(({ key }) => key === "bar");
  const name = ({ name }: Line): string => name;
  return [
    {
      key: "name",
      label: title,
      width: hasBar ? 120 : 64,
      text: name,
      sort: name,
      cell: hasBar ? undefined : layout.nameOverBar,
    },
    ...shown,
  ];
}
