// The script of the thread that evaluates a program, on a stack that is large enough for deep recursion.
import { serve } from "../project/threads.js";
import { evaluate, type Outcome, type Script } from "./evaluate.js";

serve<Script, Outcome, never>(evaluate);
