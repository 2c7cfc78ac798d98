// The last step of the build: gives dist/kernel what it needs to run as a copy, with nothing beside it.
import { chmodSync, copyFileSync, readFileSync, writeFileSync } from "node:fs";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
writeFileSync("dist/kernel/package.json", `${JSON.stringify({ type: "module", version })}\n`);
copyFileSync("kernel/usage.txt", "dist/kernel/usage.txt");
chmodSync("dist/kernel/command.js", 0o755);
