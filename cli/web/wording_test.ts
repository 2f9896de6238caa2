import assert from "node:assert/strict";
import { TOOLS } from "./tools.ts";
import { reworded, rewordedReport } from "./wording.ts";

function said(page, message) {
  const tool = TOOLS.find(({ name }) => name === page);
  return reworded(message, { tool, inputs: ["run -r 2 --seed.el"], nameOf: ({ ending }) => `g_${ending}` });
}

for (
  const [page, message, expected] of [
    [
      "vcp",
      "Pass --where 'a b!=0'; to keep them, --where 'a b!='",
      "Add a b!=0 to “Keep only rows where”; to keep them, add a b!= to “Keep only rows where”",
    ],
    [
      "vcp",
      "--where takes a value, in quotes as in 'score>=700'",
      "“Keep only rows where” takes a value as in score>=700",
    ],
    ["vcp", "3 of 5 pass --where", "3 of 5 pass “Keep only rows where”"],
    [
      "vcp",
      "pass --missing NA; if not, --missing ''",
      "add NA to “Words for no vertex”; if not, tick “Every word is a name, even NA”",
    ],
    ["vcp", "Pass --from edgelist --columns 1,3", "Set “Format” to edgelist and set “Columns of the two ends” to 1,3"],
    ["vcp", "If that is data, pass --no-header", "If that is data, set “First row” to “Data”"],
    ["vcp", "By label (--names id gives the ids)", "By label (“Attribute that names the vertices” = id gives the ids)"],
    ["vcp", "If it holds weights, pass --relations 1", "If it holds weights, pass --relations 1 on the command line"],
    ["predict", "Too few. Leave out --probability", "Too few. Untick “Give each link's probability”"],
    [
      "motifs",
      "pass --directed; or else --undirected",
      "set “Direction” to “Directed”; or else set “Direction” to “Undirected”",
    ],
    ["rings", "Lower --max-size, or pass --force", "Lower “Largest ring”, or pass --force on the command line"],
    [
      "swatches",
      "run -r 2 --seed.el: Try -r 2, and see --classes",
      "run -r 2 --seed.el: Try “Radius” = 2, and see g_classes.tsv",
    ],
    ["crunch", "Unpack it with gzip -d", "Unpack it with gzip -d"],
    ["crunch", "--resume --significance -n 198 draws more.", "“Networks from each model” = 198 draws more."],
  ]
) Deno.test(`the ${page} page has its own words for: ${message}`, () => assert.equal(said(page, message), expected));

Deno.test("a report's prose is reworded, and its names, drawings and commands are not", () => {
  const kept =
    "<table><tr><td><p>a --seed</p></td></tr></table><svg><text>a --seed</text></svg><p><b>--seed</b> <code>crunch -n 5</code></p>";
  assert.equal(
    rewordedReport(
      `${kept}<p class="note">Pass --where &#39;a&#60;1&#39;. Raise <span class="x">-n</span>.</p>`,
      (text) => said("crunch", text),
    ),
    `${kept}<p class="note">Add a&#60;1 to “Keep only rows where”. Raise “Networks from each model”.</p>`,
  );
});
