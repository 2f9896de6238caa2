import { GraphloupeError } from "../../kernels/base/error.ts";

const CAUSES: Readonly<Record<string, string>> = {
  NotFound: "there is no such file or folder",
  PermissionDenied: "permission is denied",
  IsADirectory: "it is a folder, not a file",
  NotADirectory: "a part of its path is not a folder",
  EBUSY: "another program is using it. Close it there, or choose another name",
  ENAMETOOLONG: "its name is too long",
  EBADNAME: "the system does not allow that name",
  ENOSPC: "no space left on device",
};

/** The numbers for which Deno has no code, or one that says too little. */
const CODES: Readonly<Record<number, string>> = Deno.build.os === "windows"
  ? {
    32: "EBUSY",
    33: "EBUSY",
    39: "ENOSPC",
    112: "ENOSPC",
    123: "EBADNAME",
    161: "EBADNAME",
    206: "ENAMETOOLONG",
    1224: "EBUSY",
  }
  : Deno.build.os === "darwin"
  ? { 1: "EPERM", 63: "ENAMETOOLONG", 70: "ESTALE" }
  : { 1: "EPERM", 22: "EINVAL", 38: "ENOSYS", 95: "ENOTSUP", 116: "ESTALE" };

/** Such as "ENOSPC". The system's own words are in the user's language, so only its number is read. */
export function codeOf(error: unknown): string {
  const { message, code = "" } = error as Error & { code?: string };
  return CODES[Number(/\(os error (\d+)\)/.exec(message)?.[1])] ?? code;
}

/** Runs `action`, which reads or writes `file`, turning the file system's errors into the project's. */
export function withFile<T>(file: string, access: "read" | "write", action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError(error, file, access);
  }
}

/** An error from the file system, as one plain line. A closed pipe is left as it is: it ends a command quietly. */
export function fileError(error: unknown, file: string, action: "read" | "write"): unknown {
  if (error instanceof GraphloupeError || error instanceof Deno.errors.BrokenPipe || !(error instanceof Error)) {
    return error;
  }
  const kind = action === "read" ? "input" : "system";
  return new GraphloupeError(`Cannot ${action} it: ${causeOf(error)}`, { file, kind });
}

export function causeOf(error: Error): string {
  return CAUSES[codeOf(error)] ?? CAUSES[error.name] ?? error.message.replace(/\.? \(os error.*/s, "").toLowerCase();
}
