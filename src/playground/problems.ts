import { setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "../diagnostic.js";
import type { Outcome } from "./convert.js";
import { byId, element, grouped } from "./dom.js";

/** The problems that are listed. All are underlined. */
const LISTED = 50;

/** What to underline: the value or word at a diagnostic's place, or else the nearest character. */
export function spanOf(doc: Text, { line, column }: Pick<Diagnostic, "line" | "column">): { from: number; to: number } {
  const { from: start, to: end } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const from = Math.max(start, Math.min(start + column - 1, end - 1));
  const token = /^(?:@\w+[{(][^\s,]*|\{[^{}]*\}|"[^"]*"|[^\s,={}]+|.)/.exec(
    doc.sliceString(from, Math.min(end, from + 200)),
  );
  return { from, to: from + (token?.[0].length ?? 0) };
}

const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

function row(editor: EditorView, diagnostic: Diagnostic): HTMLElement {
  const { severity, line, key, message } = diagnostic;
  const button = element(
    "button",
    severity,
    element("span", "severity", severity),
    element("span", "message", key ? element("b", "", `${key}: `) : "", message),
    element("span", "line", `line ${line}`),
  );
  button.onclick = () => {
    const { from, to } = spanOf(editor.state.doc, diagnostic);
    editor.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    editor.focus();
  };
  return element("li", "", button);
}

function setList(editor: EditorView, rows: HTMLElement[]): void {
  const list = byId("problems");
  const height = list.offsetHeight;
  list.replaceChildren(...rows);
  list.hidden = rows.length === 0;
  // The list grows over the editor's last lines, where the cursor often is.
  if (editor.hasFocus && list.offsetHeight > height) editor.dispatch({ scrollIntoView: true });
}

/** Underlines each diagnostic in the editor, lists them below it, errors first, and sums up. */
export function showProblems(editor: EditorView, { count, diagnostics }: Outcome): void {
  const marks = diagnostics.map((diagnostic) => {
    const { severity, message, code } = diagnostic;
    return { ...spanOf(editor.state.doc, diagnostic), severity, message, source: code };
  });
  editor.dispatch(setDiagnostics(editor.state, marks));

  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  const rows = [...errors, ...warnings].slice(0, LISTED).map((diagnostic) => row(editor, diagnostic));
  const more = diagnostics.length - rows.length;
  if (more > 0) rows.push(element("li", "more", `${grouped(more)} more are underlined; F8 goes to the next.`));
  setList(editor, rows);

  const found = [
    errors.length > 0 && counted(errors.length, "error"),
    warnings.length > 0 && counted(warnings.length, "warning"),
  ];
  const verdict = found.filter(Boolean).join(", ") || (count > 0 && "no problems");
  byId("summary").textContent = [counted(count, "reference"), verdict].filter(Boolean).join(" · ");
}
