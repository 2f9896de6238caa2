import { openGpu } from "../cli/io/gpu.ts";

using probe = openGpu(true);

/** Whether there is an adapter. In CI there must be, so its tests are not skipped there. */
export const HAS_GPU = await probe.attempt(() => Promise.resolve(true)) ??
  Boolean(Deno.env.get("GRAPHLOUPE_REQUIRE_TOOLS"));

export function gpuTest(name: string, fn: () => Promise<void>, isPossible = true) {
  Deno.test({ name, fn, ignore: !HAS_GPU || !isPossible });
}
