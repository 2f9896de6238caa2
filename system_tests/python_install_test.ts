// The Python package, installed from its wheel and from git, and used with no Deno, Node.js or checkout in reach.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../cli/program/version.ts";
import { commitCheckout, linkPrograms } from "../testing/built.ts";
import { hasProgram, pythonWith, scratch } from "../testing/cli.ts";
import { runDeno, runProgram } from "../tools/build/run.ts";
import { targetNamed } from "../tools/build/targets.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";

// setuptools refuses to be imported after pip.
const python = pythonWith("pandas, setuptools, pip, venv, wheel");
const PLATFORM = targetNamed(Deno.build.target).wheelPlatform;
const FIND = "from graphloupe._executable import find_executable; print(find_executable())";

Deno.test("pyproject.toml has the program's version", () => {
  assert.equal(/^version = "(.*)"$/m.exec(Deno.readTextFileSync(join(CHECKOUT, "pyproject.toml")))[1], VERSION);
});

Deno.test("a wheel's tag names the newest glibc that the runtime needs", {
  ignore: Deno.build.os !== "linux" || !hasProgram("readelf"),
}, async () => {
  const needs = await runProgram("readelf", ["--version-info", Deno.execPath()]);
  const newest = Math.max(...needs.match(/(?<=Name: GLIBC_2\.)\d+/g));
  assert.equal(PLATFORM, `manylinux_2_${newest}_${Deno.build.arch}`);
});

Deno.test(
  "the Python package",
  { ignore: !python || !hasProgram("git") || Deno.build.os === "windows" },
  async (test) => {
    using folder = scratch();
    const repository = folder.at("repository");
    await commitCheckout(repository);
    mkdirSync(folder.at("home"));
    cpSync(join(CHECKOUT, "system_tests/installed_package.py"), folder.at("home/try.py"));
    linkPrograms(folder.at("path"), ["git"]);
    const bare = { PATH: folder.at("path"), HOME: folder.at("home") };
    function run(program, args, variables = {}, status = 0) {
      const result = spawnSync(program, args, { cwd: bare.HOME, env: { ...bare, ...variables }, encoding: "utf8" });
      assert.equal(result.status, status, result.stdout + result.stderr);
      return (status ? result.stderr : result.stdout).trim();
    }
    // The system's pip, NumPy and pandas serve, so no index is needed.
    async function newEnvironment(name) {
      await runProgram(python, ["-m", "venv", "--system-site-packages", "--without-pip", folder.at(name)]);
      return folder.at(`${name}/bin/python`);
    }
    const install = (python, args, variables) =>
      run(python, ["-m", "pip", "install", "--no-index", "--no-build-isolation", "--no-cache-dir", ...args], variables);

    await runDeno(["task", "wheel", "--offline"], repository);
    const wheel = join(repository, `dist/graphloupe-${VERSION}-py3-none-${PLATFORM}.whl`);
    const [withWheel, fromGit] = [await newEnvironment("wheel env"), await newEnvironment("git env")];
    const program = folder.at("wheel env/bin/graphloupe");
    mkdirSync(folder.at("other"));
    Deno.writeTextFileSync(folder.at("other/graphloupe"), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
    const otherOnPath = { PATH: folder.at("other") };

    await test.step("the wheel runs, in an environment that is not activated", () => {
      install(withWheel, [wheel]);
      assert.ok(run(withWheel, ["try.py"]).startsWith(folder.at("wheel env/lib")));
      assert.equal(run(program, ["--version"]), `graphloupe ${VERSION}`);
    });

    await test.step("GRAPHLOUPE_BIN comes before the wheel's program, and that before the PATH's", () => {
      assert.equal(run(withWheel, ["-c", FIND], otherOnPath), program);
      assert.equal(
        run(withWheel, ["-c", FIND], { GRAPHLOUPE_BIN: "../other/graphloupe" }),
        folder.at("other/graphloupe"),
      );
    });

    await test.step("the wheel's program is found under --user and --target", () => {
      const places = [
        [["--user"], { PYTHONUSERBASE: folder.at("user") }, "user"],
        [["--no-deps", "--target", folder.at("target")], { PYTHONPATH: folder.at("target") }, "target"],
      ];
      for (const [flags, variables, place] of places) {
        install(fromGit, [...flags, wheel], variables);
        assert.equal(
          run(fromGit, ["-c", FIND], { ...otherOnPath, ...variables }),
          folder.at(`${place}/bin/graphloupe`),
        );
        rmSync(folder.at(place), { recursive: true });
      }
    });

    await test.step("from git, it says how to get the program, and then uses the one on the PATH", () => {
      install(fromGit, [`git+file://${repository}`]);
      assert.match(run(fromGit, ["try.py"], {}, 1), /program was not found.*task install.*GRAPHLOUPE_BIN/);
      assert.ok(run(fromGit, ["try.py"], { PATH: join(repository, "dist") }).startsWith(folder.at("git env/lib")));
    });

    await test.step("building, by the task or by pip, leaves nothing that git sees", async () => {
      install(fromGit, ["--no-deps", "--target", folder.at("in place"), repository]);
      assert.deepEqual(folder.list("in place"), ["graphloupe", `graphloupe-${VERSION}.dist-info`]);
      assert.ok(folder.list("in place/graphloupe").includes("py.typed"));
      assert.equal(await runProgram("git", ["status", "--porcelain"], repository), "");
    });
  },
);
