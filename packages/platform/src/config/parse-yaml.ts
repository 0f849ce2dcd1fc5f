import { type ErrorCode, isCollection, LineCounter, type Node, parseDocument, visit } from 'yaml';
import { ConfigError } from './problem.js';

const QUOTE_IT = 'put a value that starts with a symbol in quotes';

// YAML takes these characters for letters, so one beside a name would silently join it.
const STRAY_SPACE = /^[\s\u200B]|[\s\u200B]$|^[\w.-]+:[^\S ]/;

// YAML takes such a comment for text, so one in a list would silently become an item, or join the next.
const SCRIPT_COMMENT = /^\/\/(\s|.*\n)|^\/\*(\s|.*\*\/\s)/s;

// In brackets that go on to another line, these are comments too: one where an item or a key would
// start, and one behind a value that JSON writes without quotes.
const STARTS_AS_COMMENT = /^\/\/|^\/\*.*\*\/$/s;
const ENDS_IN_COMMENT = /^(true|false|null|-?\d[\d.e+-]*)(\s*\/\/|\s+\/\*)/;

// The parser's own messages are not used, since they may quote a line with a secret.
const MESSAGES: Partial<Record<ErrorCode, string>> = {
  DUPLICATE_KEY: 'this key is already set above',
  TAB_AS_INDENT: 'indent with spaces, not tabs',
  MULTIPLE_DOCS: 'a second document starts here; a file holds only one',
  BAD_INDENT: 'the indentation is wrong, or a bracket is not closed',
  MISSING_CHAR: 'a quote, bracket, colon or comma is missing',
  BAD_DQ_ESCAPE: 'a backslash in double quotes starts an escape; use single quotes',
  BLOCK_AS_IMPLICIT_KEY: 'check the indentation, and put a value that holds ": " in quotes',
  BAD_SCALAR_START: QUOTE_IT,
  TAG_RESOLVE_FAILED: QUOTE_IT,
};

/** One YAML document as plain data. Throws a `ConfigError` that names each faulty line. */
export function parseYaml(text: string): unknown {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    lineCounter,
    merge: true,
    prettyErrors: false,
    stringKeys: true,
  });
  const faults = new Map<number, string>();
  const report = (offset: number, message: string) => {
    const { line } = lineCounter.linePos(offset);
    if (!faults.has(line)) faults.set(line, `line ${line}: ${message}`);
  };

  const isInOpenBrackets = (offset: number, ancestors: readonly unknown[]) =>
    ancestors.some(
      (node) =>
        isCollection(node) &&
        node.flow &&
        lineCounter.linePos(node.range?.[1] ?? 0).line > lineCounter.linePos(offset).line,
    );

  // Anchors are noted during the walk, since `alias.resolve` rereads the whole document.
  const anchors = new Map<string | undefined, Node>();
  visit(document, {
    Collection: (_, collection) => void anchors.set(collection.anchor, collection),
    Scalar(place, scalar, ancestors) {
      anchors.set(scalar.anchor, scalar);
      const { type, source = '', range } = scalar;
      if (!range) return;
      const isComment = (written: string) =>
        SCRIPT_COMMENT.test(written) ||
        (isInOpenBrackets(range[0], ancestors) &&
          ((place !== 'value' && STARTS_AS_COMMENT.test(written)) ||
            ENDS_IN_COMMENT.test(written)));
      // Settings are hashed and stored, which fails for either kind of character.
      if (!source.isWellFormed() || source.includes('\0')) {
        report(range[0], 'an escape here stands for U+0000 or a lone surrogate');
      } else if (type === 'PLAIN' && STRAY_SPACE.test(source)) {
        report(range[0], 'a no-break or invisible space is here; type a plain one');
      } else if (type === 'PLAIN' && isComment(text.slice(range[0], range[1]))) {
        report(range[0], 'a comment starts with #; if this is a value, put it in quotes');
      }
    },
    Alias(_, alias, ancestors) {
      const target = anchors.get(alias.source);
      if (target && !ancestors.includes(target)) return;
      report(alias.range?.[0] ?? 0, `an alias needs a complete anchor above it; ${QUOTE_IT}`);
    },
  });
  for (const { code, pos } of [...document.errors, ...document.warnings]) {
    // After one fault the parser stumbles over lines that are sound, and has no more to say of them.
    const message = MESSAGES[code] ?? (faults.size === 0 && 'this is not valid YAML');
    const fenced = text.startsWith('```', pos[0]);
    if (message) report(pos[0], fenced ? 'remove the Markdown fence' : message);
  }
  if (faults.size > 0) {
    throw new ConfigError([...faults].sort(([a], [b]) => a - b).map(([, fault]) => fault));
  }
  try {
    return document.toJS();
  } catch {
    throw new ConfigError(['its aliases expand too far, or merge something that is no mapping']);
  }
}
