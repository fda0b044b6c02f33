const NON_ASCII = /[^ -~]/;
/** Latin, Greek and Cyrillic accents and Hebrew and Arabic vowel points; other marks are letters. */
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u0652]/g;
/** Letters that Unicode does not split into a plain one and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ς: 'σ',
};

/** Lowercases text and removes its accents, for comparison. */
export function normalizeText(text: string): string {
  if (!NON_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN_LETTERS[letter]!);
}

/** Splits `text` around the normalized `query`. The parts at odd indexes are the matches. */
export function splitAtMatches(text: string, query: string): string[] {
  // Normalizing changes lengths, so record the original range of each normalized code unit.
  const starts: number[] = [];
  const ends: number[] = [];
  let folded = '';
  for (const { 0: letter, index } of text.matchAll(/.\p{M}*/gsu)) {
    folded += normalizeText(letter);
    while (starts.length < folded.length) {
      starts.push(index);
      ends.push(index + letter.length);
    }
  }

  const parts = [];
  let done = 0;
  let at = query ? folded.indexOf(query) : -1;
  for (; at >= 0; at = folded.indexOf(query, at + query.length)) {
    const start = Math.max(starts[at]!, done);
    const end = ends[at + query.length - 1]!;
    if (end > start) parts.push(text.slice(done, start), text.slice(start, end));
    done = end;
  }
  return [...parts, text.slice(done)];
}
