import { type Markup, markup } from "../../pictures/markup.ts";
import { grouped } from "../../text/wording.ts";
import type { Finding } from "../significance/findings.ts";
import { cautionsOf, sentencesOf } from "../significance/words.ts";

/** Every pair of 10 preparations. */
const MAX_SHOWN = 45;

export function findingsSection(findings: readonly Finding[], exponent: number): Markup {
  const items = findings.slice(0, MAX_SHOWN).map((finding) => {
    const [verdict, grounds] = sentencesOf(finding, exponent);
    return markup`<li>${verdict} <span class="note">${grounds}</span></li>\n`;
  });
  return markup`<h2>Significance</h2>${
    findings.length > MAX_SHOWN &&
    markup`<p class="note">This shows the first ${MAX_SHOWN} of ${
      grouped(findings.length)
    } pairs. The file that ends in _significance.txt has them all.</p>`
  }${findings.length > 0 ? markup`<ul>${items}</ul>` : markup`<p>There is one preparation, and nothing to compare.</p>`}
${
    (["warning", "note"] as const).map((kind) =>
      cautionsOf(findings, kind).map((text) => markup`<p class="${kind}">${text}</p>\n`)
    )
  }`;
}
