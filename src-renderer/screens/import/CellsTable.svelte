<script lang="ts">
  /** A few rows of cells under a caption, which scroll if they are wide. */
  interface Props {
    caption: string;
    note?: string;
    head?: string[];
    rows: string[][];
  }

  let { caption, note, head, rows }: Props = $props();
  const width = $derived(Math.max(head?.length ?? 0, ...rows.map((row) => row.length)));
  const isFigure = (text: string) => /^[-−+($€£]*[\d.,' ]+ ?[%)€]?$|^–$/.test(text);
</script>

<section class="stack">
  <div class="row spread">
    <h3>{caption}</h3>
    {#if note}<span class="small muted">{note}</span>{/if}
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="scroller" role="group" aria-label={caption} tabindex="0">
    <table class="table small">
      {#if head}
        <thead>
          <tr>
            {#each head as text, column (column)}<th class:num={column > 0} title={text}>{text}</th>{/each}
          </tr>
        </thead>
      {/if}
      <tbody>
        {#each rows as row, index (index)}
          <tr>
            {#each row as text, column (column)}
              {@const spans = row.length === 1 ? width : undefined}
              <td
                class:num={column > 0 && (head || isFigure(text) || isFigure(rows.at(-1)?.[column] ?? ""))}
                colspan={spans}
                title={text}
              >
                {text}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</section>

<style>
  section {
    gap: var(--space-1);
  }
  .scroller {
    height: clamp(150px, 100vh - 500px, 328px);
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .table :is(td, th) {
    max-width: 180px;
    height: 24px;
    padding: 2px var(--space-2);
    overflow: hidden;
    font-variant-numeric: tabular-nums;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--surface-sunken);
  }
</style>
