import assert from "node:assert/strict";
import { Random } from "../../../kernels/base/random.ts";
import { numberIn } from "./cell_values.ts";
import { Rows } from "./rows.ts";

Deno.test("a decimal is read from its bytes to the same double as from its text", () => {
  const random = new Random("decimals");
  const digits = () => Array.from({ length: random.below(11) }, () => random.below(10)).join("");
  const cells = Array.from({ length: 20_000 }, () => `${["", "-"][random.below(2)]}${digits()}.${digits()}`);
  const rows = new Rows();
  for (const cell of [...cells, "-", "-12", "-0.0", "1.2.3", "1,5", "1.5e3", "--1.0"]) {
    rows.load(new TextEncoder().encode(`${cell}\n`));
    rows.next();
    assert.equal(rows.real(0), numberIn(cell), cell);
  }
});
