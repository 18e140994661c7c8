// Emscripten writes upland.js: the page, and the workers that make terrain.
import type { ModuleOptions, PageModule } from "./types.js";
export default function create(options: ModuleOptions): Promise<PageModule>;
