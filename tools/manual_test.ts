import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { shellLine } from "../cli/program/shell_words.ts";
import { ENTRY, hasProgram, scratch } from "../testing/cli.ts";
import { CHECKOUT } from "./shared_folder.ts";
import config from "../deno.json" with { type: "json" };

const README = Deno.readTextFileSync(join(CHECKOUT, "README.md"));
const PAGES = readdirSync(join(CHECKOUT, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

/** Blanks do not matter, and a line "…" stands for any lines. */
function patternOf(shown) {
  const lines = linesOf(shown).map((line) => line === "…" ? "(.*\n)*" : `${RegExp.escape(line)}\n`);
  return RegExp(`^${lines.join("")}$`);
}

function linesOf(text) {
  return text.split("\n").map((line) => line.trim().replace(/\s+/g, " ")).filter(Boolean);
}

for (const page of ["README.md", ...PAGES]) {
  const text = Deno.readTextFileSync(join(CHECKOUT, page));
  const blocks = [...text.matchAll(/^```console\n(.*?)^```/gms)];
  if (blocks.length === 0) continue;
  Deno.test(`the commands of ${page} print and draw what it shows`, { ignore: !hasProgram("sh") }, async () => {
    using folder = scratch();
    cpSync(join(CHECKOUT, "testdata"), folder.at("testdata"), { recursive: true });
    for (const [, block] of blocks) {
      assert.match(block, /^\$ /);
      for (const example of block.split(/^\$ /m).slice(1)) {
        const [, line, shown] = /^((?:.*\\\n)*.*)\n([^]*)/.exec(example);
        const program = shellLine([Deno.execPath(), "run", "-A", ENTRY]);
        const script = `exec 2>&1; graphloupe() { ${program} "$@"; }; ${line}`;
        const { stdout, success } = await new Deno.Command("sh", { args: ["-c", script], cwd: folder.path }).output();
        // Notes may be left out, and those on the time left depend on the machine.
        const isKept = (said) => !said.startsWith("note: ") || linesOf(shown).includes(said);
        const printed = linesOf(new TextDecoder().decode(stdout)).filter(isKept).map((said) => `${said}\n`).join("");
        assert.ok(patternOf(shown).test(printed) && (success || shown !== ""), `${line}\nprints\n${printed}`);
      }
    }
    const made = readdirSync(folder.path).filter((name) => /\.(html|svg)$/.test(name))
      .map((name) => Deno.readTextFileSync(folder.at(name)));
    for (const [, image] of page.includes("guides") ? text.matchAll(/!\[.*\]\((.*)\)/g) : []) {
      const marks = Deno.readTextFileSync(join(CHECKOUT, dirname(page), image)).match(/ d="[^"]*"|>[^<]+<\/text>/g);
      assert.ok(made.some((file) => marks.every((mark) => file.includes(mark))), `Save ${image} anew`);
    }
  });
}

Deno.test("the docs name only tasks, files and headings that exist", () => {
  for (const page of ["README.md", ...PAGES]) {
    const text = Deno.readTextFileSync(join(CHECKOUT, page));
    for (const [, task] of text.matchAll(/deno(?:@[\d.]+)? task ([\w:]+)/g)) assert.ok(task in config.tasks, task);
    for (const [link, path, anchor] of text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = join(CHECKOUT, path ? join(dirname(page), path) : page);
      assert.ok(existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)), `${page}: ${link}`);
    }
  }
  for (const page of PAGES) assert.ok(README.includes(`(${page})`), `${page} is not in the README`);
});

function anchorsOf(path) {
  const headings = Deno.readTextFileSync(path).matchAll(/^#+ (.*)/gm);
  return Array.from(headings, ([, text]) => text.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-"));
}
