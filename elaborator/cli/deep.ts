// Runs a subcommand, and if it overflows the stack, runs it again on a thread with a very large one.
import { isStackOverflow } from "../project/errors.js";
import { Thread } from "../project/threads.js";
import { runProgramCommand } from "./programs.js";
import type { Terminal } from "./terminal.js";

export interface Rerun {
  readonly argv: readonly string[];
  readonly colour: boolean;
}

export interface Written {
  readonly stream: "out" | "err";
  readonly text: string;
}

export function terminalOf(colour: boolean, write: (written: Written) => void): Terminal {
  return { colour, out: (text) => write({ stream: "out", text }), err: (text) => write({ stream: "err", text }) };
}

export async function runWithEnoughStack(argv: readonly string[], terminal: Terminal): Promise<number> {
  // The second run writes again what the first one wrote, which is left out.
  const written = { out: 0, err: 0 };
  try {
    return await runProgramCommand(argv, terminalOf(terminal.colour, ({ stream, text }) => {
      terminal[stream](text);
      written[stream] += text.length;
    }));
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
  }
  const thread = new Thread<Rerun, number, Written>(new URL("./deep-worker.js", import.meta.url));
  try {
    return await thread.ask({ argv, colour: terminal.colour }, ({ stream, text }) => {
      terminal[stream](text.slice(written[stream]));
      written[stream] = Math.max(0, written[stream] - text.length);
    });
  } finally {
    await thread.close();
  }
}
