// Modules that build.ts supplies.

declare module 'dimerlab:core' {
  export interface Core {
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    _free(address: number): void;
    _dimerlab_take(json: number, jsonSize: number, bytes: number, size: number): void;
    _dimerlab_work(): number;
  }

  export default function loadCore(options: {
    wasmBinary: Uint8Array;
    locateFile: (name: string) => string;
    onSend: (json: Uint8Array, bytes: Uint8Array<ArrayBuffer>) => void;
  }): Promise<Core>;
}

declare module 'dimerlab:parts' {
  export const workerScript: string;
  /** Compressed with gzip, in base 64. */
  export const program: string;
}
