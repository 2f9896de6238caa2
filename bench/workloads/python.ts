import { join } from "node:path";
import { shellLine } from "../../cli/program/shell_words.ts";
import { CHECKOUT } from "../../tools/shared_folder.ts";
import { grownGraph, saveGraph } from "../graphs.ts";
import type { Contender, Workload } from "../workload.ts";

const FORMS = ["a path", "NetworkX", "a DataFrame", "an edge_index"];

export const PYTHON_WORKLOADS: readonly Workload[] = [
  callOn("500 edges", 100, 5),
  callOn("a million edges", 200_000, 5),
  callOn("a million edges", 200_000, 4),
];

/** The command writes a .npy, its fastest way. A call is timed from the object in memory to the DataFrame. */
function callOn(edges: string, vertices: number, size: number): Workload {
  return {
    name: `Python, orbits of size ${size} on ${edges}`,
    async prepare(bench) {
      const graph = await bench.file(
        `python-${vertices}.el`,
        (path) => saveGraph(path, grownGraph({ vertices, edgesPerVertex: 5 })),
      );
      const program = await bench.file(
        "graphloupe-for-python",
        (path) => Deno.writeTextFile(path, `#!/bin/sh\nexec ${shellLine(bench.graphloupe)} "$@"\n`, { mode: 0o755 }),
      );
      const [python, output, stdout] = [bench.peer("PYTHON"), bench.path("python.npy"), bench.path("python.txt")];
      const script = ["env", `GRAPHLOUPE_BIN=${program}`, python!, "-B", join(CHECKOUT, "bench/python_call.py")];
      const calls = FORMS.map((form): Contender => ({
        name: `gl.orbits of ${form}`,
        steps: [{ command: [...script, form, String(size), graph, output], stdout }],
        digest: () => digestOfCounts(output),
        ownSeconds: () => Number(Deno.readTextFileSync(stdout)),
        timesItself: true,
        once: true,
      }));
      const command = [...bench.graphloupe, "orbits", graph, "--size", String(size), "--order", "numeric"];
      return [
        { name: "graphloupe", steps: [{ command: [...command, "-o", output] }], digest: () => digestOfCounts(output) },
        ...python === undefined ? [] : calls,
      ];
    },
  };
}

/** NumPy pads its header otherwise than graphloupe does. */
async function digestOfCounts(path: string): Promise<string> {
  const bytes = await Deno.readFile(path);
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes.subarray(bytes.indexOf(10, 10) + 1))).toHex();
}
