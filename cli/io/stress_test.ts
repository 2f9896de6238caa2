// What every command shares: damaged packings, and names in tables.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { assertOneError, scratch } from "../../testing/cli.ts";

Deno.test("a bad row is blamed only if the checksum at the end is right", async () => {
  const rest = "1 2\n".repeat(600_000);
  const cases = [
    ["g.vcp.gz", "1\n0 x\n", "info g.vcp.gz --from vcp"],
    ["b.el.gz", "1 2\n\0\n", "info b.el.gz"],
    ["s.xyz.gz", "2\n\nSi 0 0 0\nSi 0 0 x\n", "rings s.xyz.gz"],
    ["d.dat.gz", "x\n", "swatches -f d.dat.gz -o out"],
    ["p.gz", "1 2\n1 9\n", "vcp_generate 3 1 0 ok.el --pairs p.gz"],
    ["T_graph_indicator.txt.gz", "1\nx\n", "orbits T_A.txt"],
  ];
  using folder = scratch({ "ok.el": "1 2\n2 3\n", "T_A.txt": "1, 2\n2, 1\n" });
  for (const [name, start, line] of cases) {
    const bytes = gzipSync(start + rest);
    Deno.writeFileSync(`${folder.path}/${name}`, bytes);
    assertOneError(await folder.run(`${line} --quiet`), 1, /^(?!.*gzip data)\S+\.gz:/);
    bytes[bytes.length - 8] ^= 1;
    Deno.writeFileSync(`${folder.path}/${name}`, bytes);
    assertOneError(await folder.run(`${line} --quiet`), 1, /\.gz: The gzip data is damaged/);
  }
});

Deno.test("rings writes no name as a formula", async () => {
  using folder = scratch({ "=a.el": "=1+1 @b\n@b +c\n+c =1+1\n", "b.el": "x y\n" });
  assert.match((await folder.run("rings =a.el b.el --list l.tsv")).stdout, /^size\t'=a.el\tb.el\n/);
  assert.match(folder.read("l.tsv"), /\n'=a.el\t0\t3\t'[=@+]/);
  assert.match((await folder.run("rings =a.el b.el --per-frame")).stdout, /\n'=a.el\t0\t3\t1\n/);
});

Deno.test("a note says when NetEMD counts isolated vertices", async () => {
  using folder = scratch({ "a.g6": "Cw\n", "b.g6": "Bw\n", "c.el": "a b\nb c\nd d\n" });
  assert.match((await folder.run("compare a.g6 b.g6 -c netemd:15")).stderr, /note: NetEMD .*\(1 in a\)/);
  assert.match((await folder.run("crunch -f a.g6 -m er -n 1 -c netemd")).stderr, /note: NetEMD .*\(1 in a\)/);
  assert.doesNotMatch((await folder.run("compare c.el b.g6 -c netemd:15")).stderr, /netdist/);
  assert.doesNotMatch((await folder.run("compare a.g6 b.g6 -c gcd:11")).stderr, /netdist/);
});
