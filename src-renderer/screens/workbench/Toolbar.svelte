<script lang="ts">
  import BookOpen from "@lucide/svelte/icons/book-open";
  import FolderOpen from "@lucide/svelte/icons/folder-open";
  import Plus from "@lucide/svelte/icons/plus";
  import Redo2 from "@lucide/svelte/icons/redo-2";
  import Undo2 from "@lucide/svelte/icons/undo-2";
  import Button from "../../components/Button.svelte";
  import Menu from "../../components/Menu.svelte";
  import Select from "../../components/Select.svelte";
  import { pickFiles } from "../../files.ts";
  import { toastError } from "../../state/toasts.svelte.ts";
  import { bench } from "./bench.svelte.ts";

  const problem = $derived(bench.current);
  const options = $derived(
    bench.problems.map(({ id, name }) => ({ value: id, label: (id === problem?.id && problem.sheet.name) || name })),
  );
  const item = (label: string, work: () => Promise<void>) => ({ label, run: () => void work().catch(toastError) });
  const openFile = () =>
    pickFiles({ accept: ".json,.qps,.mps,.sif", multiple: true })
      .then((files) => bench.addFiles(files))
      .catch(toastError);
</script>

<div class="row">
  {#if problem}
    <div class="picker">
      <Select
        label="Saved problems"
        hideLabel
        value={problem.id}
        {options}
        onchange={(id) => bench.open(id).catch(toastError)}
      />
    </div>
  {/if}
  <Menu
    icon={Plus}
    variant={problem ? "default" : "primary"}
    items={[
      item("As formulas", () => bench.addBlank("formulas")),
      item("As matrices", () => bench.addBlank("matrices")),
    ]}
  >
    New problem
  </Menu>
  <Button icon={FolderOpen} onclick={openFile}>Open a file…</Button>
  {#if problem}
    <Menu
      icon={BookOpen}
      variant="default"
      items={bench.examples.map((sheet) => item(sheet.name, () => bench.addExample(sheet)))}
    >
      Examples
    </Menu>
    <span class="grow"></span>
    <span
      class={["small", problem.saving.problem ? "negative" : "muted"]}
      role="status"
      aria-label="Save state"
      aria-live="off"
    >
      {problem.saving.problem ? "Not saved" : problem.saving.status === "saving" ? "Saving…" : "Saved"}
    </span>
    <Button
      variant="ghost"
      icon={Undo2}
      label="Undo"
      disabled={problem.past.length === 0}
      onclick={() => problem.undo()}
    />
    <Button
      variant="ghost"
      icon={Redo2}
      label="Redo"
      disabled={problem.future.length === 0}
      onclick={() => problem.redo()}
    />
    <Menu
      label="More for this problem"
      items={[
        item("Duplicate", () => bench.add(problem.sheet)),
        item("Export for the command line…", () => bench.export(problem)),
        { ...item("Delete", () => bench.delete(problem)), danger: true, separated: true },
      ]}
    />
  {/if}
</div>

<style>
  .picker {
    width: var(--editor-width);
    margin-right: var(--space-1);
  }
</style>
