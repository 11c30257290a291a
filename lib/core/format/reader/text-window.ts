/** The part of a file's text that has arrived and is not yet read, and where in the file it stands. */
export class TextWindow {
  text = "";
  at = 0;
  line = 1;
  /** Characters since the line began, and how many of those at its start are blank. */
  column = 0;
  indent = 0;
  /** No more text will come. */
  final = false;
  /** The next line break at or after `at`, kept because a whole file may be one line. */
  private nextBreak = -1;

  get remaining(): number {
    return this.text.length - this.at;
  }

  get startsLine(): boolean {
    return this.column === this.indent;
  }

  append(text: string): void {
    this.text = (this.at ? this.text.slice(this.at) : this.text) + text;
    this.at = 0;
    this.nextBreak = -1;
  }

  /** Where the current line ends, or the text if that comes first. */
  lineEnd(): number {
    if (this.nextBreak < this.at) {
      const found = this.text.indexOf("\n", this.at);
      this.nextBreak = found < 0 ? this.text.length : found;
    }
    return this.nextBreak;
  }

  advance(to: number): void {
    while (this.lineEnd() < to) {
      this.at = this.nextBreak + 1;
      this.line++;
      this.column = this.indent = 0;
    }
    if (this.startsLine) {
      for (let at = this.at; at < to && " \t\ufeff".includes(this.text.charAt(at)); at++) {
        if (this.text[at] === "\ufeff") this.column--;
        else this.indent++;
      }
    }
    this.column += to - this.at;
    this.at = to;
  }

  /** The line and column, both from 1, of a position that lies ahead. */
  lineAndColumn(position: number): { line: number; column: number } {
    let { line } = this;
    let lineStart = this.at - this.column;
    for (let end = this.lineEnd(); end >= 0 && end < position; end = this.text.indexOf("\n", lineStart)) {
      line++;
      lineStart = end + 1;
    }
    return { line, column: position - lineStart + 1 };
  }
}
