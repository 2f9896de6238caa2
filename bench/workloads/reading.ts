// Reading at the usual size and at ten times that. Linear growth shows as a ratio of at most 10.
import { writeOutput } from "../../cli/io/output.ts";
import { Random } from "../../kernels/base/random.ts";
import { grownGraph, saveGraph } from "../graphs.ts";
import { digestOfFile, runSteps } from "../measure.ts";
import { releaseContender } from "../release.ts";
import type { Bench, Contender, Workload } from "../workload.ts";

function info(bench: Bench, path: string, ...options: string[]): Contender {
  return {
    name: `info, ${Math.round(Deno.statSync(path).size / 1e6)} MB ${options.join(" ")}`.trim(),
    steps: [{ command: [...bench.graphloupe, "info", path, ...options] }],
  };
}

/** Lines in blocks of ten thousand. */
function* linesOf(count: number, line: (index: number) => string): Generator<Uint8Array> {
  for (let done = 0; done < count; done += 10_000) {
    const length = Math.min(10_000, count - done);
    yield new TextEncoder().encode(Array.from({ length }, (_, i) => `${line(done + i)}\n`).join(""));
  }
}

/** Rows like those of a protein database: two long names and a score. */
function interactions(rows: number): Generator<Uint8Array> {
  const random = new Random("interactions");
  const name = (): string => `9606.ENSP${String(random.below(rows / 20)).padStart(11, "0")}`;
  return linesOf(rows, () => `${name()} ${name()} ${150 + random.below(850)}`);
}

function numericList(bench: Bench, rows: number): Promise<string> {
  const random = new Random("numbers");
  const line = (): string => `${random.below(rows / 5)} ${random.below(rows / 5)}`;
  return bench.file(`numeric-${rows}.el`, (path) => writeOutput(path, linesOf(rows, line)));
}

function namedList(bench: Bench, rows: number): Promise<string> {
  return bench.file(`named-${rows}.txt`, (path) => writeOutput(path, interactions(rows)));
}

export const READING_WORKLOADS: readonly Workload[] = [
  ...["vcp", "cfg", "el", "gw", "net", "mtx", "graphml", "gml", "gexf", "dot", "json", "sif", "s6"].map((
    extension,
  ): Workload => ({
    name: `reading .${extension}, 500,000 edges and ten times that`,
    async prepare(bench) {
      const file = (vertices: number): Promise<string> =>
        bench.file(
          `reading-${vertices}.${extension}`,
          (path) => saveGraph(path, grownGraph({ vertices, edgesPerVertex: 5 })),
        );
      return [info(bench, await file(100_000)), info(bench, await file(1_000_000))];
    },
  })),
  ...[100_000, 3_000_000].map((rows): Workload => ({
    name: `reading a numeric list of ${rows} edges`,
    async prepare(bench) {
      const [args, stdout] = [["convert", await numericList(bench, rows), "-", "--to", "vcp"], bench.path("output")];
      const steps = [{ command: [...bench.graphloupe, ...args], stdout }];
      return [
        { name: "graphloupe", steps, digest: () => digestOfFile(stdout) },
        await releaseContender(bench, args, 1),
      ];
    },
  })),
  {
    name: "reading named edges, up to a file of over 600 MB",
    async prepare(bench) {
      const [tenth, whole] = [await namedList(bench, 1_400_000), await namedList(bench, 14_000_000)];
      return [tenth, whole].flatMap((path) => [info(bench, path, "--threads", "1"), info(bench, path)]);
    },
  },
  {
    name: "reading a table of 1,400,000 rows, whole and with --where",
    async prepare(bench) {
      const path = await namedList(bench, 1_400_000);
      return [info(bench, path), info(bench, path, "--where", "3>=700")];
    },
  },
  {
    name: "reading a packed list of 3,000,000 edges",
    async prepare(bench) {
      const plain = await numericList(bench, 3_000_000);
      const contenders = [info(bench, plain)];
      for (const program of ["gzip", "zstd", "xz", "bzip2"]) {
        const pack = (stdout: string): unknown =>
          runSteps([{ command: [program, "-3", "-c", plain], stdout }], ".", false);
        // A packer that is not installed has no row.
        const packed = await bench.file(`packed-${program}`, pack).catch(() => undefined);
        if (packed) contenders.push({ ...info(bench, packed), name: program });
      }
      return contenders;
    },
  },
  {
    name: "reading and bonding a structure of 125,000 atoms",
    async prepare(bench) {
      const random = new Random("atoms");
      const place = (index: number): string => (2 * (Math.floor(index) % 50) + random.below(1000) / 1e4).toFixed(6);
      const head = ["125000", 'Lattice="100 0 0 0 100 0 0 0 100"'];
      const line = (i: number): string => head[i] ?? `Si ${place(i)} ${place(i / 50)} ${place(i / 2500)}`;
      const path = await bench.file("lattice.xyz", (path) => writeOutput(path, linesOf(125_002, line)));
      return [info(bench, path, "--cutoff", "2.4")];
    },
  },
  {
    name: "checked bonds, bridges and hydrogen bonds of 64,000 water molecules",
    async prepare(bench) {
      const random = new Random("water");
      const head = ["192000", 'Lattice="112 0 0 0 112 0 0 0 112"'];
      function line(i: number): string {
        if (i < head.length) return head[i];
        const [molecule, atom] = [Math.floor((i - head.length) / 3), (i - head.length) % 3];
        const place = (axis: number): string =>
          (2.8 * (Math.floor(molecule / 40 ** axis) % 40) + (atom === axis + 1 ? 0.96 : 0) + random.below(1000) / 1e4)
            .toFixed(4);
        return `${atom === 0 ? "O" : "H"} ${place(0)} ${place(1)} ${place(2)}`;
      }
      const path = await bench.file("water.xyz", (path) => writeOutput(path, linesOf(192_002, line)));
      return [
        { ...info(bench, path, "--cutoff", "O-H=1.2"), name: "checked" },
        { ...info(bench, path, "--cutoff", "O-H=1.2,O-O=0,H-H=0"), name: "nothing to check" },
        { ...info(bench, path, "--cutoff", "O-H=2.1", "--bridge", "H"), name: "--bridge" },
        { ...info(bench, path, "--bonds", "hydrogen"), name: "--bonds hydrogen" },
      ];
    },
  },
];
