// Other programs, run in scratch folders.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";

export const NATIVE = resolve("build/native/poplab");

/** An empty folder outside the checkout, with a space in its name, until the tests end. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "poplab test-"));
  after(() => rmSync(folder, { recursive: true }));
  return folder;
}

export const attempt = (program, args, options) =>
  spawnSync(program, args, { encoding: "utf8", maxBuffer: 1e9, timeout: 1_800_000, ...options });

/** What the program prints. It must succeed. */
export function succeed(program, args, options) {
  const { status, stdout, stderr, error } = attempt(program, args, options);
  assert.equal(status, 0, `${program} ${args.join(" ")}\n${error ?? ""}${stdout}${stderr}`);
  return stdout;
}

/** Makes `folder` a git repository of the sources as they now are, with nothing built. */
export function cloneInto(folder) {
  mkdirSync(folder);
  for (const name of readdirSync(".")) {
    if (![".git", "build", "node_modules"].includes(name))
      cpSync(name, join(folder, name), { recursive: true });
  }
  commitAll(folder);
  return folder;
}

/** Commits all that is in `folder`, which becomes a git repository if it is not one. */
export function commitAll(folder) {
  const settings = ["user.name=poplab", "user.email=poplab@example.org", "commit.gpgsign=false"];
  const git = (...args) =>
    succeed("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], { cwd: folder });
  git("init", "--initial-branch=main");
  git("add", "--all");
  git("commit", "--no-verify", "--message=Sources");
}
