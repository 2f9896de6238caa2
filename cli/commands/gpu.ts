import { grouped, quoted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import { LIMIT_NAMES } from "../../kernels/gpu/driver.ts";
import type { Command } from "../framework/command.ts";
import { checkAgainstCpu } from "../gpu/self_check.ts";
import { openGpu } from "../io/gpu.ts";
import { printLine } from "../io/terminal.ts";

export const command: Command = {
  operands: [],
  options: [
    { name: "bench", help: "then time seven jobs on the device beside the CPU, and print a table to paste" },
    { name: "seconds", value: "S", help: "for --bench: let each job take the CPU about this long (default: 2)" },
  ],
  example: "graphloupe gpu --bench",
  async run(args) {
    const seconds = Number(args.text("seconds") ?? 2);
    if (args.flag("seconds") && !args.flag("bench")) throw usageError("--seconds is for --bench");
    if (!(seconds > 0 && seconds <= 600)) {
      throw usageError(`--seconds takes a number over 0 and up to 600, not ${quoted(args.text("seconds")!)}`);
    }
    using gpu = openGpu("required");
    const { name, isSoftware, limits } = (await gpu.attempt((device) => Promise.resolve(device)))!;
    printLine(`Adapter: ${name}${isSoftware ? " (software: it runs on the CPU, and is slower than no --gpu)" : ""}`);
    printLine(
      `Limits in use:\n${LIMIT_NAMES.map((limit) => `  ${limit.padEnd(34)}${grouped(limits[limit])}`).join("\n")}`,
    );
    for await (const what of checkAgainstCpu(gpu)) printLine(`${what}: the same as on the CPU`);
    if (!args.flag("bench")) return;
    gpu.close();
    printLine("");
    for await (const line of (await import("../gpu/user_bench.ts")).timeJobs(seconds, args.threads)) printLine(line);
  },
};
