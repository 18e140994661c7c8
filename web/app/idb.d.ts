// The build copies the library in under this name.
export * from "idb";
