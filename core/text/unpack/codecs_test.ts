// Our decoders against the programs that define the formats.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Random } from "../../../kernels/base/random.ts";
import { hasProgram, scratch } from "../../../testing/cli.ts";
import { unpackBzip2 } from "./bzip2/bzip2.ts";
import { chunksOf, gather } from "./chunks.ts";
import { guarded } from "./guard.ts";
import { unpackGzip } from "./gzip/gzip.ts";
import { Sha256 } from "./xz/sha256.ts";
import { unpackXz } from "./xz/xz.ts";
import { unpackZstd } from "./zstd/zstd.ts";

const CODECS = {
  gzip: { open: unpackGzip, options: ["-1", "-4 -n", "-9", "--rsyncable"] },
  bzip2: { open: unpackBzip2, options: ["-1", "-3", "-9"] },
  xz: {
    open: unpackXz,
    options: [
      "-0 -Ccrc32",
      "-2 -Csha256",
      "-6e -Ccrc64",
      "-1 -Cnone -T2 --block-size=30001",
      "--lzma2=preset=1,dict=4KiB,lc=0,lp=4,pb=4",
      "--lzma2=preset=1,dict=96KiB,lc=4,lp=0,pb=0",
    ],
  },
  zstd: {
    open: unpackZstd,
    options: [
      "--fast=5",
      "-1 --no-check",
      "-3 --no-content-size --long=27",
      "-7 --target-compressed-block-size=1500",
      "-12 --no-compress-literals",
      "-19",
      "-16 --zstd=wlog=10",
    ],
  },
};

const random = new Random("codecs");
const bytesOf = (length, next) => new Uint8Array(length).map((_, i) => next(i));
const noise = (length) => bytesOf(length, () => random.below(256));
const edges = (count) =>
  Buffer.from(Array.from({ length: count }, (_, i) => `${i >> 2} ${random.below(count)}\n`).join(""));
const skewed = (length) => bytesOf(length, () => Math.clz32(random.uint32()));
const runs = (count) =>
  Buffer.concat(
    Array.from({ length: count }, () => Buffer.alloc(random.below(2 ** random.below(10)), random.below(4))),
  );
const phrase = noise(70_000);
const quotations = (count, length, between) =>
  Buffer.concat([
    phrase,
    ...Array.from({ length: count }, () => random.below(60_000))
      .flatMap((at) => [phrase.subarray(at, at + length()), between()]),
  ]);
const words = Array.from({ length: 400 }, () => noise(3));
const SAMPLES = [
  ...[0, 1, 5, 31, 32, 300].map(noise),
  ...[3, 30, 200, 20_000].map(edges),
  ...[200, 150_000].map(skewed),
  runs(4000),
  new Uint8Array(2_500_000),
  Buffer.concat([edges(5000), noise(200_000), edges(5000), phrase, runs(100), phrase]),
  quotations(3000, () => 50, () => Buffer.from("x")),
  quotations(400, () => random.below(2 ** random.below(13)), () => skewed(random.below(2 ** random.below(11)))),
  Buffer.concat(Array.from({ length: 90_000 }, () => words[random.below(words.length)])),
];

function packAll(program, options, samples) {
  using folder = scratch({});
  const names = samples.map((_, i) => `${i}.in`);
  samples.forEach((sample, i) => Deno.writeFileSync(folder.at(names[i]), sample));
  const args = ["-q", "-k", ...options.split(" "), ...names];
  const { success, stderr } = new Deno.Command(program, { args, cwd: folder.path }).outputSync();
  assert.ok(success, new TextDecoder().decode(stderr));
  const files = [...Deno.readDirSync(folder.path)].map(({ name }) => name);
  return names.map((name) => Deno.readFileSync(folder.at(files.find((file) => file.startsWith(`${name}.`)))));
}

const unpacked = async (open, packed) =>
  Buffer.from(await gather(guarded("test", open(chunksOf(packed)), () => 2 ** 30, 1)));

