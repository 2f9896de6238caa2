// Which shapes the device turns into finished rows, and which it only surveys.
import type { GpuDevice } from "../../../kernels/gpu/device.ts";
import { fiveSumsOn, plainSumsOn } from "../../../kernels/vcp/gpu/edge_sums.ts";
import { openEnumeratingProfiler } from "../../../kernels/vcp/gpu/enumerate.ts";
import { openFiveProfiler } from "../../../kernels/vcp/gpu/five/profiler.ts";
import { openLabelledSurveyor } from "../../../kernels/vcp/gpu/labelled.ts";
import { openPlainProfiler } from "../../../kernels/vcp/gpu/plain.ts";
import type { GpuProfiler } from "../../../kernels/vcp/gpu/profiler.ts";
import { openTyped3Profiler } from "../../../kernels/vcp/gpu/typed3.ts";
import type { ProfileIndex } from "../../../kernels/vcp/profile_index.ts";
import { labelWidth } from "../../../kernels/vcp/shape.ts";
import type { GpuSurveyor } from "../../../kernels/vcp/survey.ts";

export type OpenCounter = (device: GpuDevice) => Promise<GpuProfiler | GpuSurveyor>;

/** Nothing if the shape has no shader. */
export function gpuCounterFor(index: ProfileIndex): OpenCounter | undefined {
  const profiler = gpuProfilerFor(index);
  if (profiler || index.kernel !== "typed4" || index.shape.r > 2) return profiler;
  return (device) => openLabelledSurveyor(device, index.graph);
}

/** A profiler's columns are the elements of `index.table`. */
function gpuProfilerFor(index: ProfileIndex): OpenCounter | undefined {
  if (!index.table) return undefined;
  if (index.kernel === "plain3") return (device) => openPlainProfiler(device, index.graph);
  if (index.kernel === "plain4") return (device) => openPlainProfiler(device, index.graph, index.sums);
  if (index.kernel === "plain5") return (device) => openFiveProfiler(device, index.five, index.table!);
  if (index.kernel === "typed3" && index.shape.r <= 2) {
    return (device) => openTyped3Profiler(device, index.graph, index.shape);
  }
  if (index.kernel === "enumerate") {
    if (labelWidth(index.shape) > 1) return undefined;
    return (device) => openEnumeratingProfiler(device, index.graph, index.shape.n, index.table!);
  }
  if (index.kernel !== "device") return undefined;
  const { graph, shape, table } = index;
  if (shape.n === 4) return async (device) => await openPlainProfiler(device, graph, await plainSumsOn(device, graph));
  return async (device) => await openFiveProfiler(device, await fiveSumsOn(device, graph), table);
}
