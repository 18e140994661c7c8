/** A setting's value. A table is a list of rows. */
export type Value = number | string | boolean | (number | string)[][];

/** Settings by dotted key; `upland params` lists them. */
export type Settings = Record<string, Value>;

/** Metres east and south of the model's centre. */
export type Point = [x: number, y: number];

/** Lengths are metres. The manual's page on layers describes each value. */
export type Layer = { name?: string; hidden?: boolean } & (
  | {
      kind: "stamp";
      shape?: "mountain" | "range" | "volcano" | "crater" | "mesa" | "canyon" | "island" | "image";
      /** The name of a file that was opened as a "stamp". */
      image?: string;
      x?: number;
      y?: number;
      size?: number;
      height?: number;
      rotation?: number;
      blend?: "add" | "max" | "min" | "replace";
      stretch?: number;
      seed?: number;
    }
  | { kind: "ridge"; points: [x: number, y: number, height: number][]; width?: number; seed?: number }
  | { kind: "river"; points: Point[]; width?: number; depth?: number }
  | { kind: "region"; points: Point[]; style?: string; example?: number[][]; example_name?: string; rain?: number }
  | { kind: "lake"; points: Point[]; level: number; depth?: number; seed?: number }
  | { kind: "site"; points: Point[]; height: number }
  | { kind: "road"; points: Point[]; width?: number; max_grade?: number }
);

/** Metres, row by row. Row 0 is north, and x runs east. */
export interface Heights {
  width: number;
  height: number;
  data: Float32Array;
}

/** Metres east, south and up. Yaw is degrees clockwise from north, and pitch degrees above level. */
export interface Camera {
  x: number;
  y: number;
  height: number;
  yaw: number;
  pitch: number;
}

export interface Stats {
  /** The back end that made the terrain on view. */
  backend: "cpu" | "gpu";
  triangles: number;
  drawCalls: number;
  tilesLoaded: number;
  tilesPending: number;
  /** The page's own work on the last picture, without rasterising. */
  frameMs: number;
  /** The WebAssembly memory of the page and its workers. */
  memoryBytes: number;
  /** From the last change to its preview. */
  previewMs: number;
  /** From the last change to the terrain at its full size. */
  fullMs: number;
  /** How many times the 3D view has been drawn. */
  frames: number;
  glObjects: number;
  quality: "low" | "medium" | "high";
}

/** A control, and its rectangle in CSS pixels. */
export interface Widget {
  label: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Calls take effect in the order in which they are made. One that fails rejects, and changes nothing. */
export interface Upland {
  /** The first terrain is on screen. */
  readonly ready: Promise<void>;
  /** As dropping the file on the page; or, with a role, as choosing it for that. */
  open(
    bytes: ArrayBuffer | ArrayBufferView | Blob,
    name: string,
    role?: "base" | "types" | "trees" | "guide" | "protect" | "stamp" | "palette" | "example",
  ): Promise<void>;
  preset(name: string): Promise<void>;
  get(): Promise<Settings>;
  set(settings: Settings): Promise<void>;
  /** Gives the layers, after replacing them if a list is given. */
  layers(list?: Layer[]): Promise<Layer[]>;
  /** What was guessed or mended in reading the open files, and whether the land differs from what was saved. */
  notes(): Promise<string[]>;
  /** Keeps the land exactly as it is, once it is made. What made it cannot change until `remake()`. */
  freeze(): Promise<void>;
  /** Has today's generator make frozen land again. It can be undone. */
  remake(): Promise<void>;
  /** Once the land is made: why any layer was left out or flattened. */
  problems(): Promise<string[]>;
  resize(width: number, height?: number): Promise<void>;
  backend(name: "auto" | "cpu" | "gpu"): Promise<void>;
  /** Resolves once the full-size result and the tiles in view are drawn, and the work is saved. */
  idle(): Promise<void>;
  heights(): Promise<Heights>;
  /** Takes any name that the command line's `--format` or `--engine` does. */
  export(format: string): Promise<Uint8Array>;
  /** Gives the mode, after changing it if one is given. */
  mode(name?: "model" | "fly"): Promise<"model" | "fly">;
  /** Gives the camera, after changing the parts that are given. */
  camera(changes?: Partial<Camera>): Promise<Camera>;
  stats(): Promise<Stats>;
  widgets(): Promise<Widget[]>;
}

declare global {
  interface Window {
    upland: Upland;
  }
}
