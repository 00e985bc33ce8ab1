<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import Ellipsis from "@lucide/svelte/icons/ellipsis";
  import { DropdownMenu } from "bits-ui";
  import type { ComponentProps } from "svelte";
  import Button from "./Button.svelte";
  import type { MenuItem } from "./types.ts";

  /** A button that opens a menu. It shows its `children`, or else only its icon. */
  interface Props extends Pick<ComponentProps<typeof Button>, "icon" | "variant" | "size" | "children" | "disabled"> {
    label?: string;
    items: MenuItem[];
    open?: boolean;
  }

  let { label, items, icon = Ellipsis, variant = "ghost", open = $bindable(false), ...button }: Props = $props();
</script>

<DropdownMenu.Root bind:open>
  <DropdownMenu.Trigger disabled={button.disabled}>
    {#snippet child({ props })}<Button {...props} {...button} {icon} {label} {variant} />{/snippet}
  </DropdownMenu.Trigger>
  <DropdownMenu.Content
    class="floating"
    align="start"
    strategy="fixed"
    sideOffset={4}
    collisionPadding={8}
    preventScroll={false}
  >
    <div class="items">
      {#each items as item, index (index)}
        {@const Glyph = item.checked ? Check : item.icon}
        {#if item.separated}<hr />{/if}
        <DropdownMenu.Item disabled={item.disabled} onSelect={() => setTimeout(item.run)}>
          {#snippet child({ props })}
            <div
              {...props}
              class={["item", { negative: item.danger }]}
              role={item.checked === undefined ? "menuitem" : "menuitemradio"}
              aria-checked={item.checked}
            >
              <span class="glyph">
                {#if Glyph}<Glyph size={14} />{/if}
              </span>
              <span class="grow">{item.label}</span>
              {#if item.shortcut}<span class="small muted" aria-hidden="true">{item.shortcut}</span>{/if}
            </div>
          {/snippet}
        </DropdownMenu.Item>
      {/each}
    </div>
  </DropdownMenu.Content>
</DropdownMenu.Root>

<style>
  .items {
    min-width: 190px;
    padding: var(--space-1);
  }
  .item {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: 28px;
    padding: 0 var(--space-2);
    border-radius: 4px;
    outline: none;
    white-space: nowrap;
    cursor: pointer;
  }
  .item[data-highlighted] {
    background: var(--accent-soft);
  }
  .item[data-disabled] {
    opacity: 0.45;
    cursor: default;
  }
  .glyph {
    display: flex;
    width: 14px;
    opacity: 0.75;
  }
  .small {
    padding-left: var(--space-4);
  }
  hr {
    margin: var(--space-1) -4px;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
