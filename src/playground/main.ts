import example from "../../docs/sample.bib?raw";
import type { StyleName } from "../style/index.js";
import { inBackground } from "./background.js";
import { bibliographyList } from "./bibliography.js";
import type { Output, View } from "./convert.js";
import { byId } from "./dom.js";
import { codeViewer, inputEditor, replaceAll } from "./editors.js";
import { acceptFiles } from "./files.js";
import { showProblems } from "./problems.js";
import { copy, download, type Result } from "./save.js";

const editor = inputEditor(byId("input"), example, refresh);
const showCode = codeViewer(byId("code"));
const showEntries = bibliographyList();
const style = byId<HTMLSelectElement>("style");
const chosenView = (): View => byId("views").querySelector<HTMLInputElement>(":checked")?.value as View;

const schedule = inBackground({
  job: () => ({ text: editor.state.doc.toString(), view: chosenView(), style: style.value as StyleName }),
  done(outcome) {
    showProblems(editor, outcome);
    show(outcome.output);
  },
  failed: (text) => show({ view: "notice", text }),
});

/** What Copy and Download take: nothing while the output is out of date. */
let result: Result | undefined;

function offer(current: Result | undefined): void {
  result = current;
  for (const id of ["copy", "download"]) byId(id).ariaDisabled = String(!current);
}

function refresh(): void {
  byId("output").ariaBusy = "true";
  byId("style-choice").hidden = chosenView() !== "bibliography";
  offer(undefined);
  schedule();
}

function show(output: Output): void {
  const part = output.view === "bibliography" ? "sheet" : output.view === "notice" ? "notice" : "code";
  for (const id of ["sheet", "code", "notice"]) byId(id).hidden = id !== part;
  showEntries(output.view === "bibliography" ? output.entries : []);
  if (output.view === "notice") byId("notice").textContent = output.text;
  else if (output.view !== "bibliography") showCode(output.text, output.view);
  offer(output.view === "notice" ? undefined : output);
  byId("output").ariaBusy = "false";
}

byId("views").onchange = style.onchange = refresh;
byId("copy").onclick = () => result && copy(result);
byId("download").onclick = () => result && download(result);
byId("example").onclick = () => replaceAll(editor, example);
byId("clear").onclick = () => {
  replaceAll(editor, "");
  editor.focus();
};
acceptFiles((text) => replaceAll(editor, text));
refresh();
