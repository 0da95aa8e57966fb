// The JavaScript that Emscripten writes beside the module.
declare module "snobol-glue" {
  export default function start(options: {
    receive(message: Uint8Array<ArrayBuffer>): void;
    printErr(line: string): void;
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): WebAssembly.Exports;
  }): Promise<{
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    asm: { snobol_answer(start: number, size: number): number };
  }>;
}
