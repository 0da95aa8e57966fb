// A CodeMirror editor for SNOBOL. Tab is left to the browser, so the keyboard is never trapped in it.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentService, indentUnit } from "@codemirror/language";
import { lintGutter, type Diagnostic as Mark, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  hoverTooltip,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { toBytes, toText } from "../engine/messages.ts";
import type { Diagnostic } from "../engine/requests.ts";
import { colouringOf } from "./colouring.ts";
import { editorTheme } from "./editor_theme.ts";
import type { Dialect } from "./program.ts";

const bodyColumn = 8;
const mostMarks = 200;

const setLineMarks = StateEffect.define<DecorationSet>();
const lineMarks = StateField.define({
  create: () => Decoration.none,
  update: (marks, change) =>
    change.effects.find((effect) => effect.is(setLineMarks))?.value ?? marks.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The word that a diagnostic points at, or with no column its whole line. */
function rangeOf(text: Text, { line: number, column }: Pick<Diagnostic, "line" | "column">) {
  const line = text.line(Math.max(1, Math.min(number, text.lines)));
  if (column === 0) return { from: line.to - line.text.trimStart().length, to: line.to };
  const before = toText(toBytes(line.text).subarray(0, column - 1)).length;
  const offset = Math.max(0, Math.min(before, line.text.trimEnd().length - 1));
  const word = /^(?:[\w.]+|'[^']*'?|"[^"]*"?|.)/u.exec(line.text.slice(offset))?.[0] ?? "";
  return { from: line.from + offset, to: line.from + offset + word.length };
}

// Left to type over coloured text, Chromium would try to keep the colour in a style that the page's policy forbids.
const typingOver = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { state } = view;
    if (inputType !== "insertText" || data === null || state.selection.main.empty || state.readOnly) return false;
    view.dispatch(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

export interface EditorOptions {
  label: string;
  isReadOnly?: boolean;
  onEdit?(): void;
  onMove?(line: number): void;
  explain?(word: string): Promise<HTMLElement | undefined>;
}

export class Editor {
  private readonly view: EditorView;
  private readonly colouring = new Compartment();

  constructor(
    place: HTMLElement,
    private readonly options: EditorOptions,
  ) {
    // In a shadow root CodeMirror needs no style element, which the page's security policy forbids.
    const root = place.attachShadow({ mode: "open" });
    this.view = new EditorView({ root, parent: root });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get cursorLine(): number {
    return this.view.state.doc.lineAt(this.view.state.selection.main.head).number;
  }

  line(number: number): string {
    return number >= 1 && number <= this.view.state.doc.lines ? this.view.state.doc.line(number).text : "";
  }

  /** Starts afresh, with nothing to undo. */
  load(text: string, dialect: Dialect): void {
    const extensions = [this.colouring.of(colouringOf(dialect)), this.extensions()];
    this.view.setState(EditorState.create({ doc: text, extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** An edit, which can be undone. */
  rewrite(text: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  setDialect(dialect: Dialect): void {
    this.view.dispatch({ effects: this.colouring.reconfigure(colouringOf(dialect)) });
  }

  showDiagnostics(diagnostics: Diagnostic[]): void {
    const placed = diagnostics.filter(({ line }) => line > 0).slice(0, mostMarks);
    const marks = placed.map(
      (one): Mark => ({
        ...rangeOf(this.view.state.doc, one),
        severity: one.severity,
        message: one.hint ? `${one.message}\n${one.hint}` : one.message,
      }),
    );
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  /** `linked` lines are those that the other pane is about, and `offered` ones those that it could be about. */
  markLines(linked: number[], offered: number[] = []): void {
    const text = this.view.state.doc;
    const marks = (lines: number[], name: string) =>
      lines
        .filter((line) => line >= 1 && line <= text.lines)
        .map((line) => Decoration.line({ class: name }).range(text.line(line).from));
    const all = Decoration.set([...marks(linked, "linked"), ...marks(offered, "offered")], true);
    this.view.dispatch({ effects: setLineMarks.of(all) });
  }

  /** Scrolls the editor alone: on a phone the page mustn't jump to another pane. */
  reveal(line: number): void {
    const { scrollDOM, state } = this.view;
    const { top, bottom } = this.view.lineBlockAt(rangeOf(state.doc, { line, column: 0 }).from);
    const isSeen = top >= scrollDOM.scrollTop && bottom + 20 <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!isSeen) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
  }

  goTo(place: Pick<Diagnostic, "line" | "column">): void {
    this.view.dispatch({ selection: { anchor: rangeOf(this.view.state.doc, place).from }, scrollIntoView: true });
    this.view.focus();
  }

  private extensions(): Extension {
    const { label, isReadOnly = false, onEdit, onMove } = this.options;
    return [
      editorTheme,
      lintGutter(),
      lineNumbers(),
      lineMarks,
      highlightSpecialChars(),
      bracketMatching(),
      history(),
      typingOver,
      // A new line starts where statements do, and one Backspace makes room for a label.
      indentService.of(() => bodyColumn),
      indentUnit.of(" ".repeat(bodyColumn)),
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      EditorState.tabSize.of(bodyColumn),
      EditorState.readOnly.of(isReadOnly),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) onEdit?.();
        else if (update.selectionSet) queueMicrotask(() => onMove?.(this.cursorLine));
      }),
      hoverTooltip((view, place) => this.tooltipAt(view.state.doc, place), { hoverTime: 500 }),
    ];
  }

  private async tooltipAt(text: Text, place: number) {
    const line = text.lineAt(place);
    const offset = place - line.from;
    const words = [...line.text.matchAll(/'[^']*'|"[^"]*"|^\*.*|[&.]?[A-Za-z][\w.]*/g)];
    const word = words.find((one) => one.index <= offset && offset < one.index + one[0].length);
    const dom = word && /^[&.\w]/.test(word[0]) ? await this.options.explain?.(word[0]).catch(() => {}) : undefined;
    if (!word || !dom) return null;
    return { pos: line.from + word.index, end: line.from + word.index + word[0].length, create: () => ({ dom }) };
  }
}
