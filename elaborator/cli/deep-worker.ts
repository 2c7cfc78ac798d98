// The script of the thread that runs a subcommand again.
import { serve } from "../project/threads.js";
import { terminalOf, type Rerun, type Written } from "./deep.js";
import { runProgramCommand } from "./programs.js";

serve<Rerun, number, Written>(({ argv, colour }, notify) => runProgramCommand(argv, terminalOf(colour, notify)));
