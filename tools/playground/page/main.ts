// Joins the parts of the page.
import { Engine, loadModule, Stopped } from "../engine/client.ts";
import { check, type Diagnostic, explain, format } from "../engine/requests.ts";
import type { Bench } from "./bench.ts";
import { button, closeNotice, download, element, find, reasonOf, showNotice } from "./dom.ts";
import { Draft } from "./draft.ts";
import { Editor } from "./editor.ts";
import { pickFile, programInFile } from "./files.ts";
import { writeFragment } from "./link.ts";
import { MatchPane } from "./match_pane.ts";
import { OutputPane } from "./output_pane.ts";
import { Problems } from "./problems.ts";
import { blank, type Dialect, dialectNames, dialects, fileNameOf, type Program, sameProgram } from "./program.ts";
import { describeEntry, ReferencePane } from "./reference_pane.ts";
import { Tabs } from "./tabs.ts";
import { offerThemes } from "./theme.ts";
import { TranslationPane } from "./translation_pane.ts";

declare const examples: (Program & { title: string })[]; // The build puts them here, from examples/index.json.

const module = loadModule();
const runner = new Engine(module);
const helper = new Engine(module, 20);

const dialectPicker = find<HTMLSelectElement>("dialect");
const examplePicker = find<HTMLSelectElement>("example");
const input = find<HTMLTextAreaElement>("input");
const utf8 = find<HTMLInputElement>("utf8");
const settings = find<HTMLInputElement>("settings");
const stopButton = find<HTMLButtonElement>("stop");

let name = blank.name;
let shown = blank; // As of the last change.
let tasks = 0;
let isChecking = false; // One check at a time, so that slow ones can't pile up.
let checkTimer: ReturnType<typeof setTimeout> | undefined;

const editor: Editor = new Editor(find("editor"), {
  label: "Program",
  onEdit: noteEdit,
  onMove: (line) => tabs.present.moveTo?.(line),
  async explain(word) {
    const [entry] = (await explain(helper, program(), word, true)).entries;
    return entry && describeEntry(entry, false);
  },
});
const problems = new Problems(editor);
const bench: Bench = { editor, runner, helper, program, perform, showProblems: problems.show.bind(problems) };
const panes = {
  output: new OutputPane(bench),
  match: new MatchPane(bench),
  translation: new TranslationPane(bench),
  reference: new ReferencePane(bench),
};
const tabs = new Tabs(panes, "output");
const draft = new Draft({ program, show, isExample }, examples[0] ?? blank);

function program(): Program {
  const dialect = dialectPicker.value as Dialect;
  return { dialect, name, source: editor.text, input: input.value, utf8: utf8.checked, settings: settings.value };
}

function isExample(one: Program): boolean {
  return examples.some((example) => sameProgram(example, one));
}

function show(next: Program): void {
  runner.stop();
  tasks += 1;
  setStatus("");
  name = next.name;
  dialectPicker.value = next.dialect;
  input.value = next.input;
  utf8.checked = next.utf8;
  settings.value = next.settings;
  find<HTMLDetailsElement>("input-drawer").open = next.input !== "";
  find<HTMLDetailsElement>("options-drawer").open = next.utf8 || next.settings !== "";
  editor.load(next.source, next.dialect);
  problems.clear();
  noteChange(true);
}

function noteEdit(): void {
  draft.save();
  queueMicrotask(() => noteChange(false)); // The editor can't be changed from inside its own update.
}

function noteChange(isNew: boolean): void {
  shown = program();
  find("file-name").textContent = fileNameOf(shown);
  closeNotice("share");
  offerExamples();
  problems.show("run", []);
  for (const pane of tabs.all) pane.change?.(isNew);
  clearTimeout(checkTimer);
  checkTimer = setTimeout(checkProgram, isNew ? 0 : 400);
}

async function checkProgram(): Promise<void> {
  if (isChecking) return;
  const checked = shown;
  const refusal = (error: unknown): Diagnostic[] => [
    { severity: "error", line: 0, column: 0, message: `The program can't be checked: ${reasonOf(error)}`, hint: "" },
  ];
  isChecking = true;
  const found = checked.source.trim() === "" ? [] : await check(helper, checked).catch(refusal);
  isChecking = false;
  if (checked === shown) problems.show("check", found);
  else checkProgram();
}