/** Each piece is overwritten by the next, as a file's are. */
function* inPieces(bytes) {
  const buffer = new Uint8Array(5000);
  for (let at = 0; at < bytes.length;) {
    const piece = bytes.subarray(at, at += 1 + random.below(buffer.length));
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

for (const [program, { open, options }] of Object.entries(CODECS)) {
  const ignore = !hasProgram(program);

  Deno.test(`what ${program} packs is unpacked, alone and joined`, { ignore }, async () => {
    for (const option of options) {
      const packed = packAll(program, option, SAMPLES);
      for (const [i, sample] of SAMPLES.entries()) {
        assert.ok((await unpacked(open, packed[i])).equals(sample), `${option}, sample ${i}`);
      }
      const joined = await unpacked(open, inPieces(Buffer.concat(packed)));
      assert.ok(joined.equals(Buffer.concat(SAMPLES)), option);
    }
  });

  Deno.test(`${program} data longer than its window is unpacked`, { ignore }, async () => {
    const long = Buffer.concat(Array.from({ length: 40 }, (_, i) => [phrase, SAMPLES[8], edges(i)]).flat());
    const option = { xz: options[5], zstd: "-3 --zstd=wlog=17" }[program] ?? "-1";
    assert.ok((await unpacked(open, packAll(program, option, [long])[0])).equals(long));
  });

  Deno.test(`damaged ${program} data is refused, or gives what was packed`, { ignore }, async () => {
    const random = new Random(program);
    const samples = [edges(8), edges(400), skewed(2000), runs(40)];
    for (const option of options.filter((option) => !/no-check|none/.test(option))) {
      for (const [i, packed] of packAll(program, option, samples).entries()) {
        const refusal = { name: "GraphloupeError" };
        await assert.rejects(unpacked(open, Buffer.concat([packed, Buffer.from("1 2\n")])), refusal);
        for (let cut = 1; cut < packed.length; cut += cut < 24 ? 1 : 1 + random.below(60)) {
          await assert.rejects(unpacked(open, packed.subarray(0, -cut)), refusal, `${option}, less ${cut}`);
        }
        for (let round = 0; round < 150; round++) {
          const at = random.below(packed.length);
          const mutant = round % 2 ? packed.with(at, packed[at] ^ 1 << random.below(8)) : Buffer.concat([
            packed.subarray(0, at),
            bytesOf(random.below(4), () => random.below(256)),
            packed.subarray(at + random.below(4)),
          ]);
          const result = await unpacked(open, mutant).catch((error) => error);
          assert.ok(result.name === refusal.name || result.equals(samples[i]), `${option}, sample ${i}, byte ${at}`);
        }
      }
    }
  });
}

Deno.test("zstd reaches far back, and passes over skippable frames", { ignore: !hasProgram("zstd") }, async () => {
  const far = Buffer.concat([phrase, new Uint8Array(2 ** 26), phrase]);
  const [packed] = packAll("zstd", "-1 --long=27", [far]);
  assert.ok(packed.length < 1.5 * phrase.length);
  const skippable = Uint8Array.of(0x53, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 7, 7);
  assert.ok((await unpacked(unpackZstd, [skippable, packed, skippable])).equals(far));
});

Deno.test("xz streams may be padded, and unusual ones are named", { ignore: !hasProgram("xz") }, async () => {
  const pack = (options) => packAll("xz", options, [Buffer.from("0 1\n")])[0];
  const plain = pack("-0");
  assert.equal(`${await unpacked(unpackXz, [plain, new Uint8Array(8), plain, new Uint8Array(4)])}`, "0 1\n0 1\n");
  await assert.rejects(unpacked(unpackXz, [plain, Uint8Array.of(0, 0, 1)]), /damaged/);
  for (const options of ["--x86 --lzma2", "--delta --lzma2", "--lzma2=preset=0,dict=96MiB"]) {
    await assert.rejects(unpacked(unpackXz, pack(options)), /unusual filter or check, or a dictionary over 64 MiB/);
  }
});

Deno.test("a member's extra field, comment and header checksum are passed over", async () => {
  const { crc32, gzipSync } = await import("node:zlib");
  const header = Buffer.from("\x1f\x8b\x08\x1e\0\0\0\0\0\x03\x02\0BCname\0comment\0", "latin1");
  const [crc, body] = [crc32(header), gzipSync("0 1\n").subarray(10)];
  assert.equal(`${await unpacked(unpackGzip, [header, Uint8Array.of(crc, crc >> 8), body])}`, "0 1\n");
  await assert.rejects(unpacked(unpackGzip, [header, Uint8Array.of(~crc, crc >> 8), body]), /damaged/);
});

Deno.test("SHA-256 agrees with the platform's", async () => {
  for (let length = 0; length < 200; length++) {
    const [bytes, hash] = [noise(length), new Sha256()];
    for (const part of [bytes.subarray(0, length / 3), bytes.subarray(length / 3)]) hash.push(part);
    assert.deepEqual(hash.digest(), new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)));
  }
});
