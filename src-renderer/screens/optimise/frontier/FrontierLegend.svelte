<script lang="ts">
  import type { FrontierPicture } from "../../../../src-solver/portfolio/problem/results.ts";
  import { counted } from "../../../format.ts";

  let { picture, band }: { picture: FrontierPicture; band?: string } = $props();

  const count = $derived(picture.frontier.corners.length);
  const entries = $derived(
    [
      { kind: "chosen", label: "Proposed", help: "Drag it along the frontier, or use the arrow keys." },
      picture.frontier.exact
        ? {
            kind: "frontier",
            label: count === 1 ? "Exact: only one portfolio is efficient" : `Exact, ${counted(count, "corner")}`,
            help: "The highest return for each level of risk. Dots mark its corner portfolios.",
          }
        : {
            kind: "samples",
            label: `Sampled, ${counted(count, "point")}`,
            help: "Each point is solved on its own, and a mix of two need not be optimal.",
          },
      picture.lowerBranch.length > 1 && {
        kind: "lower",
        label: "Inefficient",
        help: "The lowest risk for returns below that of the least risky portfolio.",
      },
      picture.meanVariance && {
        kind: "variance",
        label: "Mean-variance",
        help: "The portfolios that minimise variance under the same limits, placed by this measure. The gap is what the measure buys on these dates.",
      },
      picture.withoutCosts && { kind: "free", label: "Without costs", help: "The frontier if trading were free." },
      picture.bestSharpe?.sharpe != null && {
        kind: "market",
        label: picture.relative
          ? picture.frontier.riskMeasure
            ? "Max return / risk"
            : "Max info. ratio"
          : "Capital market line",
        help: "Mixes of the riskless position with the portfolio that has the best ratio of return to risk.",
      },
      { kind: "assets", label: "Assets", help: "Each asset held alone, before costs." },
      band && { kind: "band", label: band, help: "Where the frontier lies when the returns are resampled." },
    ].filter((entry) => !!entry),
  );
</script>

<ul aria-label="Legend">
  {#each entries as { kind, label, help } (kind)}
    <li title={help}><span class={kind}></span>{label}</li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 2px 9px;
    margin: 0;
    padding: 0;
    color: var(--text-muted);
    font-size: 11px;
  }
  li {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  span {
    width: 14px;
  }
  .chosen {
    width: 11px;
    height: 11px;
    border: 2px solid var(--accent);
    border-radius: 50%;
  }
  .frontier {
    border-top: 2px solid var(--accent);
  }
  .lower {
    border-top: 1.5px dashed var(--accent);
  }
  .free {
    border-top: 1.5px solid var(--neutral);
  }
  .variance {
    border-top: 2px dashed var(--series-7);
  }
  .market {
    border-top: 2px dotted var(--series-2);
  }
  .samples,
  .assets {
    width: 6px;
    height: 6px;
    border-radius: 50%;
    background: var(--neutral);
  }
  .samples {
    background: var(--accent);
  }
  .band {
    height: 9px;
    background: color-mix(in srgb, var(--accent) 22%, transparent);
  }
</style>
