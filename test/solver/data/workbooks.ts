import { strToU8, zipSync } from "fflate";

const STYLES = ["plain", "date", "percent", "code"];
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** The parts of a small .xlsx. A cell is text, a number, `{style, value}` or `{error}`. */
export function workbookParts(sheets, { date1904 = false } = {}) {
  const strings = [];
  const cellXml = (cell, reference) => {
    if (cell === null) return "";
    if (typeof cell === "string") return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (cell.error) return `<c r="${reference}" t="e"><f>NA()</f><v>${cell.error}</v></c>`;
    return `<c r="${reference}" s="${STYLES.indexOf(cell.style ?? "plain")}"><v>${cell.value ?? cell}</v></c>`;
  };
  const rowXml = (cells, index) =>
    `<row r="${index + 1}">${cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (index + 1))).join("")}</row>`;
  const names = Object.keys(sheets);
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const parts = Object.fromEntries(
    names.map((name, index) => [
      `xl/worksheets/s${index}.xml`,
      `<worksheet><sheetData>${sheets[name].map(rowXml).join("")}</sheetData></worksheet>`,
    ]),
  );
  return {
    ...parts,
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONS}"><workbookPr date1904="${date1904}"/><sheets>${names.map((name, index) => `<sheet name="${name}" r:id="s${index}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, index) => relation(`s${index}`, "worksheet", `worksheets/s${index}.xml`)).join("")}${relation("a", "styles", "styles.xml")}${relation("b", "sharedStrings", "/xl/strings.xml")}</Relationships>`,
    "xl/strings.xml": `<sst>${strings.map((text) => `<si><r><t>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</t></r><rPh><t>x</t></rPh></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000000"/></numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs>${[0, 14, 10, 164].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
  };
}

export function zipped(parts) {
  return zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([path, part]) => [path, typeof part === "string" ? strToU8(part) : part]),
    ),
  );
}

export function workbook(sheets, options?) {
  return zipped(workbookParts(sheets, options));
}
