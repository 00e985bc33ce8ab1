<script lang="ts">
  import ChartLine from "@lucide/svelte/icons/chart-line";
  import DatabaseBackup from "@lucide/svelte/icons/database-backup";
  import FlaskConical from "@lucide/svelte/icons/flask-conical";
  import FolderOpen from "@lucide/svelte/icons/folder-open";
  import Keyboard from "@lucide/svelte/icons/keyboard";
  import Plus from "@lucide/svelte/icons/plus";
  import SunMoon from "@lucide/svelte/icons/sun-moon";
  import logo from "../../assets/icon.svg";
  import Button from "../components/Button.svelte";
  import Menu from "../components/Menu.svelte";
  import { navigation } from "../state/navigation.svelte.ts";
  import { preferences } from "../state/preferences.svelte.ts";
  import { workspace } from "../state/workspace.svelte.ts";
  import { addSample, run } from "./commands.svelte.ts";
  import { keysFor } from "./shortcuts.ts";
  import SidebarEntry from "./SidebarEntry.svelte";

  const THEMES = [
    ["system", "As the system"],
    ["light", "Light"],
    ["dark", "Dark"],
  ] as const;

  const themes = $derived(
    THEMES.map(([theme, label]) => ({
      label,
      checked: preferences.values.theme === theme,
      run: () => preferences.set("theme", theme),
    })),
  );
  const sources = [
    {
      label: "Import a portfolio file…",
      icon: FolderOpen,
      shortcut: keysFor("import-portfolio"),
      run: () => run("import-portfolio"),
    },
    { label: "Add the asset allocation sample", icon: ChartLine, run: () => addSample() },
    { label: "Add the equity mandate sample", icon: ChartLine, run: () => addSample({ mandate: true }) },
  ];
</script>

<nav aria-label="Portfolios">
  <p class="brand"><img src={logo} alt="" width="24" height="24" />Pivotfolio</p>
  <div class="heading">
    <span class="grow small muted">Portfolios</span>
    <Button variant="ghost" size="small" icon={Plus} label="New portfolio" onclick={() => run("new-portfolio")} />
    <Menu label="More ways to add a portfolio" size="small" items={sources} />
  </div>
  <ul>
    {#each workspace.list as entry (entry.id)}<SidebarEntry {...entry} />{/each}
  </ul>
  <button
    type="button"
    class="workbench"
    aria-current={navigation.inWorkbench ? "page" : undefined}
    onclick={() => run("workbench")}
  >
    <FlaskConical size={15} />Solver workbench
  </button>
  <div class="tools">
    <Menu label="Theme" icon={SunMoon} items={themes} />
    <Button variant="ghost" icon={DatabaseBackup} label="Backups" onclick={() => run("backups")} />
    <Button variant="ghost" icon={Keyboard} label="Keyboard shortcuts" onclick={() => run("shortcuts")} />
  </div>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(176px, 14vw, 232px);
    border-right: 1px solid var(--border);
    background: var(--sidebar);
  }
  .brand {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    height: 44px;
    padding: 0 14px;
    font-size: 14px;
    font-weight: 600;
    letter-spacing: -0.01em;
  }
  .heading {
    display: flex;
    align-items: center;
    padding: var(--space-2) 9px 2px 14px;
    font-weight: 500;
  }
  ul {
    margin: 0;
    padding: 2px 6px var(--space-2);
    overflow: auto;
  }
  .workbench {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    height: 30px;
    margin: var(--space-2) 6px;
    padding: 0 var(--space-2);
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--text-muted);
    font-weight: 500;
    cursor: pointer;
  }
  .workbench:hover {
    background: var(--hover);
  }
  .workbench[aria-current] {
    background: var(--surface-raised);
    color: var(--text);
    box-shadow: 0 0 0 1px var(--border);
  }
  .tools {
    display: flex;
    gap: 2px;
    margin-top: auto;
    padding: var(--space-2);
  }
</style>
