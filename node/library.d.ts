import type { Heights, Layer, Settings } from "../web/upland.js";

export type { Heights, Layer, Settings };

/** One project. A call that fails throws an Error, and changes nothing. */
export interface Generator {
  preset(name: string): void;
  /** A base, a recipe or a project ZIP; or, with a role, another map. */
  open(
    bytes: ArrayBuffer | ArrayBufferView | Blob,
    name?: string,
    role?: "base" | "types" | "trees" | "guide" | "protect" | "stamp" | "palette" | "example",
  ): Promise<void>;
  /** What was guessed or mended in reading the open files, and whether the land differs from what was saved. */
  notes(): string[];
  get(): Settings;
  set(settings: Settings): void;
  /** Gives the layers, after replacing them if a list is given. */
  layers(list?: Layer[]): Layer[];
  /** Keeps the land exactly as it is. What made it cannot change until `remake()`. */
  freeze(): void;
  /** Has today's generator make frozen land again. */
  remake(): void;
  /** Makes the model, and says why any layer was left out or flattened. */
  problems(): string[];
  /** The model. */
  heights(): Heights;
  /** The world's tile `x` east and `y` south of the middle one. Neighbours share their border samples. */
  tile(x: number, y: number, size?: number): Heights;
  export(format: string): Uint8Array;
  /** Frees its memory. */
  dispose(): void;
}

export function createGenerator(): Promise<Generator>;
