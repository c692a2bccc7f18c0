// What Emscripten makes of shell/cli, which scripts/bundle_command.js builds in.

interface EmscriptenStream {
  /** Node's descriptor. */
  nfd: number;
  tty: boolean;
  seekable: boolean;
}

interface EmscriptenFiles {
  streams: EmscriptenStream[];
  open(...args: unknown[]): EmscriptenStream;
  close(stream: EmscriptenStream): void;
}

declare module "poplab:command" {
  export default function start(options: {
    wasmBinary: Uint8Array;
    onRuntimeInitialized(this: { FS: EmscriptenFiles }): void;
  }): Promise<unknown>;
}
