// Runs the program, and shows what it prints and the files that it writes.
import { Stopped } from "../engine/client.ts";
import { limits, type Run, run, type Writing } from "../engine/requests.ts";
import type { Bench, Pane } from "./bench.ts";
import { button, counted, download, element, find } from "./dom.ts";

const mostFiles = 30;
const mostColoured = 2000; // Stretches of standard error. A flood of them would be too many elements for the page.

/** Standard output and standard error together, as a terminal has them. */
export class Transcript {
  private readonly decoders = [new TextDecoder(), new TextDecoder()] as const; // A character may come in two halves.
  private coloured = 0;

  constructor(private readonly place: HTMLElement) {
    place.replaceChildren();
  }

  // Each batch of whole lines is a block, so that the browser needn't lay the earlier ones out again.
  readonly add = (writings: Writing[]): void => {
    const last = this.place.lastElementChild;
    const block = last && !last.textContent?.endsWith("\n") ? last : this.place.appendChild(element("div"));
    let plain = "";
    for (const { isError, bytes } of writings) {
      const text = this.decoders[isError ? 1 : 0].decode(bytes, { stream: true });
      if (isError && this.coloured < mostColoured) {
        block.append(plain, element("span", "standard-error", text));
        this.coloured += 1;
        plain = "";
      } else {
        plain += text;
      }
    }
    block.append(plain);
  };
}

export function describeEnding({ status, errors }: Pick<Run, "status" | "errors">): string {
  const hint = errors[0]?.hint ?? "";
  if (hint.includes("--max-steps")) return "Stopped at the playground's limit on steps";
  if (hint.includes("--max-memory")) return `Stopped at the playground's limit of ${limits.memory}iB of memory`;
  if (hint.includes("limit on output")) return `Stopped at the playground's limit of ${limits.output}iB of output`;
  if (errors.length > 0) return "Stopped by an error";
  return status === 0 ? "Finished" : `Ended with status ${status}`;
}

export class OutputPane implements Pane {
  constructor(private readonly bench: Bench) {}

  run(): void {
    this.bench.perform(async () => {
      this.clear();
      const started = performance.now();
      const program = this.bench.program();
      try {
        const result = await run(this.bench.runner, program, new Transcript(find("output")).add);
        if (program.source === this.bench.program().source) this.bench.showProblems("run", result.errors);
        this.showFiles(result.files);
        find("output-note").textContent = find("output").hasChildNodes() ? "" : "The program printed nothing.";
        const seconds = ((performance.now() - started) / 1000).toFixed(2);
        return result.status === 0 ? `Finished in ${seconds} s` : describeEnding(result);
      } catch (error) {
        if (!(error instanceof Stopped)) find("output-note").textContent = "The program could not be run to its end.";
        throw error;
      }
    });
  }

  change(isNew: boolean): void {
    if (!isNew) return;
    this.clear();
    find("output-note").textContent = "Press Run, or Ctrl+Enter, to see what the program prints.";
  }

  private clear(): void {
    for (const id of ["output", "output-note", "written"]) find(id).replaceChildren();
    this.bench.showProblems("run", []);
  }

  private showFiles(files: Run["files"]): void {
    if (files.size === 0) return;
    const buttons = [...files]
      .slice(0, mostFiles)
      .map(([name, bytes]) => button(`Save ${name} (${counted(bytes.length, "byte")})`, () => download(name, bytes)));
    find("written").replaceChildren(element("span", "", `It wrote ${counted(files.size, "file")}:`), ...buttons);
  }
}
