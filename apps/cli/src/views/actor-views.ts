import { type ActorNode, type ActorRecord, actorTree, type Evictions } from '@missionbound/core';
import { printable } from '../terminal/printable.js';
import { quoted, type Row, table } from '../terminal/table.js';

const KINDS = { agent: 'agent', instance: 'sub-agent', service: 'service' };

export function actorsTable(records: ActorRecord[]): string {
  if (records.length === 0) return 'No actors.';
  const rows = actorTree(records).flatMap((root) => rowsOf(root, '', ''));
  return table([['KEY', 'STATE', 'SINCE', 'ACTOR'], ...rows]);
}

function rowsOf(node: ActorNode, branch: string, indent: string): Row[] {
  const { jkt, revoked, first_seen_at, kind, name, children } = node;
  const label = name === undefined ? KINDS[kind] : `${KINDS[kind]} ${quoted(name)}`;
  return [
    [jkt, revoked ? 'evicted' : '-', first_seen_at, branch + label],
    ...children.flatMap((child) =>
      child === children.at(-1)
        ? rowsOf(child, `${indent}└─ `, `${indent}   `)
        : rowsOf(child, `${indent}├─ `, `${indent}│  `),
    ),
  ];
}

export function evictionReport(jkt: string, { revoked_actors }: Evictions): string {
  const below = revoked_actors.filter((key) => key !== jkt).map((key) => `  ${printable(key)}`);
  if (below.length === 0) return `${jkt} is evicted.`;
  return [`${jkt} is evicted, with the sub-agents below it:`, ...below].join('\n');
}
