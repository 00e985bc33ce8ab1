<script lang="ts">
  import Button from "../../components/Button.svelte";

  /** Takes the focus when it first becomes ready, so that a clean file needs only Enter. */
  let { ready, onclick }: { ready: boolean; onclick: () => void } = $props();
  const id = $props.id();
  let focused = false;

  $effect(() => {
    if (!ready || focused) return;
    focused = true;
    if (!document.activeElement?.matches("select, input[type=text]")) document.getElementById(id)?.focus();
  });
</script>

<Button {id} variant="primary" disabled={!ready} {onclick}>Import</Button>
