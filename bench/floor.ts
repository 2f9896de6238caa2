// The least that any Deno program could do for a VCP job: start, read standard input, and write as many bytes.
const buffer = new Uint8Array(1 << 20);
while (Deno.stdin.readSync(buffer) !== null);
for (let left = Number(Deno.args[0]); left > 0;) left -= Deno.stdout.writeSync(buffer.subarray(0, left));
