<script lang="ts">
  import PanelLeft from "@lucide/svelte/icons/panel-left";
  import type { Snippet } from "svelte";
  import Button from "../components/Button.svelte";
  import { preferences } from "../state/preferences.svelte.ts";
  import { run } from "./commands.svelte.ts";

  let { title, children }: { title: string; children?: Snippet } = $props();
</script>

<header>
  <Button
    variant="ghost"
    icon={PanelLeft}
    label={preferences.values.sidebarHidden ? "Show the sidebar" : "Hide the sidebar"}
    onclick={() => run("sidebar")}
  />
  <h1 class="truncate" {title}>{title}</h1>
  {@render children?.()}
</header>

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
    height: 44px;
    padding: 0 var(--space-2);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  h1 {
    flex: 0 1 clamp(120px, 19vw - 8px, 272px);
    padding-right: var(--space-2);
    font-size: 14px;
  }
</style>
