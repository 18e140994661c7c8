// Emscripten writes tools.js: everything that reads or writes files.
import type { ModuleOptions, ToolsModule } from "./types.js";
export default function create(options: ModuleOptions): Promise<ToolsModule>;
