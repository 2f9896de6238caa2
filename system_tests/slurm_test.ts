// A real one-node Slurm on loopback.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { hostname, userInfo } from "node:os";
import { assertOneError, hasProgram, runCli, scratch } from "../testing/cli.ts";
import { assertResumes, assertSameAsLocal, CLUSTER_FILES, CRUNCH, freePort, until } from "../testing/cluster.ts";

function startSlurm() {
  const folder = scratch();
  const [node, user] = [hostname().split(".")[0], userInfo().username];
  for (const name of ["state", "spool"]) mkdirSync(folder.at(name));
  folder.write(
    "slurm.conf",
    `ClusterName=test
SlurmctldHost=${node}(127.0.0.1)
SlurmctldPort=${freePort()}
SlurmdPort=${freePort()}
SlurmUser=${user}
SlurmdUser=${user}
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation=${folder.at("state")}
SlurmdSpoolDir=${folder.at("spool")}
SlurmctldPidFile=${folder.at("slurmctld.pid")}
SlurmdPidFile=${folder.at("slurmd.pid")}
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
NodeName=${node} NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
`,
  );
  const env = { SLURM_CONF: folder.at("slurm.conf") };
  const daemons = ["slurmctld", "slurmd"].map((name) =>
    new Deno.Command(`/usr/sbin/${name}`, { args: ["-D"], env, stdin: "null", stdout: "null", stderr: "null" }).spawn()
  );
  const ask = (program, ...args) =>
    String(spawnSync(program, args, { env: { ...Deno.env.toObject(), ...env } }).stdout).trim();
  return {
    ask,
    run: (where, words) => runCli(words, "", where.path, env),
    async [Symbol.asyncDispose]() {
      for (const daemon of daemons) daemon.kill();
      await Promise.all(daemons.map(({ status }) => status));
      folder[Symbol.dispose]();
    },
  };
}

Deno.test({
  name: "on Slurm",
  ignore: !hasProgram("sbatch") || !(existsSync("/usr/sbin/slurmctld") || hasProgram("slurmctld")),
  async fn(test) {
    await using slurm = startSlurm();
    await until(() => slurm.ask("sinfo", "--noheader", "--format=%T") === "idle", "the node");

    await test.step("each tool gives a local run's bytes", () =>
      assertSameAsLocal(scratch, slurm.run, ["--slurm", "--wait"]));

    await test.step("a task that fails is named, and --resume does only that", async () => {
      using folder = scratch(CLUSTER_FILES);
      await assertResumes(folder, slurm.run, ["--slurm", "--wait"]);
    });

    await test.step("without --wait it prints both ids, and the last job writes the table", async () => {
      using folder = scratch(CLUSTER_FILES);
      const words = [...CRUNCH.replace("-n 3", "-n 1").split(" "), "-o", "t.tsv", "--slurm", "--sbatch-args"];
      assertOneError(await slurm.run(folder, [...words, "--partition=none"]), 1, /sbatch refused the job: .*partition/);
      const [, array, last] = /array (\d+) .* job (\d+)/.exec(
        (await slurm.run(folder, [...words, "--hold --comment='a b'"])).stdout,
      );
      assert.match(
        slurm.ask("scontrol", "show", "job", last),
        new RegExp(`Dependency=afterany:${array}.*Comment=a b`, "s"),
      );
      assertOneError(await slurm.run(folder, [...words, "", "--resume"]), 1, /still in Slurm's queue/);
      slurm.ask("scontrol", "release", `${array},${last}`);
      await until(() => slurm.ask("squeue", "--noheader") === "", "the jobs");
      assert.equal(folder.read("t.tsv"), (await folder.run(CRUNCH.replace("-n 3", "-n 1"))).stdout);
    });
  },
});
