/** HTML or SVG that is safe to place in a page. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Part = Markup | string | number | false | null | undefined | Part[];

/** A template whose strings are escaped, so that a user's text can only ever be text. Numbers are coordinates. */
export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(literals.reduce((text, literal, index) => text + render(parts[index - 1]) + literal));
}

function render(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (Array.isArray(part)) return part.map(render).join("");
  if (typeof part === "number") return String(Number(part.toFixed(2)));
  return part ? part.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`) : "";
}
