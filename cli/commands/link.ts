import type { Command } from "../framework/command.ts";
import { withFile } from "../io/file_error.ts";
import { printNote, printWarning } from "../io/terminal.ts";
import { LINKED_COMMANDS } from "../program/invoked_name.ts";
import { type Host, makeLaunchers } from "../program/launchers.ts";
import { ownExecutable, selfCommand } from "../program/self_command.ts";

export const command: Command = {
  operands: [{ name: "DIR", help: `where to make ${LINKED_COMMANDS.join(", ")}` }],
  options: [{ name: "force", help: "replace other programs of those names" }],
  example: "graphloupe link ~/.local/bin",
  run(args) {
    const folder = args.text("DIR")!;
    const host: Host = {
      isWindows: Deno.build.os === "windows",
      executable: ownExecutable(),
      command: selfCommand(),
      home: Deno.env.get("USERPROFILE"),
      warn: printWarning,
      symlink: (target, path) => Deno.symlinkSync(target, path, { type: "file" }),
    };
    withFile(folder, "write", () => makeLaunchers(folder, args.flag("force"), host));
    printNote(`Made ${LINKED_COMMANDS.join(", ")} in ${folder}`);
  },
};
