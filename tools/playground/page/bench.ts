// What the panes beside the program share.
import type { Engine } from "../engine/client.ts";
import type { Diagnostic } from "../engine/requests.ts";
import type { Editor } from "./editor.ts";
import type { Program } from "./program.ts";

export interface Bench {
  editor: Editor;
  runner: Engine; // Runs programs, until Stop.
  helper: Engine; // Only reads them, so it answers even while one runs.
  program(): Program;
  showProblems(finder: "run" | "translation", diagnostics: Diagnostic[]): void;
  /** Does something that Stop can end. It gives the words for the status line. */
  perform(task: () => Promise<string>): void;
}

export interface Pane {
  /** What the Run button does while this pane is shown. */
  run?(): void;
  enter?(): void;
  leave?(): void;
  /** The program has been edited, or `isNew` another has taken its place. */
  change?(isNew: boolean): void;
  moveTo?(line: number): void;
}
