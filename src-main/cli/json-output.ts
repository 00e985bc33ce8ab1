const CHUNK_LENGTH = 1 << 16;

/**
 * Writes numbers as an object by asset name, in the assets' order and whatever they are called.
 * Neighbouring corners share most of their weights, so each asset's last entry is kept as text.
 */
export class ByAsset {
  private readonly keys: string[];
  private readonly lastValue: Float64Array;
  private readonly lastEntry: string[];

  constructor(assets: readonly string[]) {
    this.keys = assets.map((asset) => `${JSON.stringify(asset)}:`);
    this.lastValue = new Float64Array(assets.length).fill(NaN);
    this.lastEntry = [...this.keys];
  }

  /** `values[k]` belongs to the asset `indices[k]`, or to asset k where there are no indices. */
  of(values: ArrayLike<number>, indices?: ArrayLike<number>): Verbatim {
    return new Verbatim(() => {
      const entries = new Array<string>(values.length);
      for (let k = 0; k < values.length; k++) {
        const asset = indices ? indices[k] : k;
        if (values[k] !== this.lastValue[asset]) {
          this.lastValue[asset] = values[k];
          this.lastEntry[asset] = this.keys[asset] + (Number.isFinite(values[k]) ? values[k] : "null");
        }
        entries[k] = this.lastEntry[asset];
      }
      return `{${entries.join(",")}}`;
    });
  }
}

/** JSON text that is made only when its turn comes. */
class Verbatim {
  readonly text: () => string;

  constructor(text: () => string) {
    this.text = text;
  }
}

/** The rows of a row-major matrix, as views. */
export function matrixRows(values: Float64Array, columns: number): Float64Array[] {
  const length = columns === 0 ? 0 : values.length / columns;
  return Array.from({ length }, (_, row) => values.subarray(row * columns, (row + 1) * columns));
}

/** One line of JSON in chunks, since a large covariance matrix is longer than the longest string. */
export function* jsonChunks(value: unknown): Generator<string> {
  let chunk = "";
  for (const piece of pieces(value)) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield `${chunk}\n`;
}

function* pieces(value: unknown): Generator<string> {
  if (typeof value !== "object" || value === null) yield JSON.stringify(value ?? null);
  else if (value instanceof Verbatim) yield value.text();
  else if (value instanceof Float64Array) yield JSON.stringify(plainArray(value));
  else if (Symbol.iterator in value && !(value instanceof Map)) {
    let separator = "";
    yield "[";
    for (const item of value as Iterable<unknown>) {
      yield separator;
      yield* pieces(item);
      separator = ",";
    }
    yield "]";
  } else {
    let separator = "";
    yield "{";
    for (const [key, member] of value instanceof Map ? value : Object.entries(value)) {
      if (member === undefined) continue;
      yield `${separator}${JSON.stringify(String(key))}:`;
      yield* pieces(member);
      separator = ",";
    }
    yield "}";
  }
}

function plainArray(values: Float64Array): number[] {
  const plain = new Array<number>(values.length);
  for (let at = 0; at < values.length; at++) plain[at] = values[at];
  return plain;
}
