<script lang="ts">
  import type { Step } from "../../../../src-solver/qp/problem.ts";
  import Help from "../../../components/Help.svelte";
  import { figure } from "../shared/words.ts";

  let { table, isSubproblem }: { table: NonNullable<Step["table"]>; isSubproblem: boolean } = $props();

  const label = $derived(isSubproblem ? "Last pivot table of the scaled subproblem" : "Pivot table after this step");
</script>

<span class="label small muted">
  {label}<Help
    text="Each row gives one quantity in terms of the columns'. A pivot, boxed here, swaps a row with a column."
  />
</span>
<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must be reachable from the keyboard) -->
<div class="scroll" role="region" aria-label={label} tabindex="0">
  <table class="table small">
    <thead>
      <tr>
        <td></td>
        {#each table.columns as name, column (column)}<th class="num" scope="col">{name}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each table.entries as entries, row (row)}
        <tr>
          <th scope="row">{table.rows[row]}</th>
          {#each entries as entry, column (column)}
            {@const pivot = table.pivot?.[0] === row && table.pivot[1] === column}
            <td class="num" class:pivot class:muted={entry === 0}>
              {figure(entry, 4)}{#if pivot}<span class="visually-hidden">, the pivot</span>{/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .label {
    display: flex;
    align-items: center;
    gap: 2px;
  }
  .scroll {
    position: relative;
    max-height: 300px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    overflow: auto;
  }
  .table :is(th, td) {
    height: 24px;
    padding: 2px var(--space-2);
    white-space: nowrap;
  }
  .pivot {
    background: var(--accent-soft);
    box-shadow: inset 0 0 0 1.5px var(--accent);
    font-weight: 600;
  }
</style>
