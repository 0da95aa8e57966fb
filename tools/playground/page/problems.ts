// The diagnostics of the checker, the last run and the translator: in place in the editor, and in a list below it.
import type { Diagnostic } from "../engine/requests.ts";
import { button, counted, element, find } from "./dom.ts";
import type { Editor } from "./editor.ts";

const mostListed = 50;

export function describeProblem(problem: Diagnostic, goTo: (problem: Diagnostic) => void): HTMLElement {
  const { severity, line, message, hint } = problem;
  const kind = { error: "Error", warning: "Warning", info: "Note" }[severity];
  const place = line > 0 ? button(`${kind} at line ${line}`, () => goTo(problem), "place") : element("b", "", kind);
  return element("li", `problem ${severity}`, place, " ", message, ...(hint ? [element("span", "hint", hint)] : []));
}

export class Problems {
  private readonly found = new Map<string, Diagnostic[]>();

  constructor(private readonly editor: Editor) {}

  show(finder: string, diagnostics: Diagnostic[]): void {
    this.found.set(finder, diagnostics);
    const distinct = new Map([...this.found.values()].flat().map((one) => [`${one.line} ${one.message}`, one]));
    const all = [...distinct.values()].sort((one, other) => one.line - other.line);
    this.editor.showDiagnostics(all);
    const items = all.slice(0, mostListed).map((one) => describeProblem(one, (place) => this.editor.goTo(place)));
    if (all.length > mostListed)
      items.push(element("li", "problem", `and ${counted(all.length - mostListed, "other")}`));
    find("problems").replaceChildren(...items);
  }

  clear(): void {
    this.found.clear();
    this.show("", []);
  }
}
