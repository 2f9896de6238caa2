// The process that has the device. If the driver or Deno's WebGPU crashes or hangs, only this process does.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { LocalDriver } from "../../../kernels/gpu/local_driver.ts";
import { writeAll } from "../../io/write_all.ts";
import { ExchangeFile, makeExchangePath } from "./exchange_file.ts";
import { encodeMessages, messagesOf, type Reply, type Request } from "./messages.ts";

/** Data passes through this process in pieces that stay in the cache. */
const PIECE_BYTES = 1 << 18;
const [PR_SET_PDEATHSIG, SIGKILL, SIGTERM] = [1, 9n, 15n];

/** Serves the parent until it closes the pipe. */
export async function serveDevice(): Promise<void> {
  // Ctrl-C reaches both processes. The parent must not take it for a lost device.
  Deno.addSignalListener("SIGINT", () => {});
  dieWithParent(SIGTERM);
  try {
    const driver = await LocalDriver.open();
    if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => Deno.exit(1));
    const exchangePath = makeExchangePath();
    let isNamed = true;
    addEventListener("unload", () => isNamed && removeIfThere(exchangePath));
    const obey = servant(driver, new ExchangeFile(exchangePath));
    reply({ ticket: 0, answer: { adapter: driver.adapter, exchangePath } });
    for await (const requests of messagesOf<Request>(Deno.stdin.readable)) {
      // The parent has removed the file's name by now, so nothing is left to clear up.
      if (isNamed) dieWithParent(SIGKILL);
      isNamed = false;
      requests.forEach(obey);
    }
  } catch (error) {
    fail(error);
  }
}

function servant(driver: LocalDriver, file: ExchangeFile): (request: Request) => void {
  const piece = new Uint8Array(PIECE_BYTES);
  return (request) => {
    switch (request.kind) {
      case "compile": {
        const code = new TextDecoder().decode(file.read(request.at, new Uint8Array(request.bytes)));
        reply({ isCompiling: true });
        driver.send({ kind: "compile", pass: request.pass, code });
        return reply({ isCompiling: false });
      }
      case "write":
        for (let done = 0; done < request.bytes; done += PIECE_BYTES) {
          const bytes = file.read(request.at + done, piece.subarray(0, request.bytes - done));
          driver.write(request.buffer, request.firstByte + done, bytes);
        }
        return;
      case "read":
        driver.readPieces(request.reading, PIECE_BYTES, (mapped, at) => {
          file.write(request.at + at, new Uint8Array(mapped));
          // Deno's mapped range is a copy. Freed now, its pages serve for the next one.
          mapped.transfer(0);
        }).then((answer) => reply({ ticket: request.ticket, answer })).catch(fail);
        return;
      case "wait":
        driver.wait(request.until).then(() => reply({ ticket: request.ticket })).catch(fail);
        return;
      default:
        return driver.send(request);
    }
  };
}

function reply(message: Reply): void {
  writeAll(Deno.stdout, encodeMessages([message]));
}

function fail(error: unknown): never {
  try {
    reply({ failure: error instanceof GraphloupeError ? error.reason : `The GPU failed: ${(error as Error).message}` });
  } finally {
    Deno.exit(1);
  }
}

function removeIfThere(path: string): void {
  try {
    Deno.removeSync(path);
  } catch {
    // The parent was first.
  }
}

/** A process that is stuck in the driver cannot see its pipe close, so Linux is asked to end it. */
function dieWithParent(signal: bigint): void {
  try {
    const libc = Deno.dlopen("libc.so.6", { prctl: { parameters: ["i32", "u64"], result: "i32" } });
    libc.symbols.prctl(PR_SET_PDEATHSIG, signal);
  } catch {
    // Elsewhere the pipe has to do.
  }
}
