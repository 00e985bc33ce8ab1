<script lang="ts">
  import Frame from "./frame/Frame.svelte";
  import Toasts from "./frame/Toasts.svelte";
  import StorageGate from "./screens/storage/StorageGate.svelte";
</script>

<StorageGate><Frame /></StorageGate>
<Toasts />
