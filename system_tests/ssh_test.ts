// GNU parallel against two real SSH servers on loopback, with throw-away keys.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { userInfo } from "node:os";
import { assertOneError, ENTRY, hasProgram, runCli, scratch } from "../testing/cli.ts";
import {
  assertResumes,
  assertSameAsLocal,
  CLUSTER_FILES,
  CRUNCH,
  flakyCommand,
  freePort,
  until,
} from "../testing/cluster.ts";
import { runDeno } from "../tools/build/run.ts";

const SSHD = "/usr/sbin/sshd";
const GRAPHLOUPE = `${Deno.execPath()} run -A ${ENTRY}`;

/** Hosts "one" and "two", each with a home of its own; and "down", where nothing listens. */
async function startHosts() {
  const folder = scratch();
  for (const key of ["host", "user"]) spawnSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", folder.at(key)]);
  if (Deno.uid() === 0) mkdirSync("/run/sshd", { recursive: true });
  const { denoDir } = JSON.parse(await runDeno(["info", "--json"]));
  const ports = { one: freePort(), two: freePort(), down: freePort() };
  folder.write(
    "config",
    `${Object.entries(ports).map(([name, port]) => `Host ${name}\n  Port ${port}\n`).join("")}Host *
  HostName 127.0.0.1\n  IdentityFile ${
      folder.at("user")
    }\n  StrictHostKeyChecking no\n  UserKnownHostsFile /dev/null\n  LogLevel ERROR\n`,
  );
  const servers = Object.fromEntries(["one", "two"].map((name) => {
    mkdirSync(folder.at(name));
    const settings = {
      ListenAddress: `127.0.0.1:${ports[name]}`,
      HostKey: folder.at("host"),
      AuthorizedKeysFile: folder.at("user.pub"),
      StrictModes: "no",
      PidFile: "none",
      // A home of its own keeps the user's login scripts from running, and from being killed halfway.
      SetEnv: `HOME=${folder.at(name)} DENO_DIR=${denoDir}`,
      ForceCommand: `cd ${folder.at(name)} && exec sh -c "$SSH_ORIGINAL_COMMAND"`,
    };
    folder.write(`${name}.conf`, Object.entries(settings).map((line) => `${line.join(" ")}\n`).join(""));
    return [name, new Deno.Command(SSHD, { args: ["-D", "-f", folder.at(`${name}.conf`)], stdin: "null" }).spawn()];
  }));
  for (const name of ["one", "two"]) {
    await until(() => spawnSync("ssh", ["-F", folder.at("config"), name, "true"]).status === 0, name);
  }
  const childrenOf = (pid) =>
    String(spawnSync("pgrep", ["-P", String(pid)]).stdout).split("\n").filter(Boolean).map(Number);
  const familyOf = (pid) => [pid, ...childrenOf(pid).flatMap(familyOf)];
  async function stop(name) {
    if (!servers[name]) return;
    spawnSync("sh", ["-c", `kill -KILL ${familyOf(servers[name].pid).join(" ")}`]);
    await servers[name].status;
    delete servers[name];
  }
  return {
    folder,
    stop,
    run: (where, words) =>
      runCli(words, "", where.path, { PARALLEL_SSH: `ssh -F ${folder.at("config")}`, PARALLEL_HOME: folder.path }),
    async [Symbol.asyncDispose]() {
      await Promise.all(["one", "two"].map(stop));
      folder[Symbol.dispose]();
    },
  };
}

function sshTest(name, fn) {
  Deno.test({
    name,
    ignore: !hasProgram("parallel") || !(existsSync(SSHD) || hasProgram("sshd")),
    async fn() {
      await using hosts = await startHosts();
      using folder = scratch(CLUSTER_FILES);
      await fn(hosts, folder);
    },
  });
}

sshTest("each tool gives a local run's bytes over SSH, and cleans up the hosts", async (hosts) => {
  await assertSameAsLocal(scratch, hosts.run, [
    "--hosts",
    `one ${userInfo().username}@two`,
    "--remote-command",
    GRAPHLOUPE,
  ]);
  assert.deepEqual([hosts.folder.list("one"), hosts.folder.list("two")], [[], []]);
});

sshTest("the tasks of a host that is down, or that stops in mid-run, are run elsewhere", async (hosts, folder) => {
  // On host two, a task writes part of a result and then hangs.
  const command = `sh ${folder.at("stalling.sh")}`;
  folder.write(
    "stalling.sh",
    `case "$1 $PWD" in task*/two) echo partial; touch ${folder.at("stalled")}; sleep 600;; esac\nexec ${
      flakyCommand(folder)
    } "$@"`,
  );
  const running = hosts.run(folder, [...CRUNCH.split(" "), "-r", "down one two", "--remote-command", command]);
  await until(() => existsSync(folder.at("stalled")), "a task on host two");
  await hosts.stop("two");
  const { code, stdout, stderr } = await running;
  assert.deepEqual([code, stdout], [0, (await folder.run(CRUNCH)).stdout], stderr);
  assert.match(stderr, /Going on without down: .*refused/);
});

sshTest("a task that keeps failing is named, and --resume does only that", async (hosts, folder) => {
  await assertResumes(folder, hosts.run, ["--hosts", "one"]);
});

sshTest("a plugin goes to the hosts", async (hosts, folder) => {
  folder.write(
    "p.ts",
    'export default { parameters: [{ name: "edges", title: "Edges", measure: (n: any) => n.graph.edgeCount }] };',
  );
  const words = [
    ..."crunch -f net.gw -m er -n 1 -p edges --plugin p.ts -r one --remote-command".split(" "),
    GRAPHLOUPE,
  ];
  assert.match((await hosts.run(folder, words)).stdout, /\ter\t1\t900\n/);
});

sshTest("another version, a missing program and unreachable hosts are refused by name", async (hosts, folder) => {
  const words = ["swatches", "-f", "hot.cfg", "--remote-command"];
  assertOneError(
    await hosts.run(folder, [...words, "echo graphloupe 0.0.1 #", "--hosts", "one"]),
    1,
    /one answers --version with "graphloupe 0.0.1"/,
  );
  assertOneError(
    await hosts.run(folder, [...words, "absent", "--hosts", "one down"]),
    1,
    /one: .*not found.*--remote-command.*down: .*refused/,
  );
  for (const [flags, advice] of [[["--hosts", "one"], /Install GNU parallel/], [["--slurm"], /Install Slurm/]]) {
    assertOneError(await runCli([...words, "x", ...flags], "", folder.path, { PATH: folder.path }), 1, advice);
  }
  assert.deepEqual(folder.list(), Object.keys(CLUSTER_FILES).sort());
});
