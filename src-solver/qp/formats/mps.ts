import { nearestName } from "../../base/words.ts";
import { MpsError, mpsLines, mpsNumber } from "./mps-lines.ts";
import { denseProblem, rowSides, type MpsColumn, type MpsModel, type MpsRow } from "./mps-model.ts";
import { quoted, requireSize, sideOrInfinity, type ProblemFile } from "./problem-file.ts";

const CONTINUOUS_ONLY = "Only continuous variables under linear constraints can be solved; remove it.";
const UNSUPPORTED = new Map([
  ["BV", "a binary variable"],
  ["LI", "an integer variable"],
  ["UI", "an integer variable"],
  ["SC", "a semi-continuous variable"],
  ["SI", "a semi-integer variable"],
  ["SOS", "special ordered sets"],
  ["INDICATORS", "indicator constraints"],
  ["QCMATRIX", "a quadratic constraint"],
  ["CSECTION", "a conic constraint"],
]);

/** The sections whose lines begin with a column. */
const NAMES_A_COLUMN = /^(COLUMNS|Q|HESSIAN)/;

/** Reads MPS and QPS, free or fixed. `source` names the file in messages. */
export function readMps(text: string, source: string): ProblemFile {
  const errors: MpsError[] = [];
  // The formats differ only where a name holds a space, and the free reading then fails.
  for (const fixed of [false, true]) {
    try {
      return denseProblem(new MpsReader(source).read(text, fixed));
    } catch (error) {
      if (!(error instanceof MpsError)) throw error;
      errors.push(error);
    }
  }
  throw errors[1].line > errors[0].line ? errors[1] : errors[0];
}

class MpsReader {
  private readonly source: string;
  private readonly model: MpsModel = {
    maximise: false,
    objective: { index: -1, type: "N" },
    rows: new Map(),
    columns: new Map(),
    warnings: [],
  };
  /** Every N row. The objective is the first, unless OBJNAME picks another. */
  private readonly freeRows = new Set<string>();
  private objectiveName?: string;
  /** The sets named in RHS, RANGES and BOUNDS, by section. Only the first of each counts. */
  private readonly sets = new Map<string, { first: string; latest: string; hasOthers: boolean }>();
  /** QMATRIX entries whose mirror image has not come yet: their lines, by "i j". */
  private readonly unmirrored = new Map<string, number>();
  private line = 1;

  private readonly sections = new Map<string, (fields: string[]) => void>([
    ["NAME", () => this.fail("expected a section such as ROWS, starting in the first column.")],
    ["OBJSENSE", (fields) => this.readSense(fields.join(" "))],
    ["OBJNAME", ([name]) => (this.objectiveName = name)],
    ["ROWS", (fields) => this.readRow(fields)],
    ["COLUMNS", (fields) => this.readColumn(fields)],
    ["RHS", (fields) => this.readSides("RHS", "side", fields)],
    ["RANGES", (fields) => this.readSides("RANGES", "range", fields)],
    ["BOUNDS", (fields) => this.readBound(fields)],
    ["QUADOBJ", (fields) => this.readQuadratic(fields, false)],
    ["QSECTION", (fields) => this.readQuadratic(fields, false)],
    ["HESSIAN", (fields) => this.readQuadratic(fields, false)],
    ["QMATRIX", (fields) => this.readQuadratic(fields, true)],
  ]);

  constructor(source: string) {
    this.source = source;
  }

  read(text: string, fixed: boolean): MpsModel {
    const { rows, columns } = this.model;
    const isName = (word: string): boolean => rows.has(word) || columns.has(word) || this.freeRows.has(word);
    let [section, lastName] = ["NAME", ""];
    let [hasEnded, isIgnoring] = [false, false];
    for (const { number, opens, fields, continues } of mpsLines(text, fixed, isName)) {
      // Some writers append the quadratic sections after ENDATA, so a section there is read like any other.
      const reopens = opens !== undefined && (this.sections.has(opens) || UNSUPPORTED.has(opens));
      if (section === "ENDATA" && !reopens) {
        if (!isIgnoring && opens !== "ENDATA" && /\w/.test(opens ?? fields.join(""))) {
          this.warn("mps-text-after-end", "the text after ENDATA is no section, and is ignored.", number);
          isIgnoring = true;
        }
        continue;
      }
      if (hasEnded && opens === "ROWS") {
        this.warn("mps-second-problem", "a second problem starts here. Only the first is solved.", number);
        return this.finish();
      }
      this.line = number;
      if (opens === undefined) {
        const repeatsName = continues && lastName !== "" && fields.length % 2 === 0 && NAMES_A_COLUMN.test(section);
        if (!repeatsName) lastName = fields[0];
        this.section(section)(repeatsName ? [lastName, ...fields] : fields);
      } else {
        [section, lastName] = [opens, ""];
        if (opens === "ENDATA") hasEnded = true;
        else this.open(opens, fields);
      }
    }
    if (section !== "ENDATA") this.fail("the file ends without ENDATA. Check that it is whole.");
    return this.finish();
  }

