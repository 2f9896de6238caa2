// LZMA2: chunks that are stored or packed by LZMA. Each may reset the model, its properties or the dictionary.
import { type Chunks, viewOf } from "../chunks.ts";
import { check } from "../guard.ts";
import { History } from "../decoding/history.ts";
import type { Input } from "../decoding/input.ts";
import { Lzma } from "./lzma.ts";

const [END, STORED_AFRESH, STORED] = [0, 1, 2];
const [PACKED, WITH_RESET, WITH_PROPERTIES, PACKED_AFRESH] = [0x80, 0xa0, 0xc0, 0xe0];

export class Lzma2 {
  readonly #history: History = new History();
  readonly #lzma: Lzma = new Lzma();

  async *unpack(input: Input, dictionaryBytes: number): Chunks {
    const history = this.#history;
    let [hasDictionary, hasProperties] = [false, false];
    for (let control: number; (control = await input.number(1)) !== END;) {
      if (control === STORED_AFRESH || control >= PACKED_AFRESH) {
        history.restart(dictionaryBytes);
        [hasDictionary, hasProperties] = [true, false];
      }
      check(hasDictionary && (control <= STORED || control >= PACKED));
      const size = (control >= PACKED ? (control & 31) << 16 : 0) + await readSize(input);
      history.makeRoom(size);
      if (control < PACKED) history.append(await input.take(size));
      else {
        const packedSize = await readSize(input);
        if (control >= WITH_PROPERTIES) {
          this.#lzma.setProperties(await input.number(1));
          hasProperties = true;
        }
        check(hasProperties);
        if (control >= WITH_RESET) this.#lzma.reset();
        this.#lzma.decode(await input.take(packedSize), history, size);
      }
      yield history.bytes.subarray(history.at - size, history.at);
    }
  }
}

async function readSize(input: Input): Promise<number> {
  return viewOf(await input.take(2)).getUint16(0) + 1;
}