function offerExamples(): void {
  const own = [...examples.entries()].filter(([, { dialect }]) => dialect === shown.dialect);
  const prompt = new Option("Pick an example…", "", false, true);
  prompt.disabled = true;
  examplePicker.replaceChildren(
    prompt,
    ...own.map(([index, example]) => new Option(example.title, String(index), false, sameProgram(example, shown))),
    new Option("A blank page", "blank"),
    ...(draft.previous() ? [new Option("The program last replaced", "previous")] : []),
  );
}

function pickExample(choice: string): void {
  const example = examples[Number(choice)];
  const other = choice === "previous" ? draft.previous() : undefined;
  draft.replace(example ?? other ?? { ...blank, dialect: shown.dialect });
  offerExamples();
  if (example) (tabs.present === panes.match ? panes.match : panes.output).run(); // Our own are known to be short.
}

// An example gives way to one of the new dialect's, and a program of the user's own is only read anew.
function pickDialect(dialect: Dialect): void {
  if (isExample(shown)) {
    dialectPicker.value = shown.dialect;
    pickExample(String(examples.findIndex((example) => example.dialect === dialect)));
  } else {
    editor.setDialect(dialect);
    noteEdit();
  }
}

function setStatus(words: string, state: "" | "busy" | "failed" = ""): void {
  find("status").textContent = words;
  find("status").className = state;
  if (state !== "busy" && document.activeElement === stopButton) find("run").focus();
  stopButton.disabled = state !== "busy";
}

async function perform(task: () => Promise<string>): Promise<void> {
  runner.stop();
  tasks += 1;
  const number = tasks;
  setStatus("Running…", "busy");
  try {
    const words = await task();
    if (number === tasks) setStatus(words);
  } catch (error) {
    if (number !== tasks) return;
    if (error instanceof Stopped) setStatus("Stopped");
    else setStatus(`Not run: ${reasonOf(error)}`, "failed");
  }
}

function run(): void {
  if (!tabs.present.run) tabs.select("output");
  tabs.present.run?.();
  if (matchMedia("(max-width: 56rem)").matches) find("results").scrollIntoView({ block: "start" });
}

async function share(): Promise<void> {
  try {
    const field = element("input", "link");
    field.value = `${location.href.split("#")[0]}#${await writeFragment(program())}`;
    field.readOnly = true;
    field.ariaLabel = "Link to this program";
    const copy = button("Copy", async () => {
      field.select();
      try {
        await navigator.clipboard.writeText(field.value);
        copy.textContent = "Copied";
      } catch {
        copy.textContent = "Press Ctrl+C";
      }
    });
    showNotice("share", "The link holds the program and its input. Nothing is uploaded.", [field, copy]);
    field.select();
    field.focus();
  } catch (error) {
    showNotice("share", `This program can't be shared: ${reasonOf(error)}. Save it as a file.`);
  }
}

async function formatProgram(): Promise<void> {
  const before = shown;
  closeNotice("format");
  try {
    const text = await format(helper, before);
    if (before === shown && text !== before.source) editor.rewrite(text);
  } catch (error) {
    showNotice("format", `The program is ${reasonOf(error)}.`);
  }
}

function openInput(_name: string, text: string): void {
  draft.replace({ ...program(), input: text });
}

const actions = {
  run,
  share,
  stop: () => runner.stop(),
  format: formatProgram,
  open: () => pickFile((file, text) => draft.replace(programInFile(file, text, program()))),
  "open-input": () => pickFile(openInput),
  save: () => download(fileNameOf(program()), editor.text),
};
for (const [id, action] of Object.entries(actions)) find(id).addEventListener("click", action);
for (const control of [input, utf8, settings]) control.addEventListener("input", noteEdit);
dialectPicker.append(...dialectNames.map((dialect) => new Option(dialects[dialect].title, dialect)));
dialectPicker.addEventListener("change", () => pickDialect(dialectPicker.value as Dialect));
examplePicker.addEventListener("change", () => pickExample(examplePicker.value));
addEventListener("keydown", (event) => {
  if (event.key === "Escape") runner.stop();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  run();
});
offerThemes();
module.catch((error) => showNotice("engine", `The engine can't be loaded: ${reasonOf(error)}.`, [], false));
draft.open().then((isWelcome) => isWelcome && panes.output.run());
