// Makes half-typed text parse, for an editor. What is broken turns into spaces, so every offset stays as it was.
//
//   const total = sum(xs,        →
//   each(xs, f);                     each(xs, f);

/** Each attempt is a parse of the file. */
const MOST_ATTEMPTS = 40;
const MOST_SUSPECTS = 4;

interface Line {
  start: number;
  end: number;
  indent: number;
  /** Without the space around it. */
  code: string;
}

const OPENS = /[({[]$/;
const CLOSES = /^[)}\]]/;

function linesOf(text: string): Line[] {
  return [...text.matchAll(/^([ \t]*)(\S.*)/gm)]
    .map(({ 0: whole, 1: margin, 2: code, index }) => ({
      start: index + margin.length,
      end: index + whole.length,
      indent: margin.length,
      code: code.trimEnd(),
    }))
    .filter(({ code }) => !/^(?:\/\/|\*|\/\*\*|\/\*.*\*\/$)/.test(code));
}

function blank(text: string, start: number, end: number, standIn = ""): string {
  const spaces = text.slice(start, end).replace(/./g, " ");
  return text.slice(0, start) + standIn + spaces.slice(standIn.length) + text.slice(end);
}

/** Whether the brackets of a line disagree with the indentation around it. The parser notices that only much later. */
function isSuspect(lines: Line[], index: number): boolean {
  const { code, indent } = lines[index];
  const [before, after] = [lines[index - 1], lines[index + 1]];
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  const opened = count(/[({[]|\/\*/g) - count(/[)}\]]|\*\//g);
  if (opened < 0) return !before || (before.indent <= indent && !OPENS.test(before.code));
  return (opened > 0 || count(/`/g) % 2 === 1) && !(after?.indent > indent);
}

/** Blanks a line with the lines that are indented under it, and with the comments that would pass to the next one. */
function withoutBlock(text: string, lines: Line[], first: number): string {
  const { indent } = lines[first];
  const belongs = (line?: Line): boolean =>
    !!line && (line.indent > indent || (line.indent === indent && CLOSES.test(line.code)));
  let last = first;
  while (belongs(lines[last + 1])) last++;
  return blank(text, lines[first - 1]?.end ?? 0, lines[last].end);
}

/** The repairs for a fault, in two groups: of one line, then of the blocks around it, from the inside out. */
function repairsOf(text: string, fault: number): (() => string)[][] {
  if (text.startsWith("/*", fault)) return [[() => blank(text, fault, fault + text.slice(fault).search(/$/m))]];
  const lines = linesOf(text);
  const here = lines.findLastIndex(({ start }) => start <= fault);
  if (here < 0) return [];
  const { start, end, code } = lines[here];
  const suspects = lines.slice(0, here + 1).filter((_, index) => isSuspect(lines, index));
  const nearby = [...suspects.slice(-MOST_SUSPECTS).reverse(), ...lines.slice(Math.max(here - 1, 0), here + 1)];
  // A line that heads a block or ends one must stay, or the block's brackets would pair with others.
  const whole = [...new Set(nearby)].filter((line) => suspects.includes(line) || !/^[)}\]]|[({[]$/.test(line.code));
  const ofLines = whole.map((line) => () => blank(text, line.start, line.end));

  const operator = text.slice(start, fault).search(/[.?:=+\-*/%&|<>!,]+\s*$/);
  if (operator >= 0) ofLines.push(() => blank(text, start + operator, fault));
  const head = /^(?:for|while)\b.{4,}\{$/.test(code) ? "for(;;){" : /^if\b.{3,}\{$/.test(code) && "if(0){";
  if (head) ofLines.push(() => blank(text, start, end, head));

  const ofBlocks: (() => string)[] = [];
  for (let index = here, indent = Infinity; index >= 0; index--) {
    if (lines[index].indent >= indent || CLOSES.test(lines[index].code)) continue;
    indent = lines[index].indent;
    ofBlocks.push(() => withoutBlock(text, lines, index));
  }
  return [ofLines, ofBlocks];
}

type Fault = Error & { offset: number };

/** Gives the tree of the first repaired text that parses. Where none does, it goes on from the one that got furthest. */
export function repair<Tree extends object>(
  text: string,
  fault: Fault,
  parse: (text: string) => NoInfer<Tree> | Fault,
): Tree | undefined {
  const end = text.trimEnd().length;
  let best = { text, offset: fault.offset };
  let attempts = 0;
  for (let last; last !== best;) {
    last = best;
    for (const group of repairsOf(last.text, last.offset)) {
      for (const make of group) {
        if (attempts++ >= MOST_ATTEMPTS) return undefined;
        const repaired = make();
        const result = parse(repaired);
        if (!("offset" in result)) return result;
        // A fault that only moves to the end of the text is a bracket that is still open.
        if (result.offset > best.offset && result.offset < end) best = { text: repaired, offset: result.offset };
      }
      if (best !== last) break;
    }
  }
  return undefined;
}
