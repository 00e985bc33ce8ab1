<script lang="ts">
  import { percent } from "../../../format.ts";
  import { colourOf, type Band } from "./composition.ts";
  import type { Plot } from "./view.ts";

  /** Single portfolios as stacked columns beside the composition chart, to its scale and in its colours. */
  interface Props {
    portfolios: { name: string; weights: ArrayLike<number> }[];
    bands: Band[];
    plot: Plot;
  }

  let { portfolios, bands, plot }: Props = $props();

  function stack(weights: ArrayLike<number>) {
    const edges = { long: 0, short: 0 };
    const pixel = (y: number) => plot.toScreen({ x: 0, y }).y;
    return bands.map((band) => {
      const weight = band.weightIn(weights);
      const side = weight < 0 ? "short" : "long";
      const [from, to] = [pixel(edges[side]), pixel((edges[side] += weight))];
      return {
        band,
        label: `${band.name}: ${percent(weight, 1)}`,
        top: Math.min(from, to),
        height: Math.abs(to - from),
      };
    });
  }
</script>

{#each portfolios as { name, weights } (name)}
  {@const parts = stack(weights)}
  <div class="portfolio" role="img" aria-label="{name}. {parts.map(({ label }) => label).join(', ')}">
    <div class="bar" style:margin-top="{plot.top}px" style:height="{plot.height}px">
      {#each parts as { band, label, top, height }, index (index)}
        <span title={label} style:top="{top}px" style:height="{height}px" style:background={colourOf(band)}></span>
      {/each}
    </div>
    {name}
  </div>
{/each}

<style>
  .portfolio {
    flex: none;
    height: 0;
    margin-left: 6px;
    color: var(--text-muted);
    font-size: 10px;
    line-height: 28px;
  }
  .bar {
    position: relative;
    width: 24px;
    margin-inline: auto;
    overflow: hidden;
  }
  span {
    position: absolute;
    width: 100%;
  }
</style>
