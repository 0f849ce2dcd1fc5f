const NAMES = /(?:\\.|[^\\,])+/g;
const ATTRIBUTES = /(?:\\.|[^\\+])+/g;
const ESCAPES = /((?:\\[\da-f]{2})+)|\\(.)/gi;

/**
 * Whether a subject, as Node prints it, equals an RFC 4514 name. The two list their parts in
 * opposite orders.
 */
export function isNamed(subject: string | undefined, name: string): boolean {
  if (!subject) return false;
  return canonical(subject.split('\n').reverse()) === canonical(name.match(NAMES) ?? []);
}

/** Types compare without regard to case, and values exactly, however they are escaped. */
function canonical(parts: string[]): string {
  return JSON.stringify(parts.map((part) => part.match(ATTRIBUTES)?.map(attributeOf).sort()));
}

function attributeOf(text: string): string {
  const [type = '', ...rest] = text.split('=');
  const value = rest
    .join('=')
    .replace(/^ +|(?<!\\) +$/g, '')
    .replace(ESCAPES, (_escape, bytes: string | undefined, character: string) =>
      bytes ? Buffer.from(bytes.replaceAll('\\', ''), 'hex').toString() : character,
    );
  return `${type.trim().toLowerCase()}=${value}`;
}
