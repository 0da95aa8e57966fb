// Colours a program by the TextMate grammars that VS Code uses, so that there is one set of rules for both.
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Tag } from "@lezer/highlight";
import alc from "../../editors/vscode/syntaxes/alc.json";
import sds930 from "../../editors/vscode/syntaxes/sds930.json";
import snobol3 from "../../editors/vscode/syntaxes/snobol3.json";
import snobol4 from "../../editors/vscode/syntaxes/snobol4.json";
import { type Dialect, dialects } from "./program.ts";

interface WrittenRule {
  name: string;
  match?: string;
  begin?: string;
  end?: string;
  patterns?: WrittenRule[];
}

interface Rule {
  token: string | null;
  start: RegExp;
  end: RegExp | undefined;
  inner: Rule[];
}

/** The start of a scope's name, and the colour in frame.css for it. */
const colours = Object.entries({
  comment: "comment",
  string: "literal",
  constant: "literal",
  "entity.name.tag": "label",
  "keyword.control": "label",
  "entity.name.function": "function",
  keyword: "function",
  support: "special",
  "variable.language": "special",
});

const tags = Object.fromEntries(colours.map(([, colour]) => [`${colour}Colour`, Tag.define()]));
const style = HighlightStyle.define(Object.entries(tags).map(([name, tag]) => ({ tag, class: name })));

function expressionOf(written: string): RegExp {
  const text = written.replace("(?i)", "").replaceAll("[:alpha:]", "A-Za-z").replaceAll("[:alnum:]", "A-Za-z0-9");
  return new RegExp(text, written.startsWith("(?i)") ? "iy" : "y");
}

function ruleOf({ name, match, begin, end, patterns = [] }: WrittenRule): Rule {
  const colour = colours.find(([scope]) => name.startsWith(scope))?.[1];
  return {
    token: colour ? `${colour}Colour` : null,
    start: expressionOf(match ?? begin ?? ""),
    end: end === undefined ? undefined : expressionOf(end),
    inner: patterns.map(ruleOf),
  };
}

/** The whole line is matched, and not only its rest, since the rules look behind. */
function take(stream: StringStream, expression: RegExp | undefined): boolean {
  if (!expression) return false;
  expression.lastIndex = stream.pos;
  if (!expression.test(stream.string)) return false;
  stream.pos = expression.lastIndex;
  return true;
}

function languageOf(grammar: { patterns: WrittenRule[] }): Extension {
  const rules = grammar.patterns.map(ruleOf);
  return StreamLanguage.define<{ inside: Rule | undefined }>({
    startState: () => ({ inside: undefined }),
    tokenTable: tags,
    token(stream, state) {
      const region = state.inside;
      if (region && take(stream, region.end)) {
        state.inside = undefined;
        return region.token;
      }
      const rule = (region?.inner ?? rules).find((one) => take(stream, one.start));
      if (!rule) stream.next();
      if (rule?.end) state.inside = rule;
      if (stream.eol() && take(stream, state.inside?.end)) state.inside = undefined;
      return (rule ?? region)?.token ?? null;
    },
  });
}

const languages = { alc, sds930, snobol3, snobol4 };

export function colouringOf(dialect: Dialect): Extension {
  return [languageOf(languages[dialects[dialect].family]), syntaxHighlighting(style)];
}
