export interface Random {
  /** In [0, 1). */
  uniform(): number;
  /** In 0 … count − 1. */
  below(count: number): number;
  /** Standard normal. */
  normal(): number;
}

const WEYL_STEP = 0x9e3779b9;

/**
 * A reproducible generator: a Weyl sequence through the MurmurHash3 finaliser, with Box-Muller normals.
 * It starts as if `skipped` uniform numbers had been drawn.
 */
export function seededRandom(seed: number, skipped = 0): Random {
  const mix = (word: number): number => {
    word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return (word ^ (word >>> 16)) >>> 0;
  };
  let state = mix(seed | 0) + Math.imul(skipped, WEYL_STEP);
  const uniform = (): number => mix((state = (state + WEYL_STEP) | 0)) / 2 ** 32;
  return {
    uniform,
    below: (count) => Math.floor(uniform() * count),
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
  };
}
