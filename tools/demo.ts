// Runs the main job on a made-up sample through the real commands, and explains what they print.
import { join } from "node:path";
import { CHECKOUT } from "./shared_folder.ts";

async function graphloupe(line: string, input: string[] = []): Promise<string[]> {
  const args = ["run", "-A", join(CHECKOUT, "cli/main.ts"), ...line.split(" "), "--quiet"];
  const child = new Deno.Command(Deno.execPath(), { args, cwd: CHECKOUT, stdin: "piped", stdout: "piped" }).spawn();
  await new Response(input.join("\n")).body!.pipeTo(child.stdin);
  const { code, stdout } = await child.output();
  if (code !== 0) Deno.exit(code);
  return new TextDecoder().decode(stdout).trimEnd().split("\n");
}

async function showProfiles(): Promise<void> {
  const sample = "testdata/club.csv";
  console.log(`$ graphloupe ell_2_pairs ${sample} | graphloupe vcp_generate 4 1 0 ${sample}\n`);
  const pairs = await graphloupe(`ell_2_pairs ${sample}`);
  const vectors = await graphloupe(`vcp_generate 4 1 0 ${sample}`, pairs);
  console.log(`${pairs.length} pairs in this made-up club have a friend in common but no tie. Each gets 40 counts:\n`);
  for (let i = 0; i < 3; i++) console.log(`  ${pairs[i].padEnd(10)}${vectors[i]}`);

  const [s, t] = pairs[0].split(" ");
  console.log(
    `  ...\n\nThe first line sorts every two other members, a and b, by their ties with s = ${s} and t = ${t}:\n`,
  );
  const elements = await graphloupe("vcp_map --describe 4 1 0");
  console.log("  element  count  ties");
  vectors[0].split(" ").forEach((count, element) => {
    if (count !== "0") {
      console.log(`${String(element).padStart(9)}${count.padStart(7)}  ${elements[element].split("\t")[2]}`);
    }
  });
}

await showProfiles();
