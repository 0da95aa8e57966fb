// Opens a file of the user's.
import { closeNotice, element, showNotice } from "./dom.ts";
import { blank, type Dialect, dialectNames, dialects, isDialect, type Program } from "./program.ts";

const largestFile = 1 << 20;

function decode(bytes: Uint8Array, name: string): string {
  const mark = (bytes[0] ?? 0) * 256 + (bytes[1] ?? 0);
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    showNotice("file", `${name} is not Unicode, so it has been read as Latin-1. It will be run and saved as UTF-8.`);
    return new TextDecoder("latin1").decode(bytes);
  }
}

export function pickFile(take: (name: string, text: string) => void): void {
  const picker = element("input");
  picker.type = "file";
  picker.addEventListener("change", async () => {
    const file = picker.files?.[0];
    if (!file) return;
    closeNotice("file");
    if (file.size > largestFile) return showNotice("file", `${file.name} can't be opened: it is larger than 1 MiB.`);
    const bytes = await file.arrayBuffer().catch(() => undefined);
    if (bytes) take(file.name, decode(new Uint8Array(bytes), file.name));
    else showNotice("file", `${file.name} can't be read.`);
  });
  picker.click();
}

/** As for the command, a comment in the first five lines says, or else the extension. */
function dialectOf(name: string, source: string, present: Dialect): Dialect {
  const comments = source.split(/\r\n?|\n/, 5).map((line) => /^[*;]\s*dialect:\s*(\w+)\s*$/i.exec(line)?.[1]);
  const extension = /\.\w+$/.exec(name)?.[0].toLowerCase();
  if (extension === ".sno" && dialects[present].family === "snobol4") comments.push(present);
  return comments.find(isDialect) ?? dialectNames.find((one) => dialects[one].extension === extension) ?? present;
}

export function programInFile(name: string, source: string, present: Program): Program {
  const dialect = dialectOf(name, source, present.dialect);
  return { ...blank, dialect, name: name.replace(/\.\w+$/, ""), source, input: present.input };
}
