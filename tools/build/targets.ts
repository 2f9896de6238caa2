export interface Target {
  /** As in the names of the release's files. */
  readonly name: string;
  /** Deno's name for it. */
  readonly triple: string;
  /** Its wheel's platform tag, with the oldest glibc or macOS that the headers of Deno RUNTIME_VERSION allow. */
  readonly wheelPlatform: string;
  /** The package in npm that holds its Deno. Only a target with one has an offline form. */
  readonly runtime?: NpmRuntime;
}

export interface NpmRuntime {
  readonly name: string;
  readonly os: "linux" | "darwin";
  readonly cpu: "x64" | "arm64";
  /** From `npm view NAME@RUNTIME_VERSION dist.integrity`. */
  readonly integrity: string;
}

export const RUNTIME_VERSION = "2.9.6";

export const TARGETS: readonly Target[] = [
  {
    name: "linux-x64",
    triple: "x86_64-unknown-linux-gnu",
    wheelPlatform: "manylinux_2_27_x86_64",
    runtime: {
      name: "@deno/linux-x64-glibc",
      os: "linux",
      cpu: "x64",
      integrity: "sha512-3md4TKLCuzsLDmfOoC5KN7NAZaxSVkMgm64vg6foD00JBADCpYS2/5QqXfzgnP5ZQz3iLP9vBQJtEgc116OAoQ==",
    },
  },
  {
    name: "linux-arm64",
    triple: "aarch64-unknown-linux-gnu",
    wheelPlatform: "manylinux_2_27_aarch64",
    runtime: {
      name: "@deno/linux-arm64-glibc",
      os: "linux",
      cpu: "arm64",
      integrity: "sha512-poqhoH9B3nYloigEMPT5t8HY+wBeiuea1An5Q7fqgJzP0SYmWsoS/oUnWO/pEiA4ofzIBy1Elt/in58xKtxEoQ==",
    },
  },
  {
    name: "macos-x64",
    triple: "x86_64-apple-darwin",
    wheelPlatform: "macosx_12_0_x86_64",
    runtime: {
      name: "@deno/darwin-x64",
      os: "darwin",
      cpu: "x64",
      integrity: "sha512-tPi3CWPRdjW1MaWlvWjORE7Ass5SADdWdj1BF1Q1PEdzi+5u/mC5YhmZzniMiPr81PpaFeqjXaLAsfb8lFsZ0Q==",
    },
  },
  {
    name: "macos-arm64",
    triple: "aarch64-apple-darwin",
    wheelPlatform: "macosx_12_0_arm64",
    runtime: {
      name: "@deno/darwin-arm64",
      os: "darwin",
      cpu: "arm64",
      integrity: "sha512-V8uO1Aolrl/yvdMb5lOtgtigs8YuZBjrOrgviVMiYkQ0swymFfzkae1wZak4Xi24t7vf7d/eiMb/7ryjjVm+tg==",
    },
  },
  { name: "windows-x64", triple: "x86_64-pc-windows-msvc", wheelPlatform: "win_amd64" },
];

/** By our name or by Deno's. */
export function targetNamed(name: string): Target {
  const found = TARGETS.find((target) => target.name === name || target.triple === name);
  if (found) return found;
  throw new Error(`The target must be one of ${TARGETS.map(({ name }) => name).join(", ")}, or Deno's name for one`);
}
