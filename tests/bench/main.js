import { parseArgs } from "node:util";
import { generate, WORKLOADS } from "./workloads/index.js";

const { values } = parseArgs({ options: { generate: { type: "string" }, scale: { type: "string", default: "1" } } });
generate(values.generate, Object.keys(WORKLOADS), Number(values.scale));
