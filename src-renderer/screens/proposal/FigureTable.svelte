<script lang="ts">
  /** A small table whose first column names the row, and whose others are numbers. */
  let { head, rows, total }: { head?: string[]; rows: string[][]; total?: string[] } = $props();
</script>

{#snippet line([name, ...cells]: string[])}
  <tr>
    <th scope="row">{name}</th>
    {#each cells as cell, column (column)}<td class="num">{cell}</td>{/each}
  </tr>
{/snippet}

<table class="table">
  {#if head}
    <thead>
      <tr>
        {#each head as title, column (column)}<th scope="col" class:num={column > 0}>{title}</th>{/each}
      </tr>
    </thead>
  {/if}
  <tbody>
    {#each rows as row, index (index)}{@render line(row)}{/each}
  </tbody>
  {#if total}<tfoot>{@render line(total)}</tfoot>{/if}
</table>
