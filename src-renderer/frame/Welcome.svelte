<script lang="ts">
  import Button from "../components/Button.svelte";
  import FileDrop from "../components/FileDrop.svelte";
  import { addSample, run } from "./commands.svelte.ts";

  let { onfiles }: { onfiles: (files: File[]) => void } = $props();
</script>

<div class="page">
  <FileDrop title="Start with a file of prices" multiple {onfiles}>
    Drop it anywhere in the window. A portfolio file that was exported earlier works too.
    {#snippet actions()}
      <Button onclick={() => run("new-portfolio")}>Start empty</Button>
      <Button onclick={() => addSample()}>Open the sample</Button>
    {/snippet}
  </FileDrop>
</div>
