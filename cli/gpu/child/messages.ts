// What the program and its device's process say to each other: a line of JSON for each small message on the pipes.
// Bulk data is in the exchange file, from byte `at`.
import type { AdapterFacts, DeviceCommand, Proof, Reading } from "../../../kernels/gpu/driver.ts";

export type Question =
  | { readonly kind: "read"; readonly reading: Reading; readonly at: number }
  | { readonly kind: "wait"; readonly until: "submitted" | "done" };

export type Request =
  | Exclude<DeviceCommand, { kind: "compile" }>
  | { readonly kind: "compile"; readonly pass: number; readonly at: number; readonly bytes: number }
  | {
    readonly kind: "write";
    readonly buffer: number;
    readonly firstByte: number;
    readonly at: number;
    readonly bytes: number;
  }
  | Question & { readonly ticket: number };

/** The answer to ticket 0, which is never asked. */
export interface Greeting {
  readonly adapter: AdapterFacts;
  readonly exchangePath: string;
}

export type Reply =
  | { readonly ticket: number; readonly answer?: Greeting | Proof | void }
  | { readonly isCompiling: boolean }
  | { readonly failure: string };

export function encodeMessages(messages: readonly (Request | Reply)[]): Uint8Array {
  return new TextEncoder().encode(messages.map((message) => `\n${JSON.stringify(message)}\n`).join(""));
}

/** The messages that have come, a list at a time. A driver may print lines of its own, which are passed over. */
export async function* messagesOf<Message>(stream: ReadableStream<Uint8Array>): AsyncGenerator<Message[]> {
  const decoder = new TextDecoder();
  let rest = "";
  for await (const chunk of stream) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split("\n");
    rest = lines.pop()!;
    yield lines.filter((line) => line.startsWith('{"')).map((line) => JSON.parse(line));
  }
}
