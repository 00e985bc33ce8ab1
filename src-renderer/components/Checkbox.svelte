<script lang="ts">
  import Help from "./Help.svelte";

  interface Props {
    label: string;
    checked: boolean | undefined;
    onchange: (checked: boolean) => void;
    help?: string;
    disabled?: boolean;
  }

  let { label, checked, onchange, help, disabled }: Props = $props();
</script>

<span>
  <label><input type="checkbox" {disabled} bind:checked={() => checked ?? false, onchange} />{label}</label>
  {#if help}<Help text={help} />{/if}
</span>

<style>
  span,
  label {
    display: inline-flex;
    align-items: center;
    gap: 2px;
    min-height: 24px;
  }
  label {
    gap: 7px;
  }
</style>
