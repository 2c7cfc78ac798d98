// The script of a build's worker thread.
import { Session, type Task, type TaskResult } from "./session.js";
import { serve } from "./threads.js";

const session = new Session();

serve<Task, TaskResult, number>((task, notify) => {
  let percent = 0;
  return session.run(task, (done, total) => {
    if (done * 100 < (percent + 1) * total) return;
    percent = Math.floor((done * 100) / total);
    notify(done / total);
  });
});
