// A page that shows what some profiles mean, with each element drawn.
import { addressWidth, type VcpShape } from "../../kernels/vcp/shape.ts";
import { drawGraph } from "../pictures/draw_graph.ts";
import { type Markup, markup } from "../pictures/markup.ts";
import { reportPage } from "../pictures/page.ts";
import { counted, grouped } from "../text/wording.ts";
import { shapeText } from "./counts.ts";
import { edgeDescriber } from "./element_lists.ts";
import { VcpDynamicMapper } from "./dynamic_mapper.ts";
import { tableOf } from "./static_mapper.ts";

const MAX_ELEMENTS = 64;
const MAX_NUMBERED_WIDTH = 20;
const LABELS = [..."stabc"];
/** s and t below, and the others above, so that no edge runs through a vertex. */
const POSITIONS: Readonly<Record<number, readonly (readonly [number, number])[]>> = {
  3: [[0, 1], [1, 1], [0.5, 0.13]],
  4: [[0, 1], [1, 1], [0, 0], [1, 0]],
  5: [[0.19, 1], [0.81, 1], [0, 0.41], [1, 0.41], [0.5, 0.05]],
};

/** `lines` are vectors as `vcp_generate` writes them, dense or sparse, for `pairs`. n is at most 5. */
export function vcpReport(shape: VcpShape, pairs: readonly string[], lines: readonly string[]): string {
  const table = addressWidth(shape) <= MAX_NUMBERED_WIDTH ? tableOf(shape) : undefined;
  const profiles = lines.map((line) =>
    new Map(
      line.split(" ").filter(Boolean).map((entry, element) => {
        const [first, second] = entry.split(",").map(BigInt);
        return second === undefined ? [BigInt(table!.addresses[element]), first] : [first, second];
      }),
    )
  );
  const addresses = [
    ...new Set(
      profiles.flatMap((profile) => [...profile].filter(([, count]) => count > 0n).map(([address]) => address)),
    ),
  ]
    .sort((a, b) => a < b ? -1 : 1);
  const describe = edgeDescriber(shape);
  const rows = addresses.slice(0, MAX_ELEMENTS).map((address) =>
    markup`<tr><td>${drawElement(shape, address, describe(address))}</td>
    ${table && markup`<td>${table.elements[Number(address)]}</td>`}<td style="overflow-wrap:anywhere">${address}</td>
    ${profiles.map((profile) => markup`<td>${grouped(profile.get(address) ?? 0n)}</td>`)}</tr>`
  );
  const body = lines.length === 0 ? markup`<p>There is no profile to show.</p>` : markup`
    <p>The first ${
    counted(lines.length, "pair")
  } (s, t). Each count is the number of ways to choose the other vertices so that
    they make that subgraph with s and t. Elements that none of these pairs has are left out.
    ${
    addresses.length > MAX_ELEMENTS && `Only the first ${MAX_ELEMENTS} of ${grouped(addresses.length)} are shown.`
  }</p>
    <div style="overflow-x:auto"><table><thead><tr><th>Subgraph</th>${table && markup`<th>Element</th>`}<th>Address</th>
    ${profiles.map((_, i) => markup`<th>${pairs[i]}</th>`)}</tr></thead><tbody>${rows}</tbody></table></div>`;
  return reportPage(`Vertex collocation profiles, VCP ${shapeText(shape)}`, body);
}

export function drawElement(shape: VcpShape, address: bigint, title: string): Markup {
  const edges = new VcpDynamicMapper(shape).matrixOf(address).flatMap((row, from) =>
    row.flatMap((mask, to) =>
      mask > 0n && (shape.directed || from < to)
        ? [{ from, to, arrow: shape.directed, label: shape.r > 1 ? String(mask) : undefined }]
        : []
    )
  );
  const labels = LABELS.slice(0, shape.n);
  return drawGraph({
    vertexCount: shape.n,
    edges,
    labels,
    colours: labels.map((_, v) => v < 2 ? 1 : 4),
    positions: POSITIONS[shape.n],
    size: 96,
    title,
  });
}
