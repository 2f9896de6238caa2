import assert from "node:assert/strict";
// deno-lint-ignore no-import-prefix -- only this test uses it
import { SAXParser } from "npm:sax@2.0.0";
import { Random } from "../../../../kernels/base/random.ts";
import { XmlReader } from "./xml.ts";

const DOCUMENT = `<?xml version="1.0" encoding='UTF-8' standalone="no"?>\r
<!DOCTYPE g SYSTEM "a>b.dtd" [<!ENTITY e "]>"><!-- it's -->]>
<?style a?b?><g:g xmlns:g="urn:g" __proto__='1' constructor = "2">
  <n id="a&amp;b&#10;&#x1F600;" é·="1\t2\r\n3"/><!-- a - b --><!---->
  <d k='"'>x &lt; y&#65;\r\n<![CDATA[<&]]]]><![CDATA[>]]>語</d ><e
  a="1"
  ></e>
</g:g>
<!-- end -->
`;

function recorder() {
  const events = [];
  let depth = 0;
  return {
    events,
    open: (name, attributes, line) => void (depth++, events.push([name, Object.entries(attributes), line])),
    text: (text) => void (depth > 0 && events.push(typeof events.at(-1) === "string" ? events.pop() + text : text)),
    close: () => void (depth--, events.push(null)),
  };
}

function eventsOf(pieces) {
  const handler = recorder();
  const reader = new XmlReader({ ...handler, open: (name, attributes) => handler.open(name, attributes, reader.line) });
  try {
    for (const piece of pieces) reader.push(new TextEncoder().encode(piece));
    reader.finish();
  } catch (error) {
    assert.equal(error.name, "GraphloupeError", error.stack);
    return error.message;
  }
  return handler.events;
}

/** Undefined if it refuses the text. */
function eventsBySax(text) {
  const [handler, sax] = [recorder(), new SAXParser(true, { strictEntities: true })];
  sax.onopentag = ({ name, attributes }) => handler.open(name.slice(name.indexOf(":") + 1), attributes, sax.line + 1);
  sax.ontext = sax.oncdata = handler.text;
  sax.onclosetag = handler.close;
  sax.onerror = assert.ifError;
  try {
    const hasEnded = sax.write(text).closedRoot;
    sax.close();
    return hasEnded ? handler.events : undefined;
  } catch {
    return undefined;
  }
}

Deno.test("XML gives the events that sax gives, wherever it is divided", () => {
  const [expected, characters] = [eventsBySax(DOCUMENT), [...DOCUMENT]];
  assert.equal(expected.filter(Array.isArray).length, 4);
  assert.deepEqual(eventsOf(characters), expected);
  for (let at = 0; at < characters.length; at++) {
    assert.deepEqual(eventsOf([characters.slice(0, at).join(""), characters.slice(at).join("")]), expected);
  }
});

Deno.test("damaged XML is refused, or read as sax reads it", () => {
  const random = new Random("xml");
  const marks = [..."<>/&;\"'= \n!?-[]#x:1×", "]]>", "<a>", "</d>", "<!--", ""];
  let accepted = 0;
  for (let round = 0; round < 3000; round++) {
    const characters = [...DOCUMENT.replaceAll("\r", "")];
    for (let edits = 1 + random.below(2); edits > 0; edits--) {
      characters.splice(1 + random.below(characters.length - 1), random.below(3), marks[random.below(marks.length)]);
    }
    const text = characters.join(""), events = eventsOf([text]);
    assert.deepEqual(eventsOf(text.match(/[^]{1,9}/gu)), events, text);
    if (typeof events === "string") continue;
    accepted++;
    assert.deepEqual(events, eventsBySax(text), text);
  }
  assert.ok(accepted > 300 && accepted < 2500);
});

Deno.test("each fault is named at its line", () => {
  for (
    const [text, fault] of [
      ['<a\nb="1" b="2"/>', "Duplicate attribute: b"],
      ["<a\nb=1/>", "Unquoted attribute value"],
      ["<a\nb/>", "Attribute without value"],
      ['<a\nb="1"c="2"/>', "No whitespace between attributes"],
      ["<a>\n<!edge from='a'/></a>", "Expected a comment"],
      ["<a>\n<!-- -- --></a>", "Malformed comment"],
      ["<a>\n&#0;</a>", "Unknown entity"],
      ["<a/>\n<a/>", "More than one root"],
      ["<a/>\nx", "outside of root"],
      ["<a/>\n<!--", "Unexpected end"],
    ]
  ) assert.match(eventsOf([text]), new RegExp(`^line 2: .*${fault}`));
});

Deno.test("a long token may come a character at a time", () => {
  const value = "x".repeat(100_000);
  assert.deepEqual(eventsOf(`<a b="${value}"/>`), [["a", [["b", value]], 1], null]);
});
