// LAMMPS's cna/atom has one cutoff for all atoms. It must agree with the adaptive analysis until a crystal is hot.
import assert from "node:assert/strict";
import { hasProgram, scratch } from "../testing/cli.ts";
import { atomsIn, cnaCutoff, cnaScript, dumpOf, warmCrystal } from "../testing/crystals.ts";

const LAMMPS_NAMES = [undefined, "fcc", "hcp", "bcc", "ico", "other"];
const VACANCY_EVERY = 97;

for (const lattice of ["fcc", "hcp", "bcc"]) {
  Deno.test(
    `each atom of warm ${lattice} with vacancies has LAMMPS's type`,
    { ignore: !hasProgram("lmp") },
    async () => {
      const { cell, positions } = warmCrystal(lattice, 7, 0.06);
      const crystal = atomsIn(cell, positions.filter((_, at) => Math.floor(at / 3) % VACANCY_EVERY !== 0));
      const output = "dump types all custom 1 types.dump id c_cna\ndump_modify types sort id";
      using folder = scratch({
        "warm.dump": dumpOf(crystal),
        "cna.in": cnaScript("warm.dump", cnaCutoff(lattice), output),
      });
      const lammps = await new Deno.Command("lmp", { args: ["-in", "cna.in"], cwd: folder.path }).output();
      assert.ok(lammps.success, new TextDecoder().decode(lammps.stdout) + new TextDecoder().decode(lammps.stderr));
      const expected = folder.read("types.dump").trim().split("\n").slice(9).map((row) =>
        LAMMPS_NAMES[row.split(" ")[1]]
      );
      assert.deepEqual(new Set(expected), new Set([lattice, "other"]));

      const { code, stderr } = await folder.run("sites warm.dump --measure structure --atoms types.tsv");
      assert.equal(code, 0, stderr);
      const [header, ...rows] = folder.read("types.tsv").trim().split("\n").map((row) => row.split("\t"));
      assert.deepEqual(rows.map((row) => row[header.indexOf("structure")]), expected);
    },
  );
}
