<script lang="ts">
  import type { HTMLButtonAttributes } from "svelte/elements";
  import type { Icon } from "./types.ts";

  interface Props extends HTMLButtonAttributes {
    variant?: "primary" | "default" | "ghost" | "danger";
    size?: "normal" | "small";
    icon?: Icon;
    /** The name of a button that shows only an icon. */
    label?: string;
  }

  let { variant = "default", size = "normal", icon: Glyph, label, children, ...rest }: Props = $props();
</script>

<button type="button" aria-label={label} title={label} {...rest} class={[variant, size, { square: !children }]}>
  {#if Glyph}<Glyph size={size === "small" ? 14 : 15} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    --height: var(--control-height);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    max-width: 100%;
    min-height: var(--height);
    padding: 2px 10px;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
    font-weight: 500;
    text-align: left;
    cursor: pointer;
  }
  button:hover:enabled {
    background-image: linear-gradient(var(--hover), var(--hover));
  }
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
  .small {
    --height: 24px;
    padding: 2px var(--space-2);
  }
  .square {
    width: var(--height);
    padding: 0;
  }
  .primary {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
  }
  .primary:hover:enabled {
    background: var(--accent-hover);
  }
  .ghost {
    border-color: transparent;
    background: none;
    color: var(--text-muted);
  }
  .ghost:hover:enabled {
    color: var(--text);
  }
  .danger {
    color: var(--negative);
  }
  button[aria-pressed="true"] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
