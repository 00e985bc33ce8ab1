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
  return part ? withoutDirectionMarks(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`) : "";
}

/** An override or a mark in one name would turn round all that follows it in the sentence. A paragraph break would undo an isolate. */
export function withoutDirectionMarks(text: string): string {
  return text.replace(/\p{Bidi_Control}/gu, "").replace(/[\u0085\u2029]/g, " ");
}

const RIGHT_TO_LEFT = /([\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]+(?: +[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]+)*)/;

/** Keeps a name in Arabic or Hebrew from drawing the names and numbers beside it into its own direction. */
export function isolated(text: string): Markup {
  const parts = withoutDirectionMarks(text).split(RIGHT_TO_LEFT);
  return markup`${parts.map((part, index) => (index % 2 === 0 ? part : markup`<bdi>${part}</bdi>`))}`;
}
