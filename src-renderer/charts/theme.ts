import { appearance } from "../state/theme.svelte.ts";

const TOKENS = {
  text: "--text",
  muted: "--text-muted",
  grid: "--border",
  axis: "--border-strong",
  surface: "--surface",
  raised: "--surface-raised",
  accent: "--accent",
  neutral: "--neutral",
  positive: "--positive",
  negative: "--negative",
  warning: "--warning",
} as const;
const SERIES_COUNT = 12;

/** The design tokens as plain colours, which a canvas needs. */
export type ChartTheme = Record<keyof typeof TOKENS, string> & { series: string[]; dark: boolean; font: string };

const themes = new Map<boolean, ChartTheme>();

/** Reactive: an effect that calls this runs again when the theme changes. */
export function chartTheme(): ChartTheme {
  const { dark } = appearance;
  if (!themes.has(dark)) themes.set(dark, readTheme(dark));
  return themes.get(dark)!;
}

function readTheme(dark: boolean): ChartTheme {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.colorScheme = dark ? "dark" : "light";
  const colour = (token: string): string => {
    probe.style.color = `var(${token})`;
    return getComputedStyle(probe).color;
  };
  const named = Object.fromEntries(Object.entries(TOKENS).map(([name, token]) => [name, colour(token)]));
  const series = Array.from({ length: SERIES_COUNT }, (_, index) => colour(`--series-${index + 1}`));
  const font = getComputedStyle(probe).fontFamily;
  probe.remove();
  return { ...(named as Record<keyof typeof TOKENS, string>), series, dark, font };
}

/** One of the theme's colours, made translucent. */
export function faded(colour: string, opacity: number): string {
  return colour.replace(/^rgb\((.*)\)$/, `rgba($1, ${opacity})`);
}
