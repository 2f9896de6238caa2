import type { TopLevelSpec } from "vega-lite";
import type { Measured } from "../../core/crunch/pictures/measure_chart.ts";
import { lookUp } from "../../core/crunch/registry.ts";
import { listItems } from "../../core/text/lists.ts";
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { type DataSet, findDataSet, listDataSets } from "../crunch/data_set.ts";
import { safeName } from "../crunch/names.ts";
import { builtInNames, loadRegistry, PLUGIN_OPTION } from "../crunch/plugins.ts";
import { readMeasure } from "../crunch/store/stored_measure.ts";
import type { Arguments } from "../framework/arguments.ts";
import type { Command } from "../framework/command.ts";
import { withFile } from "../io/file_error.ts";
import { checkOutputs, writeTogether } from "../io/output.ts";
import { folderOf, statOf } from "../io/paths.ts";
import { showProgress } from "../io/progress.ts";
import { printNote, printWarning } from "../io/terminal.ts";

const PLOTS_FOLDER = "plots/";

export const command: Command = {
  operands: [],
  options: [
    { name: "data-sets", letter: "d", value: "NAME...", several: true, help: "data sets that crunch has analysed" },
    {
      name: "models",
      letter: "m",
      choices: builtInNames("models"),
      value: "MODEL...",
      several: true,
      help: "the models (default: each analysis's)",
    },
    {
      name: "parameter",
      letter: "p",
      choices: builtInNames("parameters"),
      value: "NAME",
      help: "draw this parameter, of the data and the models",
    },
    {
      name: "comparison",
      letter: "c",
      choices: builtInNames("comparisons"),
      value: "NAME",
      help: "draw this comparison of each model with the data",
    },
    { name: "log", letter: "l", help: "use a log scale" },
    {
      name: "output",
      letter: "o",
      value: "NAME",
      writes: (path) => isBareName(path) ? "stem" : undefined,
      help: "a .pdf, .png, .svg, .ps or .eps file; or a bare name, for plots/NAME.ps and plots/NAME.svg",
    },
    { name: "data-dir", value: "DIR", help: "the collection of data sets (default: data)" },
    PLUGIN_OPTION,
  ],
  example: "graphloupe plot -d yeast fly -m er geo sticky -c gdd-agreement -o agreement.pdf",
  needsOptions: true,
  run,
};

async function run(args: Arguments): Promise<void> {
  const option = args.oneOf("parameter", "comparison");
  if (!option) throw usageError("Name the measure with -p PARAMETER or -c COMPARISON. See plot --help");
  if (args.list(option)!.length !== 1) throw usageError("A plot shows one measure. Run plot once for each");
  const paths = pathsFor(args.text("output"));
  const registry = await loadRegistry(args.all("plugin"));
  const kind = `${option}s` as const;
  const measure = lookUp(registry, kind, args.list(option)![0]);
  const dataSets = findDataSets(args.text("data-dir") ?? "data", args.all("data-sets"));
  const isBare = paths.length > 1;
  if (!isBare || statOf(PLOTS_FOLDER)) checkOutputs(paths, args.all("plugin"));

  const request = { kind, name: measure.name, models: args.list("models"), registry, threads: args.threads };
  const measured: Measured[] = [];
  for (const dataSet of dataSets) {
    measured.push(
      await readMeasure(dataSet, { ...request, onNote: printNote, onWarning: printWarning }),
    );
  }
  showProgress();

  const { measureChart } = await import("../../core/crunch/pictures/measure_chart.ts");
  const { spec, notes } = measureChart(measured, measure, args.flag("log"));
  if (!spec) throw new GraphloupeError(`There is no value of ${measure.name} to draw. ${notes[0] ?? ""}`.trim());
  notes.forEach(printWarning);
  const files = new Map<string, (string | Uint8Array)[]>();
  for (const path of paths) files.set(path, [await render(spec, path)]);
  if (isBare) withFile(PLOTS_FOLDER, "write", () => Deno.mkdirSync(PLOTS_FOLDER, { recursive: true }));
  await writeTogether(files);
  if (isBare) printNote(`Wrote ${paths.join(" and ")}`);
}

/** Each writer is loaded only for its own format: the font and the rasteriser are megabytes. */
async function render(spec: TopLevelSpec, path: string): Promise<string | Uint8Array> {
  if (/\.pdf$/i.test(path)) return (await import("../../core/pictures/saving/pdf.ts")).renderPdf(spec, printWarning);
  if (/\.png$/i.test(path)) return (await import("../../core/pictures/saving/png.ts")).renderPng(spec, printWarning);
  if (/\.svg$/i.test(path)) return `${await (await import("../../core/pictures/chart.ts")).renderChart(spec)}\n`;
  const { renderPostScript } = await import("../../core/pictures/postscript.ts");
  return renderPostScript(spec, { encapsulated: /\.eps$/i.test(path), onNote: printWarning });
}

function isBareName(output: string): boolean {
  return output !== "-" && !folderOf(output) && !/\.(pdf|png|svg|e?ps|jpe?g|gif|tiff?|html?)$/i.test(output);
}

function pathsFor(output: string | undefined): string[] {
  if (!output) {
    throw usageError("Name the picture with -o NAME, -o FILE.pdf, -o FILE.png or -o FILE.svg. See plot --help");
  }
  if (/\.(pdf|png|svg|e?ps)$/i.test(output)) return [output];
  if (!isBareName(output)) {
    throw usageError("-o takes a file that ends in .pdf, .png, .svg, .ps or .eps, or a bare name with no folder");
  }
  return [".ps", ".svg"].map((extension) => PLOTS_FOLDER + output + extension);
}

/** A word is a list, unless it names a data set as it stands: names may hold spaces and commas. */
function findDataSets(collection: string, words: readonly string[]): DataSet[] {
  const stored = listDataSets(collection);
  const isName = (word: string): boolean =>
    [word, safeName(word), word.replace(/\.\w+$/, "")].some((name) => stored.includes(name));
  const names = words.flatMap((word) => listItems(word, isName)).filter(Boolean);
  if (names.length === 0) throw usageError("Name the data sets with -d NAME. See plot --help");
  const found = names.map((name) => findDataSet(collection, name));
  return [...new Map(found.map((dataSet) => [dataSet.name, dataSet])).values()];
}