  /** A section's header, with what follows its name. */
  private open(section: string, fields: string[]): void {
    if (section === "QSECTION" && fields.length > 0 && fields[0] !== this.objectiveName)
      this.refuse("QCMATRIX", section);
    const readFields = this.section(section);
    if (section.startsWith("OBJ") && fields.length > 0) readFields(fields);
  }

  private fail(reason: string, line = this.line): never {
    throw new MpsError(this.source, line, reason);
  }

  private warn(code: string, reason: string, line = this.line): void {
    this.model.warnings.push({ code, message: `${this.source}, line ${line}: ${reason}` });
  }

  private refuse(feature: string, written = feature): void {
    if (UNSUPPORTED.has(feature)) this.fail(`${written} declares ${UNSUPPORTED.get(feature)}. ${CONTINUOUS_ONLY}`);
  }

  private unknown(what: string, name: string, known: Iterable<string>, remedy: string): never {
    const nearest = name.length <= 255 ? nearestName(name, [...known]) : undefined;
    this.fail(`there is no ${what} ${quoted(name)}. ${remedy}${nearest ? `; the nearest is ${quoted(nearest)}` : ""}.`);
  }

  private section(name: string): (fields: string[]) => void {
    this.refuse(name);
    return this.sections.get(name) ?? this.unknown("section", name, this.sections.keys(), "Correct its name");
  }

  private column(name: string): MpsColumn {
    const { columns } = this.model;
    return columns.get(name) ?? this.unknown("column", name, columns.keys(), "List it under COLUMNS");
  }

  /** Undefined for an N row other than the objective, which constrains nothing. */
  private row(name: string): MpsRow | undefined {
    const { rows, objective } = this.model;
    if (this.freeRows.has(name)) return name === this.objectiveName ? objective : undefined;
    return rows.get(name) ?? this.unknown("row", name, [...rows.keys(), ...this.freeRows], "List it under ROWS");
  }

  private number(text: string, mayBeInfinite = false): number {
    const value = mpsNumber(text, (reason) => this.fail(reason));
    if (!mayBeInfinite && !Number.isFinite(value)) this.fail(`${quoted(text)} is infinite. Give a finite number.`);
    return value;
  }

  private expect(fields: string[], counts: number[], form: string): void {
    if (!counts.includes(fields.length)) this.fail(`expected ${form}, but found ${quoted(fields.join(" "))}.`);
  }

  private checkSize(): void {
    requireSize(this.model.columns.size, this.model.rows.size, `${this.source}, line ${this.line}`);
  }

  /** A line that names no set belongs to that of the line before. */
  private isFirstSet(section: string, name = this.sets.get(section)?.latest): boolean {
    if (name === undefined) return true;
    const { first, hasOthers } = this.sets.get(section) ?? { first: name, hasOthers: false };
    if (name !== first && !hasOthers) this.warn("mps-extra-set", `only the first ${section} set, ${first}, is used.`);
    this.sets.set(section, { first, latest: name, hasOthers: hasOthers || name !== first });
    return name === first;
  }

  private readSense(sense: string): void {
    if (!/^(MIN|MAX)(IMI[SZ]E)?$/i.test(sense)) this.fail(`${quoted(sense)} is no objective sense. Write MIN or MAX.`);
    this.model.maximise = /^MAX/i.test(sense);
  }

  private readRow(fields: string[]): void {
    this.expect(fields, [2], "a row's type and name");
    const { rows } = this.model;
    const [type, name] = [fields[0].toUpperCase(), fields[1]];
    if (!/^[NELG]$/.test(type)) this.fail(`${quoted(fields[0])} is no row type. Write N, E, L or G.`);
    if (rows.has(name) || this.freeRows.has(name)) this.fail(`the row ${quoted(name)} is listed twice. Rename one.`);
    if (type === "N") {
      this.freeRows.add(name);
      this.objectiveName ??= name;
    } else rows.set(name, { index: rows.size, type });
    this.checkSize();
  }

  private readColumn(fields: string[]): void {
    if (fields.some((field) => /^'(MARKER|INTORG)'$/i.test(field))) this.refuse("UI", "the INTORG marker");
    this.expect(fields, [3, 5], "a column, then one or two pairs of a row and a value");
    const { columns } = this.model;
    if (!columns.has(fields[0])) {
      columns.set(fields[0], { index: columns.size, entries: new Map(), quadratic: new Map(), boundLine: 0 });
      this.checkSize();
    }
    const { entries } = this.column(fields[0]);
    for (let at = 1; at < fields.length; at += 2) {
      const [row, value] = [this.row(fields[at]), this.number(fields[at + 1])];
      if (row === undefined) continue;
      if (entries.has(row.index)) this.fail(`${quoted(fields[0])} is in row ${quoted(fields[at])} twice. Keep one.`);
      entries.set(row.index, value);
    }
  }

