// Opens a member file or a table, chosen or dropped.

import { ask, byId, make, save, units } from "./common.js";

let open, notify, sent;

export function setUp(onOpen, onNotice) {
  [open, notify] = [onOpen, onNotice];
  byId("open").onclick = () => byId("file").click();
  byId("file").onchange = ({ target }) => receive([...target.files]).then(() => (target.value = ""));
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    receive([...event.dataTransfer.files]);
  };
  byId("table-close").onclick = () => {
    [sent, byId("table").hidden] = [null, true];
    byId("results").focus();
  };
}

const encoded = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, content: reader.result.split(";base64,")[1] ?? "" });
    reader.onerror = () => reject(new Error(`${file.name} cannot be read`));
    reader.readAsDataURL(file);
  });

async function receive(chosen) {
  if (!chosen.length) return;
  const isDocument = (file) => /\.(toml|json)$/i.test(file.name);
  const [documents, tables] = [chosen.filter(isDocument), chosen.filter((file) => !isDocument(file))];
  if (documents.length > 1 || tables.length > 1) return notify("Open one member, one table, or a table with its defaults file.");
  try {
    const [member, table] = await Promise.all([documents[0], tables[0]].map((file) => file && encoded(file)));
    if (table) return await showTable({ file: table, defaults: member });
    const found = await ask("member", { file: member });
    if (found.error) notify(found.error);
    else open(found.texts);
  } catch (error) {
    notify(error.message);
  }
}

export async function showTable(upload = sent) {
  if (!upload) return;
  notify("");
  sent = upload;
  byId("table").hidden = false;
  byId("table-save").hidden = true;
  byId("table-name").textContent = `Analysing ${upload.file.name}…`;
  for (const id of ["rows", "table-said"]) byId(id).replaceChildren();
  byId("results").scrollTo(0, 0);
  const system = units(), table = await ask("table", { ...upload, units: system });
  if (sent !== upload || system !== units()) return;
  if (table.error) {
    [sent, byId("table").hidden] = [null, true];
    return notify(table.error);
  }
  const refused = table.rows.filter((row) => row.error).length;
  byId("table-name").textContent = `${upload.file.name}: ${table.rows.length} ${table.rows.length === 1 ? "row" : "rows"}${refused ? `, ${refused} refused` : ""}`;
  byId("table-said").textContent = table.said;
  Object.assign(byId("table-save"), { hidden: false, onclick: () => save("results.csv", table.csv) });
  const remark = (className, text) => make("tr", {}, make("td", { colSpan: table.columns.length + 1, className }, text));
  const rows = table.rows.flatMap((row) => {
    const name = make("button", { onclick: () => open(row.texts), disabled: !Object.keys(row.texts).length }, row.name);
    return [
      make("tr", {}, make("td", {}, name), ...row.cells.map((cell) => make("td", {}, cell))),
      ...(row.error ? [remark("error", row.error)] : []),
      ...row.warnings.map((text) => remark("warning", text)),
    ];
  });
  const head = make("tr", {}, ...["Member", ...table.columns].map((column) => make("th", {}, column)));
  byId("rows").replaceChildren(make("thead", {}, head), make("tbody", {}, ...rows));
}
