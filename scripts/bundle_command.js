// Builds build/command/, the package's `poplab` command, from shell/package/ and build/wasm/.
import { chmodSync, copyFileSync } from "node:fs";
import { build } from "esbuild";

await build({
  entryPoints: ["shell/package/command.js"],
  outfile: "build/command/poplab.cjs",
  banner: { js: "#!/usr/bin/env node" },
  alias: { "poplab:command": "./build/wasm/command.cjs" },
  bundle: true,
  platform: "node",
  target: "node18",
});
chmodSync("build/command/poplab.cjs", 0o755);
copyFileSync("build/wasm/command.wasm", "build/command/poplab.wasm");
