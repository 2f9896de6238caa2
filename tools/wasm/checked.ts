// deno run -A tools/wasm/checked.ts ENTRY OUTPUT: the build for tests, which stops at an overflow or a bad index.
// In WebAssembly an Int's sum looks like an address's or a hash's, so checks go in while the compiler knows the source.
import * as compiler from "assemblyscript";
import {
  Compiler,
  type Expression,
  getConstValueI32,
  Module,
  type ParenthesizedExpression,
  TypeRef,
} from "assemblyscript";
import { compile, type Edits } from "./compile.ts";

// These are declared as `const enum`, which a module that is checked alone may not read.
const { BinaryOp, ExpressionRunnerFlags, NodeKind } = compiler as unknown as Record<string, Record<string, number>>;

const ARITHMETIC = "tools/wasm/arithmetic";
const CHECKS = new Map([
  [BinaryOp.AddI32, "checkedSum"],
  [BinaryOp.SubI32, "checkedDifference"],
  [BinaryOp.MulI32, "checkedProduct"],
]);
const OPERATORS = [NodeKind.Binary, NodeKind.UnaryPrefix, NodeKind.UnaryPostfix];
/** Without the saturating conversions, a double that does not fit an Int traps. */
const FLAGS = [`${ARITHMETIC}.ts`, "--use", "CHECKED=1", "--disable", "nontrapping-f2i", "--debug"];

export interface CheckedBuild {
  readonly wasm: Uint8Array;
  /** The places where Ints are added, subtracted, multiplied or divided. */
  readonly intOperations: number;
}

export async function compileChecked(entry: string, optimizeLevel: number, edits?: Edits): Promise<CheckedBuild> {
  const [{ compileExpression }, { binary }] = [Compiler.prototype, Module.prototype];
  let current: Expression | undefined;
  let intOperations = 0;
  Compiler.prototype.compileExpression = function (expression, ...rest) {
    const outer = current;
    current = expression;
    while (current.kind === NodeKind.Parenthesized) current = (current as ParenthesizedExpression).expression;
    const compiled = compileExpression.call(this, expression, ...rest);
    current = outer;
    return compiled;
  };
  Module.prototype.binary = function (op, left, right) {
    const plain = () => binary.call(this, op, left, right);
    if (!current || !isKernelOperator(current) || !(CHECKS.has(op) || op === BinaryOp.DivI32)) return plain();
    intOperations++;
    if (!CHECKS.has(op) || isSafeConstant(this, op, left, right)) return plain();
    return this.call(`${ARITHMETIC}/${CHECKS.get(op)}`, [left, right], TypeRef.I32);
  };
  try {
    const outputs = await compile(entry, [...FLAGS, "--optimizeLevel", String(optimizeLevel)], edits);
    return { wasm: outputs.get("wasm") as Uint8Array, intOperations };
  } finally {
    Compiler.prototype.compileExpression = compileExpression;
    Module.prototype.binary = binary;
  }
}

function isKernelOperator({ kind, range }: Expression): boolean {
  return OPERATORS.includes(kind) && !/^~lib\/|\/(portable|arithmetic)$/.test(range.source.internalPath);
}

/** Constants and members of enums must stay ones that the compiler can work out. */
function isSafeConstant(module: Module, op: number, ...operands: number[]): boolean {
  const [a, b] = operands.map((operand) => {
    const value = module.runExpression(operand, ExpressionRunnerFlags.PreserveSideeffects);
    return value ? getConstValueI32(value) : NaN;
  });
  const exact = op === BinaryOp.AddI32 ? a + b : op === BinaryOp.SubI32 ? a - b : a * b;
  return exact === (exact | 0);
}

if (import.meta.main) Deno.writeFileSync(Deno.args[1], (await compileChecked(Deno.args[0], 3)).wasm);
