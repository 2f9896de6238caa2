import type { CommandEntry, Commands } from "./framework/command.ts";

type Listing = Record<string, Omit<CommandEntry, "purpose">>;

const BY_PURPOSE: Record<string, Listing> = {
  "Link prediction": {
    predict: {
      summary: "List a graph's likeliest missing edges, or say how well they can be found",
      load: () => import("./commands/predict.ts"),
    },
    vcp_generate: {
      summary: "Write the vertex collocation profile of each pair of vertices",
      load: () => import("./commands/vcp_generate.ts"),
    },
    ell_2_pairs: {
      summary: "List the pairs of vertices at distance exactly 2",
      load: () => import("./commands/ell_2_pairs.ts"),
    },
    vcp_map: {
      summary: "List the element of every subgraph address, or describe the elements",
      load: () => import("./commands/vcp_map.ts"),
    },
  },
  "Materials": {
    sites: {
      summary: "Name each atom's surroundings, as Qn, fcc or a vertex symbol, and give their shares",
      load: () => import("./commands/sites.ts"),
    },
    swatches: {
      summary: "Classify the local environments of bond networks, and compare their distributions",
      load: () => import("./commands/swatches.ts"),
    },
    rings: {
      summary: "Count the primitive, Guttman or King rings of graphs and atomic structures",
      load: () => import("./commands/rings.ts"),
    },
  },
  "Networks and models": {
    motifs: {
      summary: "Find the small patterns, with direction and signs, that are commoner than by chance",
      load: () => import("./commands/motifs.ts"),
    },
    orbits: {
      summary: "Count the graphlet orbits of every vertex or edge, or find vertices that are alike",
      load: () => import("./commands/orbits.ts"),
    },
    orca: {
      summary: "Count orbits with ORCA's command line and files",
      load: () => import("./commands/orca.ts"),
    },
    crunch: {
      summary: "Compare a network with random models",
      load: () => import("./commands/crunch.ts"),
    },
    compare: {
      summary: "Compare graphs with each other",
      load: () => import("./commands/compare.ts"),
    },
    mmd: {
      summary: "Score a set of generated graphs against real ones, by maximum mean discrepancy",
      load: () => import("./commands/mmd.ts"),
    },
    plot: {
      summary: "Draw one of crunch's measures for several data sets and models",
      load: () => import("./commands/plot.ts"),
    },
    "run-dialog": {
      summary: "Set up and run crunch by answering questions",
      load: () => import("./commands/run_dialog.ts"),
    },
  },
  "Files": {
    info: {
      summary: "Show what was understood of a graph or an atomic structure",
      load: () => import("./commands/info.ts"),
    },
    convert: {
      summary: "Write a graph, or the bonds of an atomic structure, in another format",
      load: () => import("./commands/convert.ts"),
    },
    directed_to_undirected: {
      summary: "Turn a graph's arcs into edges",
      load: () => import("./commands/directed_to_undirected.ts"),
    },
  },
  "Set-up": {
    serve: {
      summary: "Start the web interface",
      load: () => import("./commands/serve.ts"),
    },
    link: {
      summary: "Make the original tools' names in a folder, so that existing scripts run unchanged",
      load: () => import("./commands/link.ts"),
    },
    completions: {
      summary: "Print the script with which a shell completes commands and options",
      load: async (all) => ({ command: (await import("./commands/completions.ts")).completionsOf(all) }),
    },
    gpu: {
      summary: "Show the GPU adapter and its limits, and check it against the CPU",
      load: () => import("./commands/gpu.ts"),
    },
    task: {
      summary: "Run one task of a cluster job; --hosts and --slurm call this",
      load: () => import("./commands/task.ts"),
    },
  },
};

/** Every command. Each loads only when it is run. */
export const COMMANDS: Commands = new Map(
  Object.entries(BY_PURPOSE).flatMap(([purpose, listing]) =>
    Object.entries(listing).map(([name, entry]) => [name, { ...entry, purpose }])
  ),
);
