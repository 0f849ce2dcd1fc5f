import type { VNode } from 'preact';
import { Link } from '../../parts/links.js';

interface PagerProps {
  noun: string;
  /** The cursor of this page, and of the one after it. */
  cursor: string | undefined;
  next: string | null;
  pathAt(cursor?: string): string;
}

export function Pager({ noun, cursor, next, pathAt }: PagerProps): VNode | null {
  if (!cursor && !next) return null;
  return (
    <p class="pager">
      {cursor && <Link to={pathAt()}>Newest {noun}</Link>}
      {next && <Link to={pathAt(next)}>Older {noun}</Link>}
    </p>
  );
}
