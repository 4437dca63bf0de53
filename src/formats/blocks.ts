import { isAnswer, isJobOrder, isLabel, isLoneAnswer, isTitle, isWrappedAnswer } from "./asides.ts";
import { isComment, isDecoration, lineAt, type TableLine, tryCells } from "./cells.ts";
import { type Header, headerOf } from "./header.ts";
import { linesBelow, pairAsCount, remarkAsHeader, type TableLayout, timesIn } from "./layout.ts";
import type { Columns } from "./names.ts";
import { isNumeric } from "./sheet.ts";

/** What stands above a table's first job. */
export interface Preamble {
  header?: Header;
  /** The number of jobs, and perhaps the number of columns. */
  count?: TableLine;
  /** The text just above, which may be a header with unknown names. */
  caption?: TableLine;
}

/** The lines of one instance. A malformed line among them is kept, to be refused when the block is read. */
export interface Block extends Readonly<Preamble> {
  readonly first: TableLine;
  lastLine: number;
  rows: number;
  /** Lines near it that hold something other than jobs, such as an answer. */
  readonly ignored: number[];
}

/** Cuts a file into instances, from its header on if it has one. In doubt it cuts: a refusal beats a merger. */
export function blocksOf(layout: TableLayout, above: Preamble): Block[] {
  return new Scanner(layout, above).scan();
}

class Scanner {
  private readonly blocks: Block[] = [];
  private open?: Block;
  /** Lines without a job at the end of the open block. They are faults if the block goes on, or stays alone. */
  private doubtful: number[] = [];
  private readonly ignoredAbove: number[] = [];
  private afterBlank = false;
  private inAnswer = false;
  private hasTitles = false;

  constructor(
    private readonly layout: TableLayout,
    private readonly next: Preamble,
  ) {}

  scan(): Block[] {
    const { lines, delimiter } = this.layout;
    for (let index = this.next.header?.number ?? 0; index < lines.length; index++) {
      const text = lines[index];
      if (isComment(text)) this.takeComment(index + 1, text);
      else if (!isDecoration(text)) {
        const line = lineAt(lines, index, delimiter);
        if (line.cells.length > 0) this.take(line, text);
        this.afterBlank = line.cells.length === 0;
        index = line.end - 1;
      }
    }
    if (this.open && this.blocks.length === 1)
      this.open.lastLine = this.doubtful.at(-1) ?? this.open.lastLine;
    this.close();
    this.dropCount();
    return this.blocks;
  }

  private get columns(): Columns | undefined {
    return this.layout.columns ?? this.next.header?.columns;
  }

  /** Whether the open block has all the rows that its count promised. */
  private get isFull(): boolean {
    return this.open?.count !== undefined && this.open.rows >= Number(this.open.count.cells[0]);
  }

  /** Whether a header outside a comment still waits for its first job. */
  private get isUnderHeader(): boolean {
    return this.next.header?.isRemark === false && this.next.header !== this.blocks.at(-1)?.header;
  }

  private take(line: TableLine, text: string): void {
    const { columns } = this;
    const count = this.asCount(line);
    const times = timesIn(line, columns);
    const isJob =
      times === 2 && (columns ? this.open || line.cells.length <= columns.length : isNumeric(line.cells[0]));
    if (count) this.takeCount(count);
    else if (isJob && this.open) this.takeRow(line);
    else if (!this.takeHeader(line, text)) {
      const isAside =
        !isJob && (isTitle(text) || isAnswer(text) || (isLabel(text) && !(columns && times > 0)));
      if (!isAside && this.mayBeRow(line, times)) this.takeRow(line);
      else this.takeText(line, text, isAside);
    }
  }

  /** Errs towards yes, so that a mistyped job is refused and not skipped. */
  private mayBeRow({ cells }: TableLine, times: number): boolean {
    if (this.isUnderHeader || (cells.length > 1 && cells.every(isNumeric))) return true;
    if (this.open) return times > 0 && (!this.isFull || cells.length === this.open.first.cells.length);
    if (cells.length === this.columns?.length) return times > 0;
    const numbers = cells.filter(isNumeric).length;
    return numbers > 1 && (this.next.count !== undefined || numbers >= cells.length - 1);
  }

  private asCount(line: TableLine): TableLine | undefined {
    if (!this.layout.counted) return undefined;
    if (line.cells.length === 1 && /^\d+$/.test(line.cells[0])) return line;
    const followsPair = this.blocks.at(-1)?.count?.cells.length === 2;
    const mayBegin = this.open ? followsPair && this.isFull : !this.isUnderHeader;
    const pair = mayBegin ? pairAsCount(this.layout, line, followsPair || !this.columns) : undefined;
    // Under a count, a line as wide as the rows is the first of them. But an answer also looks like a count.
    const isUnderCount = this.next.count && (!followsPair || this.next.count.cells.length === 2);
    const [below] = pair && isUnderCount ? linesBelow(this.layout, line.number) : [];
    return below?.cells.length === 2 ? undefined : pair;
  }

