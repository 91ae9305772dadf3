// Ruff's lint and format check on every Python file, by way of its WebAssembly build, which needs
// no Python package index. It equals `ruff check && ruff format --check`; --write formats in place.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";
import { parse } from "smol-toml";

const ruff = new Workspace(parse(readFileSync("ruff.toml", "utf8")), PositionEncoding.Utf32);
const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "*.py"];
const files = execFileSync("git", listing, { encoding: "utf8" }).split("\0").filter(Boolean);

const problems = [];
for (const file of files) {
  if (process.argv.includes("--write")) {
    writeFileSync(file, ruff.format(readFileSync(file, "utf8")));
  }
  const source = readFileSync(file, "utf8");
  const found = ruff.check(source);
  for (const { start_location: at, code, message } of found) {
    problems.push(`${file}:${at.row}:${at.column}: ${code} ${message}`);
  }
  if (found.length === 0 && ruff.format(source) !== source) {
    problems.push(`${file}: not formatted. Run: npm run ruff -- --write`);
  }
}
const summary = `Ruff ${Workspace.version()}: ${problems.length} problems in ${files.length} files`;
process.stdout.write([...problems, summary, ""].join("\n"));
process.exitCode = problems.length === 0 ? 0 : 1;
