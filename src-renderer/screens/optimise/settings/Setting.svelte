<script lang="ts">
  import type { ComponentProps } from "svelte";
  import type { FieldPath } from "../../../../src-solver/base/notices.ts";
  import { PLAUSIBLE } from "../../../components/number-rules.ts";
  import NumberField from "../../../components/NumberField.svelte";
  import { useDocument } from "../../../state/document.svelte.ts";

  /** Edits the number at `path` in the open portfolio, and shows what the solve has against it. */
  let { path, ...field }: { path: FieldPath } & Omit<ComponentProps<typeof NumberField>, "onchange"> = $props();
  const doc = useDocument();
</script>

<NumberField
  inline
  unit="%"
  placeholder="none"
  plausible={"unit" in field && field.unit !== "%" ? undefined : PLAUSIBLE.weight}
  error={doc.solver.errorAt(path)}
  onchange={(value) => doc.set(path, value, `Change “${field.label}”`)}
  {...field}
/>
