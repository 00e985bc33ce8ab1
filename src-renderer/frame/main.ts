import "@fontsource-variable/inter/wght.css";
import "../styles/tokens.css";
import "../styles/base.css";
import "../styles/utilities.css";
import { mount } from "svelte";
import { client } from "../client.ts";
import { flushAll } from "../state/autosave.svelte.ts";
import App from "./App.svelte";

client.onFlush(flushAll);

// A canvas does not redraw when a font arrives, so the charts' font is loaded first.
await document.fonts.load('13px "Inter Variable"').catch(() => {});
mount(App, { target: document.body });