  private takeCount(count: TableLine): void {
    this.dropCount();
    if (this.open && !this.isFull && !this.afterBlank) this.doubtful.push(count.number);
    else this.close();
    this.next.count = count;
    this.next.caption = undefined;
  }

  private takeRow(line: TableLine): void {
    if (this.open && this.endsAbove(this.open, line)) this.close();
    if (!this.open && this.isPartOfAnswer(line)) {
      this.dropCount();
      this.ignore(line.number);
      return;
    }
    if (!this.open) {
      this.open = { ...this.next, first: line, lastLine: 0, rows: 0, ignored: this.ignoredAbove.splice(0) };
      this.blocks.push(this.open);
    }
    this.open.rows += 1 + this.doubtful.length;
    this.open.lastLine = line.end;
    this.doubtful.length = 0;
    this.next.count = this.next.caption = undefined;
    this.inAnswer = false;
  }

  private endsAbove({ header, count, caption, first, lastLine, rows }: Block, { cells }: TableLine): boolean {
    if (this.isFull)
      return cells.length !== first.cells.length || (this.afterBlank && isJobOrder(cells, rows));
    // With nothing else to go by, a blank line parts instances, unless the rows are double-spaced.
    return (
      this.afterBlank && !header && !count && !caption && rows > 1 && lastLine - first.number === rows - 1
    );
  }

  /** Rows under a word such as "solution", or lines that order the jobs or are unlike them. */
  private isPartOfAnswer(line: TableLine): boolean {
    const [last, { header, count }] = [this.blocks.at(-1), this.next];
    if (!last || header !== last.header) return false;
    if (this.inAnswer && !count) return true;
    const table = { jobs: last.rows, width: last.first.cells.length };
    if (count && isWrappedAnswer(this.layout, line, Number(count.cells[0]), table, this.inAnswer)) {
      this.inAnswer = true;
      return true;
    }
    return (
      count?.cells[0] !== "1" && (count ?? last.count) !== undefined && isLoneAnswer(this.layout, line, table)
    );
  }

  private takeHeader({ number, cells }: TableLine, text: string): boolean {
    const follows = this.blocks[0]?.header?.isRemark === false;
    const header = follows ? headerOf(number, tryCells(text, this.layout.delimiter)) : undefined;
    if (!header) return !cells.some(isNumeric) && this.takeRemark(number);
    this.begin(header);
    return true;
  }

  private takeRemark(number: number): boolean {
    const isNeeded = !this.next.count && !this.columns && this.blocks.length === 0;
    // Among the jobs, "release and processing times" is prose, and a count outranks any remark.
    const { open, layout } = this;
    const text = layout.lines[number - 1];
    const isProse = /\band\b/.test(text) && text !== layout.lines[(open?.header?.number ?? 0) - 1];
    if (this.isUnderHeader || (open && (open.count ? !this.isFull : isProse))) return false;
    const header = remarkAsHeader(this.layout, number, isNeeded);
    if (header) this.begin(header);
    return header !== undefined;
  }

  private takeComment(number: number, text: string): void {
    if (this.takeRemark(number) || !isTitle(text, true)) return;
    // A lone "# case 2" among the jobs may be about a job.
    const isAboveHeader = (): boolean =>
      this.layout.lines.slice(0, this.blocks[0]?.header?.number ?? 0).some((above) => isTitle(above, true));
    this.hasTitles ||= !this.open || /instance/i.test(text) || isAboveHeader();
    if (this.hasTitles) this.begin(this.next.header);
  }

  private takeText(line: TableLine, text: string, isAside: boolean): void {
    const { open, afterBlank } = this;
    const isRepeated = open?.caption?.cells.join() === line.cells.join();
    if (open && !isAside && !isRepeated && !this.isFull && (open.header || !afterBlank)) {
      this.doubtful.push(line.number);
      return;
    }
    this.close();
    this.inAnswer = isAnswer(text) || (this.inAnswer && !isAside && !afterBlank);
    this.next.caption = isAside ? undefined : line;
    if (this.blocks.length === 0) return;
    if (isAside || afterBlank) this.dropCount();
    if (/\d/.test(text) && !isTitle(text)) this.ignore(line.number);
  }

  private begin(header: Header | undefined): void {
    this.close();
    if (this.blocks.length > 0 && (this.afterBlank || this.inAnswer)) this.dropCount();
    this.next.header = header;
    this.inAnswer = false;
  }

  private close(): void {
    for (const number of this.doubtful.splice(0)) if (number !== this.next.count?.number) this.ignore(number);
    this.open = undefined;
  }

  private dropCount(): void {
    if (this.next.count) this.ignore(this.next.count.number);
    this.next.count = undefined;
  }

  private ignore(number: number): void {
    (this.blocks.at(-1)?.ignored ?? this.ignoredAbove).push(number);
  }
}
