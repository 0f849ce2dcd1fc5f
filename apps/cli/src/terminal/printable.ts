/** Control, bidirectional and invisible characters. A whole emoji keeps its own joiners. */
const HIDDEN =
  /(\p{RGI_Emoji})|[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\uFFFD]/gv;

const hex = (code = 0) => code.toString(16).toUpperCase().padStart(4, '0');

function respell(text: string, spell: (hidden: string) => string): string {
  return text.replace(HIDDEN, (match, emoji?: string) => emoji ?? spell(match));
}

/** Makes text safe to print on one line, by escaping its hidden characters. */
export function printable(text: string): string {
  return respell(text, (hidden) => `<U+${hex(hidden.codePointAt(0))}>`);
}

/** JSON that is safe on a terminal, and parses back to the same value. */
export function printableJson(value: unknown, indent = 2): string {
  const escaped = (hidden: string) =>
    hidden.replace(/[\s\S]/g, (unit) => `\\u${hex(unit.charCodeAt(0))}`);
  const json = JSON.stringify(value, null, indent);
  // The search for emoji is slow, and most JSON is plain ASCII.
  if (!/[^\n -~]/.test(json)) return json;
  // A line feed inside a string is escaped already, so any that remains is part of the JSON's
  // formatting.
  return respell(json, (hidden) => (hidden === '\n' ? hidden : escaped(hidden)));
}

/** A list as `printableJson` gives it, an item at a time. It is valid JSON only once it is whole. */
export async function* printableJsonList(items: AsyncIterable<unknown>): AsyncGenerator<string> {
  let isEmpty = true;
  for await (const item of items) {
    yield `${isEmpty ? '[' : ','}\n  ${printableJson(item).replaceAll('\n', '\n  ')}`;
    isEmpty = false;
  }
  yield isEmpty ? '[]\n' : '\n]\n';
}
