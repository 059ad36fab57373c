// The editor has "\n" at the end of each line. A file must keep the line ends that it came with.

const LINE_END = /\r\n?|\n/g;

/** Lines that were not moved keep their own ends, and the others get the file's first. */
export function withLineEndsOf(old: string, edited: string): string {
  if (!old.includes("\r")) return edited;
  const ends = old.match(LINE_END) ?? [];
  const [before, after] = [old.split(LINE_END), edited.split("\n")];
  const added = after.length - before.length;
  const changed = after.findIndex((line, i) => line !== before[i]);
  const first = changed < 0 ? after.length : changed;
  const oldNumber = (i: number): number => {
    if (i < first || added === 0) return i;
    return after[i] === before[i - added] ? i - added : 0;
  };
  return after
    .map((line, i) => (i === after.length - 1 ? line : line + (ends[oldNumber(i)] ?? ends[0] ?? "\n")))
    .join("");
}
