import assert from "node:assert/strict";
import { pythonWith, scratch } from "../testing/cli.ts";

const CHAIN = "ITEM: TIMESTEP\n500\nITEM: NUMBER OF ATOMS\n3\nITEM: BOX BOUNDS pp pp pp\n0 3.2\n0 9\n0 9\n" +
  "ITEM: ATOMS id element x y z\n4 Si 0 0 0\n6 O 1.6 0 0\n9 O 0 1.6 0\n";
const SCRIPT = `import ase.io, json
f = ase.io.read('out.xyz', ':')[1]
print(json.dumps([int(f.info['Timestep'])] + [f.arrays[k].tolist() for k in ('id', 'q', 'anion', 'sequence')]))`;

Deno.test("ASE loads the columns of sites by name", { ignore: !pythonWith("ase") }, async () => {
  using folder = scratch({ "chain.dump": CHAIN + CHAIN });
  await folder.run("sites chain.dump --cutoff Si-O=2 --measure q,anion,sequence --shells 2 --atoms out.xyz");
  const { stdout } = await new Deno.Command(pythonWith("ase"), { args: ["-c", SCRIPT], cwd: folder.path }).output();
  assert.deepEqual(
    JSON.parse(new TextDecoder().decode(stdout)),
    [500, [4, 6, 9], [2, -1, -1], [-1, 2, 1], ["3_2", "2_4", "1_2"]],
  );
});
