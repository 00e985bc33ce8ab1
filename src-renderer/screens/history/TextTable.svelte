<script lang="ts">
  /** Rows of words, which wrap rather than being cut. */
  let { label, head, rows }: { label: string; head: string[]; rows: string[][] } = $props();
</script>

<!-- A region that scrolls has to be reachable from the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div role="group" aria-label={label} tabindex="0">
  <table class="table" aria-label={label}>
    <thead>
      <tr>
        {#each head as title (title)}<th scope="col">{title}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as [name, ...cells], index (index)}
        <tr>
          <th scope="row">{name}</th>
          {#each cells as cell, column (column)}<td>{cell}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    max-height: 312px;
    overflow: auto;
    outline-offset: -2px;
  }
  table {
    table-layout: fixed;
    overflow-wrap: anywhere;
  }
  thead {
    position: sticky;
    top: 0;
    background: var(--surface);
  }
  th:first-child {
    width: 200px;
  }
</style>
