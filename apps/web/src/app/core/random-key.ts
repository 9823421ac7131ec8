/** `crypto.randomUUID` would do, but browsers withhold it from a portal served over plain HTTP. */
export const randomKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');
