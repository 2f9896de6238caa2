import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { firstFew, quoted } from "../../../text/wording.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { buildDense } from "../../arrays/dense.ts";
import { forEachCompressed, MatrixEntries } from "../../arrays/entries.ts";
import { pickNamed } from "../../arrays/pick_named.ts";
import { type MatVariable, readMatVariables } from "./variables.ts";
import { wholeFileParser } from "../../arrays/whole_file.ts";

export function createMatParser(context: ReadContext): Parser {
  return wholeFileParser("MATLAB", async (bytes) => {
    const variable = chooseMatrix(await readMatVariables(bytes), context);
    const { name, shape: [rows, columns], sparse, values } = variable;
    context.fact("variable", quoted(name));
    if (!sparse) return buildDense(variable, 1, context);
    const entries = new MatrixEntries(rows, columns, 1, context);
    forEachCompressed(
      columns,
      sparse.starts,
      sparse.rows,
      (column, row, at) => entries.add(row, column, values.at(at)),
    );
    return entries.build();
  });
}

function chooseMatrix(variables: readonly MatVariable[], { sheet, note, warn }: ReadContext): MatVariable {
  if (sheet !== undefined) return pickNamed(variables, sheet, "matrix of numbers");
  const arrays = variables.filter(({ shape }) => !shape.includes(0) && shape.some((side) => side > 1));
  if (arrays.length === 0) {
    throw new GraphloupeError("The file holds no matrix of numbers. Save the adjacency matrix alone");
  }
  // SuiteSparse keeps explicit zeros, coordinates and the like beside its matrix.
  const plain = arrays.length === 1 ? arrays[0] : arrays.find(({ name }) => name === "Problem.A");
  if (plain) return plain;
  const square = arrays.filter(({ shape }) => shape.length === 2 && shape[0] === shape[1]);
  const matrices = square.length > 0 ? square : arrays.filter(({ shape }) => !shape.includes(1));
  const list = (some: readonly MatVariable[]): string =>
    firstFew(some.map(({ name, shape }) => `${quoted(name)} (${shape.join(" × ")})`));
  if (matrices.length !== 1) {
    throw new GraphloupeError(`The file holds ${list(arrays)}. Name the graph's with --sheet`);
  }
  const others = arrays.filter((array) => array !== matrices[0]);
  const choice = `Took the matrix ${list(matrices)}, and left ${list(others)}`;
  if (others.some(mayListEdges)) warn(`${choice}. To choose, pass --sheet`);
  else note(choice);
  return matrices[0];
}

function mayListEdges({ shape, values, sparse }: MatVariable): boolean {
  if (sparse || shape.length !== 2 || !shape.includes(2) || shape.includes(1)) return false;
  for (let i = 0; i < values.length; i++) if (!Number.isInteger(values.at(i))) return false;
  return true;
}
