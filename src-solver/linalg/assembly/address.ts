/** The address of entry `index` in an array of f64. */
export function at(array: usize, index: i32): usize {
  return array + ((<usize>index) << 3);
}

/** Entry `index` in an array of 32-bit addresses or indices. */
export function entry(list: usize, index: i32): usize {
  return <usize>load<u32>(list + ((<usize>index) << 2));
}
