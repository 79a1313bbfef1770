// The `steplens` command, with the site in it.

import { execFileSync } from "node:child_process";

// These flags reuse what the native tests built. Only the command is compiled again.
const flags = ["--quiet", "--locked", "--no-run", "--workspace", "--exclude", "steplens-web*", "--exclude", "steplens-js", "--message-format", "json"];
const messages = execFileSync("cargo", ["test", ...flags], { encoding: "utf8", maxBuffer: Infinity }).trim().split("\n").map((line) => JSON.parse(line));

export const steplens = messages.find(({ executable, target, profile }) => executable && target.name === "steplens" && !profile.test).executable;
