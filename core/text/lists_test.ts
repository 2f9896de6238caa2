import assert from "node:assert/strict";
import { listItems, listPairs } from "./lists.ts";

Deno.test("blanks count as commas, and a known name stays whole", () => {
  assert.deepEqual(listItems(" a,b c ,\td"), ["a", "b", "c", "d"]);
  assert.deepEqual(listItems(" , "), [""]);
  const items = (text) => listItems(text, (name) => ["a", "b", "a b", "c  d", "x,y"].includes(name));
  assert.deepEqual(items("b a"), ["b", "a"]);
  assert.deepEqual(items("a, b"), ["a", "b"]);
  assert.deepEqual(items("a b c  d a"), ["a b", "c  d", "a"]);
  assert.deepEqual(items("x,y"), ["x,y"]);
  assert.deepEqual(items("a not here b nor here"), ["a", "not here", "b", "nor here"]);
});

Deno.test("two items are cut at the comma, or else at any blank", () => {
  assert.deepEqual(listPairs("a b, c"), [["a b", "c"]]);
  assert.deepEqual(listPairs(" a  b c"), [["a", "b c"], ["a  b", "c"]]);
  assert.deepEqual(["a", "a,", "a,b,c", ""].flatMap(listPairs), []);
});
