/** Adds a number to a hash, which stays a small integer. States carry one, so that unequal ones are cheap to tell apart. */
export function mix(hash: number, value: number): number {
  return (Math.imul(hash ^ (hash >>> 13), 0x2c1b3c6d) + value + 1) & 0x3fffffff;
}

export function mixText(hash: number, text: string): number {
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}
