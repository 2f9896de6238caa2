// Numbers as simulations write them, for signatures.
export const REAL = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?`;
export const VECTOR = new RegExp(String.raw`^\s*${REAL}\s+${REAL}\s+${REAL}(?:\s|$)`);