  private readSides(section: string, key: "side" | "range", fields: string[]): void {
    this.expect(fields, [2, 3, 4, 5], "a set's name, then one or two pairs of a row and a value");
    const named = fields.length % 2;
    const counts = this.isFirstSet(section, named ? fields[0] : undefined);
    for (let at = named; at < fields.length; at += 2) {
      const row = this.row(fields[at]);
      const value = this.number(fields[at + 1], row !== this.model.objective);
      if (row === undefined || !counts) continue;
      if (row[key] !== undefined) this.fail(`the row ${quoted(fields[at])} is in ${section} twice. Keep one.`);
      row[key] = value;
      const [lower, upper] = rowSides(row);
      if (row.type !== "N" && (lower === Infinity || upper === -Infinity)) {
        this.fail(`no point can reach ${quoted(fields[at + 1])} in row ${quoted(fields[at])}. Give a smaller number.`);
      }
    }
  }

  private readBound(fields: string[]): void {
    const type = fields[0].toUpperCase();
    this.refuse(type, `the bound type ${type}`);
    const valued = /^(UP|LO|FX)$/.test(type);
    if (!valued && !/^(FR|MI|PL)$/.test(type)) {
      this.fail(`${quoted(fields[0])} is no bound type. Write UP, LO, FX, FR, MI or PL.`);
    }
    this.expect(fields, valued ? [3, 4] : [2, 3, 4], "a bound's type, a set's name, a column and a value");
    const named = fields.length >= (valued ? 4 : 3);
    const column = this.column(fields[named ? 2 : 1]);
    const value = valued ? sideOrInfinity(this.number(fields[fields.length - 1], true)) : 0;
    if (!this.isFirstSet("BOUNDS", named ? fields[1] : undefined)) return;
    if (type === "LO" || type === "FX") column.lower = value;
    if (type === "UP" || type === "FX") column.upper = value;
    if (type === "MI" || type === "FR") column.lower = -Infinity;
    if (type === "PL" || type === "FR") column.upper = Infinity;
    column.boundLine = this.line;
  }

  /** QUADOBJ and QSECTION list one triangle of H; QMATRIX lists both. */
  private readQuadratic(fields: string[], bothTriangles: boolean): void {
    this.expect(fields, [3, 5], "two columns and a value");
    const first = this.column(fields[0]);
    for (let at = 1; at < fields.length; at += 2) {
      const [second, value] = [this.column(fields[at]), this.number(fields[at + 1])];
      const entry = `the entry for ${quoted(fields[0])} and ${quoted(fields[at])}`;
      const mirror = second.quadratic.get(first.index);
      if (first.quadratic.has(second.index)) this.fail(`${entry} is given twice. Keep one.`);
      if (mirror !== undefined && !bothTriangles) {
        this.fail(`${entry} is given in both triangles. Keep one, or name the section QMATRIX.`);
      }
      if (mirror !== undefined && mirror !== value) {
        this.fail(`${entry} is ${value}, but its mirror image is ${mirror}. Make them equal.`);
      }
      first.quadratic.set(second.index, value);
      if (mirror !== undefined) this.unmirrored.delete(`${second.index} ${first.index}`);
      else if (bothTriangles && first !== second && value !== 0) {
        this.unmirrored.set(`${first.index} ${second.index}`, this.line);
      }
    }
  }

  private finish(): MpsModel {
    const { columns } = this.model;
    if (columns.size === 0) this.fail("the problem has no variables. List them under COLUMNS.");
    if (this.objectiveName !== undefined && !this.freeRows.has(this.objectiveName)) {
      this.unknown("N row", this.objectiveName, this.freeRows, "Correct OBJNAME");
    }
    for (const line of this.unmirrored.values()) {
      this.fail("this QMATRIX entry has no mirror image. Add it, or name the section QUADOBJ.", line);
    }
    for (const [name, column] of columns) {
      const upper = column.upper ?? Infinity;
      if (column.lower === undefined && upper < 0) {
        column.lower = -Infinity;
        const reason = `${name} has a negative upper bound and no lower one, so it is taken to be unbounded below.`;
        this.warn("mps-negative-upper-bound", reason, column.boundLine);
      }
      const lower = column.lower ?? 0;
      if (lower > upper || lower === Infinity || upper === -Infinity) {
        this.fail(`no value of ${quoted(name)} lies from ${lower} to ${upper}. Correct its bounds.`, column.boundLine);
      }
    }
    return this.model;
  }
}
