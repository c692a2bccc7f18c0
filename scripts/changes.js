import { execFileSync } from "node:child_process";

/**
 * The files that differ from a commit, deleted and untracked ones among them.
 * @param {string} commit
 * @param {string} [cwd]
 */
export function changedSince(commit, cwd) {
  /** @param {string[]} args */
  const listed = (...args) =>
    execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" }).split("\0").filter(Boolean);
  return [
    ...listed("diff", "--name-only", "--no-renames", "--relative", "-z", commit, "--"),
    ...listed("ls-files", "--others", "--exclude-standard", "-z"),
  ].sort();
}
