export interface Random {
  /** In [0, 1). */
  uniform(): number;
  /** In 0 … count − 1. */
  below(count: number): number;
  /** Standard normal. */
  normal(): number;
}

/** A reproducible generator: a Weyl sequence through the MurmurHash3 finaliser, with Box-Muller normals. */
export function seededRandom(seed: number): Random {
  const mix = (word: number): number => {
    word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return (word ^ (word >>> 16)) >>> 0;
  };
  let state = mix(seed | 0);
  const uniform = (): number => mix((state = (state + 0x9e3779b9) | 0)) / 2 ** 32;
  return {
    uniform,
    below: (count) => Math.floor(uniform() * count),
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
  };
}
