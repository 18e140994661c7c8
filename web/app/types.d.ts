// The contract between the browser glue and the C++ in src/app.
import type { Camera, Heights, Layer, Settings, Stats, Widget } from "../upland.js";

/** How C++ answers: its exceptions never cross into JavaScript. */
export type Outcome<T = void> = { value: T; error?: undefined } | { error: string; value?: undefined };
export type Reply<T = void> = (outcome: Outcome<T>) => void;
export type Bytes = Uint8Array<ArrayBuffer>;
export type Calls = Record<string, (...given: any[]) => Promise<unknown>>;

export interface GivenFile {
  name: string;
  bytes: Uint8Array;
  others?: GivenFile[];
}

/** What the list of earlier terrains shows of one. */
export interface Summary {
  name: string;
  /** Identifies the project, so that the same work is not listed twice. It may be empty. */
  digest: string;
  settings: Settings;
  thumbnail: Uint8Array;
  thumbnailWidth: number;
}

export interface ModuleOptions {
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
  locateFile(name: string): string;
}

/** A helper's message. Without one, the helper is lost. */
export interface News {
  helper: number;
  message?: Uint8Array;
}

export interface Threads {
  canWait: boolean;
  post(helper: number, message: Bytes): void;
  poll(waitMs: number): News | undefined;
  dismiss(helper: number): void;
}

export interface WorkerModule {
  memoryBytes(): number;
  takeJob(job: Uint8Array, post: (reply: Bytes, hasFile: boolean) => void, write: (piece: Bytes) => void): void;
  /** Goes on with that job. Returns how many milliseconds it may rest before the next call, or -1 if it has ended. */
  work(): number;
  help(order: Uint8Array, post: (reply: Bytes) => void): void;
  threads?: Threads;
  gpuCanvas?: OffscreenCanvas;
  inspectGpu?(): GpuFacts;
}

export interface GpuFacts {
  problem?: string;
  renderer?: string;
  isSoftware?: boolean;
}

export interface PassTiming {
  cpuMs: number;
  gpuMs?: number;
  difference?: number;
  passes?: number;
  uploads?: number;
  readBacks?: number;
  problem?: string;
}

export interface PageModule extends WorkerModule {
  create(host: Host): void;
  start(): void;
  /** Returns whether to call again at the next frame. */
  frame(width: number, height: number, pixelRatio: number): boolean;
  redraw(): void;
  contextLost(lost: boolean): void;
  tell(text: string, isError: boolean): void;
  workerMessage(name: string, bytes: Uint8Array, file?: Blob): void;
  workerResume(name: string): void;
  workerDied(name: string, cause: string): void;
  stored(isWork: boolean, error: string): void;
  setPersistent(isGranted: boolean): void;
  isSaving(): boolean;
  setHistory(entries: (Summary & { id: string; time: string })[]): void;
  viewpoint(): string;
  goToViewpoint(view: string): void;
  followLink(zip: Uint8Array, view: string, reply: Reply): void;

  pointer(x: number, y: number, buttons: number, pressure: number, isTouch: boolean): void;
  wheel(steps: number): void;
  pinch(scale: number, x: number, y: number): void;
  key(name: string, down: boolean): void;
  type(text: string): void;
  paste(text: string): void;
  blur(): void;
  /** Acts on those at once, within the user's gesture. */
  obeyInput(): void;

  /** `purpose` is a role, "history", "last_visit" or "compare". */
  open(file: GivenFile, purpose: string, reply: Reply): void;
  get(): Settings;
  set(settings: unknown): Outcome;
  preset(name: string): Outcome;
  layers(list: unknown): Outcome<Layer[]>;
  notes(): string[];
  freeze(reply: Reply): void;
  remake(): Outcome;
  problems(reply: Reply<string[]>): void;
  backend(name: unknown): Outcome;
  mode(name: unknown): Outcome<string>;
  camera(changes: object): Outcome<Camera>;
  stats(): Omit<Stats, "memoryBytes">;
  widgets(): Widget[];
  idle(reply: Reply): void;
  heights(reply: Reply<Heights>): void;
  exportAs(format: string, reply: Reply<Blob>): void;

  passNames(): string[];
  timePass(name: string, side: number): Outcome<PassTiming>;
}

/** What C++ asks of the browser. None of these may call back into it before returning. */
export interface Host {
  cores: number;
  isFirstRun: boolean;
  fonts: Uint8Array[];
  isHidden(): boolean;
  wake(): void;
  ready(): void;
  fail(message: string): void;
  announce(text: string, isError: boolean): void;
  post(worker: string, needsFormats: boolean, message: Bytes): void;
  resumeSoon(worker: string): void;
  endWorker(worker: string): void;
  store(entry: Summary & { zip: Blob }, isWork: boolean): void;
  storeFailed(isWork: boolean, cause: string): void;
  renameEntry(id: string, name: string): void;
  deleteEntry(id: string): void;
  useEntry(id: string, purpose: string, fileName: string): void;
  saveFile(file: Blob, name: string): void;
  savePicture(name: string, width: number, pixels: Uint8Array): void;
  expectLink(): void;
  /** Without a ZIP, there is to be no link. */
  deliverLink(zip?: Bytes, view?: string, remark?: string): void;
  copyText(text: string): void;
  pickFile(role: string): void;
  setTyping(typing: boolean): void;
  drawLetter(codePoint: number, side: number): Uint8Array;
  dismissHint(): void;
  openPage(path: string): void;
}

export interface Generator {
  preset(name: string): Outcome;
  open(bytes: Uint8Array, name: string, role: string): Outcome;
  get(): Settings;
  set(settings: unknown): Outcome;
  layers(list: unknown): Outcome<Layer[]>;
  notes(): string[];
  freeze(): Outcome;
  remake(): Outcome;
  problems(): Outcome<string[]>;
  heights(): Outcome<Heights>;
  tile(x: number, y: number, size: number): Outcome<Heights>;
  exportAs(format: string): Outcome<Bytes>;
  delete(): void;
}

export interface ToolsModule extends WorkerModule {
  runCommandLine(words: string[], system: Record<string, (...given: never[]) => Outcome<unknown>>): number;
  /** How many of its `threads` the library may use. */
  employ(helpers: number): void;
  Generator: new () => Generator;
}
