<script lang="ts">
  import CircleQuestionMark from "@lucide/svelte/icons/circle-question-mark";
  import { Popover } from "bits-ui";

  let { text }: { text: string } = $props();

  const description = $derived({ "aria-description": text });
  const stay = (event: Event) => event.preventDefault();
</script>

<Popover.Root>
  <Popover.Trigger openOnHover openDelay={200} closeDelay={80}>
    {#snippet child({ props })}
      <button {...props} {...description} aria-label="Explain"><CircleQuestionMark size={13} /></button>
    {/snippet}
  </Popover.Trigger>
  <Popover.Content
    class="floating"
    role="tooltip"
    side="top"
    strategy="fixed"
    sideOffset={4}
    collisionPadding={8}
    trapFocus={false}
    onOpenAutoFocus={stay}
    onCloseAutoFocus={stay}
  >
    <p class="small">{text}</p>
  </Popover.Content>
</Popover.Root>

<style>
  button {
    display: inline-flex;
    flex: none;
    padding: 2px;
    border: 0;
    border-radius: 50%;
    background: none;
    color: var(--neutral);
    vertical-align: middle;
    cursor: help;
  }
  button:hover {
    color: var(--accent);
  }
  p {
    max-width: 290px;
    padding: 6px 10px;
  }
</style>
