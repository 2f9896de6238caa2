// A device as the kernels see it, whichever process it is in.
import type { AdapterFacts, GpuDriver } from "./driver.ts";
import { Pace } from "./pace.ts";

export { gpuError } from "./driver.ts";

/** Seconds spent on each part of the work. They tell the parts apart only on a `timed` device. */
export interface GpuTimes {
  compile: number;
  upload: number;
  compute: number;
  readBack: number;
}

export interface DeviceOptions {
  /** Below the device's own limit on a buffer. */
  readonly maxBufferBytes?: number;
  /** Wait for the device after each step, so that `times` tells the steps apart. */
  readonly timed?: boolean;
  /** Whether a long dispatch would reset it. By default, true of all but software adapters. */
  readonly isWatched?: boolean;
  /** By default the device is in this process. */
  readonly openDriver?: () => Promise<GpuDriver>;
}

export class GpuDevice {
  readonly driver: GpuDriver;
  readonly name: string;
  readonly isSoftware: boolean;
  readonly limits: AdapterFacts["limits"];
  readonly maxBufferBytes: number;
  readonly timed: boolean;
  readonly pace: Pace;
  readonly times: GpuTimes = { compile: 0, upload: 0, compute: 0, readBack: 0 };
  readonly #passes: Map<string, number> = new Map();
  #bufferCount: number = 0;

  private constructor(driver: GpuDriver, options: DeviceOptions) {
    this.driver = driver;
    this.name = driver.adapter.name;
    this.isSoftware = driver.adapter.isSoftware;
    this.limits = driver.adapter.limits;
    this.maxBufferBytes = Math.min(options.maxBufferBytes ?? Infinity, this.limits.maxStorageBufferBindingSize);
    this.timed = options.timed ?? false;
    this.pace = new Pace(options.isWatched ?? !this.isSoftware);
  }

  static async open(options: DeviceOptions = {}): Promise<GpuDevice> {
    const driver = options.openDriver?.() ?? (await import("./local_driver.ts")).LocalDriver.open();
    return new GpuDevice(await driver, options);
  }

  /** The number of a new buffer of zeros. */
  createBuffer(bytes: number, isUniform: boolean): number {
    this.driver.send({ kind: "create", buffer: this.#bufferCount, bytes, isUniform });
    return this.#bufferCount++;
  }

  /** The number of a pass, which is compiled once for each source. */
  async compile(code: string): Promise<number> {
    if (!this.#passes.has(code)) {
      const pass = this.#passes.size;
      this.#passes.set(code, pass);
      await this.time("compile", () => this.driver.send({ kind: "compile", pass, code }));
    }
    return this.#passes.get(code)!;
  }

  /** Runs `action` at once, and adds its time to one of `times`. */
  async time<T>(part: keyof GpuTimes, action: () => T | Promise<T>): Promise<T> {
    const began = performance.now();
    const result = await action();
    if (this.timed && part !== "readBack") await this.driver.wait(part === "compute" ? "done" : "submitted");
    this.times[part] += (performance.now() - began) / 1000;
    return result;
  }

  destroy(): void {
    this.driver.destroy();
  }
}
