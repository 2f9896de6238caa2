import assert from "node:assert/strict";
import { scratch } from "../../testing/cli.ts";
import { LINKED_COMMANDS, OWN_NAME_FLAG } from "./invoked_name.ts";
import { makeLaunchers } from "./launchers.ts";

const build = (version) => `MZ\0\0"${OWN_NAME_FLAG}" version ${version}`;
const namesWith = (extension) => LINKED_COMMANDS.map((name) => name + extension).sort();

function windows(folder, maySymlink, name = "graphloupe.exe") {
  const executable = Deno.realPathSync(folder.at(name));
  const refuse = () => {
    throw new Deno.errors.PermissionDenied("A required privilege is not held by the client");
  };
  const symlink = maySymlink ? Deno.symlinkSync : refuse;
  return { isWindows: true, executable, command: [executable, OWN_NAME_FLAG], symlink, warn: assert.fail };
}

function reinstall(folder, version) {
  folder.write("new", build(version));
  Deno.renameSync(folder.at("new"), folder.at("graphloupe.exe"));
}

Deno.test("on Windows, the names follow a reinstall", () => {
  using folder = scratch({ "graphloupe.exe": build(1) });
  makeLaunchers(folder.at("links"), false, windows(folder, true));
  reinstall(folder, 2);
  assert.deepEqual(folder.list("links"), namesWith(".exe"));
  assert.equal(folder.read("links/orca.exe"), build(2));
});

Deno.test("on Windows, without the right to link, the names are scripts that hold the program's path", () => {
  using folder = scratch({ "100% old.exe": build(1), "graphloupe.exe": build(2) });
  for (const name of ["100% old.exe", "graphloupe.exe", "graphloupe.exe"]) {
    const host = windows(folder, false, name);
    makeLaunchers(folder.at("links"), false, host);
    assert.deepEqual(folder.list("links"), namesWith(".cmd"));
    assert.equal(
      folder.read("links/orca.cmd"),
      `@"${host.executable.replace("%", "%%")}" "--as-graphloupe" "orca" %*\r\n`,
    );
  }
  makeLaunchers(folder.at("links"), false, windows(folder, true));
  assert.deepEqual(folder.list("links"), namesWith(".exe"));
});

Deno.test("on Windows, hard links to an older build are replaced without --force", () => {
  for (const maySymlink of [true, false]) {
    using folder = scratch({ "graphloupe.exe": build(1) });
    Deno.mkdirSync(folder.at("links"));
    for (const name of namesWith(".exe")) Deno.linkSync(folder.at("graphloupe.exe"), folder.at(`links/${name}`));
    reinstall(folder, 2);
    makeLaunchers(folder.at("links"), false, windows(folder, maySymlink));
    assert.deepEqual(folder.list("links"), namesWith(maySymlink ? ".exe" : ".cmd"));
    if (maySymlink) assert.equal(folder.read("links/crunch.exe"), build(2));
  }
});

Deno.test("on Windows, another program stays unless forced, even if it has our size", () => {
  for (const [name, text] of [["orca.exe", "MZ".padEnd(build(1).length)], ["orca.cmd", "@chemistry %*\r\n"]]) {
    for (const maySymlink of [true, false]) {
      using folder = scratch({ "graphloupe.exe": build(1), [name]: text });
      const host = windows(folder, maySymlink);
      assert.throws(() => makeLaunchers(folder.path, false, host), /Another program is there/);
      assert.deepEqual([folder.list(), folder.read(name)], [["graphloupe.exe", name], text]);
      makeLaunchers(folder.path, true, host);
      assert.deepEqual(folder.list(), ["graphloupe.exe", ...namesWith(maySymlink ? ".exe" : ".cmd")].sort());
    }
  }
});

Deno.test("on Windows, a script is ASCII though the program's path is not, or else there is a warning", () => {
  using folder = scratch();
  Deno.mkdirSync(folder.at("José/100%"), { recursive: true });
  folder.write("José/100%/g.exe", build(1));
  const at = (name) => `${Deno.realPathSync(folder.path)}/${name}`;
  const warnings = [];
  const host = { ...windows(folder, false, "José/100%/g.exe"), warn: (text) => warnings.push(text) };
  const firstWord = (links, home) => {
    makeLaunchers(at(links), false, { ...host, home: at(home) });
    return folder.read(`${links}/orca.cmd`).split('"')[1];
  };
  assert.equal(firstWord("bin", "José"), "%USERPROFILE%\\100%%/g.exe");
  assert.equal(firstWord("José/bin", "José/other"), "%~dp0../100%%/g.exe");
  assert.deepEqual(warnings, []);
  assert.equal(firstWord("bin", "Ann"), at("José/100%%/g.exe"));
  assert.match(warnings.join("\n"), /^cmd.exe may misread .* link into .*José\/100%\/$/);
});

Deno.test("on Windows, the scripts of npm's package and of a checkout are ours, and another Deno program's is not", () => {
  using folder = scratch({ "graphloupe.exe": build(1) });
  const link = (...words) =>
    makeLaunchers(folder.path, false, { ...windows(folder, false), executable: undefined, command: words });
  for (const node of ["20", "22"]) {
    link(
      `C:\\${node}\\deno.exe`,
      "run",
      "-A",
      "--no-config",
      "--no-lock",
      "file:///C:/%C3%A9/dist/npm/program/main.js",
    );
  }
  link("deno.exe", "run", "-A", "file:///C:/graphloupe/cli/main.ts");
  link("deno.exe", "run", "-A", "file:///C:/chemistry/main.js");
  assert.throws(() => link("graphloupe.exe", OWN_NAME_FLAG), /Another program is there/);
});

Deno.test("a program that knows itself by a symbolic link, as on macOS, can link twice", () => {
  using folder = scratch({ "graphloupe.exe": build(1) });
  Deno.symlinkSync(folder.at("graphloupe.exe"), folder.at("alias"));
  const host = { ...windows(folder, true), isWindows: false, executable: folder.at("alias") };
  for (let run = 0; run < 2; run++) makeLaunchers(folder.at("links"), false, host);
  assert.equal(folder.read("links/orca"), build(1));
});
