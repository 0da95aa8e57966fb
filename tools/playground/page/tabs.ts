// The row of tabs beside the program, with the keys that a screen reader's user expects of one.
import type { Pane } from "./bench.ts";
import { find } from "./dom.ts";

export class Tabs<Name extends string> {
  private readonly names: Name[];

  constructor(
    private readonly panes: Record<Name, Pane>,
    private name: Name,
  ) {
    this.names = Object.keys(panes) as Name[];
    for (const one of this.names) find(`${one}-tab`).addEventListener("click", () => this.select(one));
    find("tabs").addEventListener("keydown", (event) => this.takeKey(event));
  }

  get present(): Pane {
    return this.panes[this.name];
  }

  get all(): Pane[] {
    return Object.values(this.panes);
  }

  select(name: Name): void {
    if (name === this.name) return;
    this.present.leave?.();
    this.name = name;
    for (const one of this.names) {
      find(`${one}-tab`).ariaSelected = String(one === name);
      find(`${one}-tab`).tabIndex = one === name ? 0 : -1;
      find(`${one}-pane`).hidden = one !== name;
    }
    this.present.enter?.();
  }

  // Arrows only move the focus, since entering a pane may run the program.
  private takeKey(event: KeyboardEvent): void {
    const place = this.names.findIndex((one) => find(`${one}-tab`) === event.target);
    const wanted = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    find(`${this.names.at(wanted % this.names.length)}-tab`).focus();
  }
}
