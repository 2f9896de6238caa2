import assert from "node:assert/strict";
import { markup } from "./markup.ts";
import { reportPage, withMessages } from "./page.ts";

Deno.test("warnings stand under the title, folded past two, and notes at the foot", () => {
  const messages = [{ kind: "note", text: "$& <read>" }, ...["A", "B", "C"].map((text) => ({ kind: "warning", text }))];
  const page = withMessages(reportPage("</main></h1>", markup`<p class="answer">Yes</p>`), messages);
  assert.match(
    page,
    /<\/h1>.* A<.* B<\/p><details.*1 more warning<.* C<.*Yes.*<footer>.* \$&#38; &#60;read.*<\/main>/s,
  );
  const plain = reportPage("T", markup``);
  assert.equal(withMessages(plain, []), plain);
});
