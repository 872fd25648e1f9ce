const MODULUS = 2 ** 31 - 1;

/** Too many calls for a branch predictor to learn by heart, and few enough to stay in cache. */
export const CALL_COUNT = 16_384;

/** Picks items by the Park-Miller generator, so that every process draws the same sequence. */
export function createPicker() {
  let state = 1;
  return (items) => {
    state = (state * 48_271) % MODULUS;
    return items[Math.floor((state / MODULUS) * items.length)];
  };
}
